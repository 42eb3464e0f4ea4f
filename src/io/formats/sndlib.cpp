#include "io/formats/sndlib.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <utility>

#include "base/text.h"
#include "io/import/directions.h"

namespace cglad::io {
namespace {

constexpr Note kOtherCosts{"ignored the installed, routing and setup costs of", "link", "links", "", NoteKind::Dropped};
constexpr Note kDearerDirection{"took the dearer direction's module costs for", "circuit", "circuits", ""};
constexpr Note kHopLimits{"ignored the hop limit of", "demand", "demands", "", NoteKind::Dropped};

double numberIn(const Importer& importer, std::size_t offset, std::string_view key, std::string_view text) {
  return importer.source().at(offset, [&] { return parseQuantity(key, text, Dimension::None).value; });
}

/// The file's unit has a warning of its own, so the number is noted as one that was in Mbit/s already.
double rateOf(Importer& importer, const Field& field, double number, std::optional<Unit> unit) {
  return importer.reading().noted(field.key, Dimension::Rate,
                                  unit ? Quantity{unit->convert(number), Unit()} : Quantity{number});
}

void importSites(Importer& importer, const Sndlib& file) {
  std::vector<std::optional<Position>> positions;
  std::size_t placed = 0;
  bool fitDegrees = true;
  for (const auto& [offset, id, x, y] : file.sites) {
    auto& position = positions.emplace_back();
    if (x.empty()) continue;
    position = {.lat = numberIn(importer, offset, "y", y), .lon = numberIn(importer, offset, "x", x)};
    fitDegrees = fitDegrees && std::abs(position->lat) <= 90 && std::abs(position->lon) <= 180;
    ++placed;
  }
  const bool inDegrees = file.inDegrees.value_or(fitDegrees);
  if (placed > 0 && !file.inDegrees.value_or(false)) {
    importer.notes().warn(
        fmt::format("took the coordinates of {} for {}", counted(placed, "node", "nodes"),
                    inDegrees ? "degrees; only SNDlib's XML tells them from pixels" : "pixels, which give no delay"));
  }
  for (std::size_t i = 0; i < file.sites.size(); ++i) {
    importer.addNode(file.sites[i].offset,
                     {.id = std::string(file.sites[i].id), .position = inDegrees ? positions[i] : std::nullopt});
  }
}

std::vector<Module> modulesOf(Importer& importer, const Sndlib::Pair& link, std::optional<Unit> unit) {
  if (importer.options().columns.contains("upgrades")) return {};
  const auto textAt = [&](std::size_t i) { return i < link.modules.size() ? link.modules[i] : std::string_view(); };
  const auto numberAt = [&](std::size_t i) {
    return findQuantity(textAt(i), Dimension::None).value_or(Quantity{-1}).value;
  };
  std::vector<Module> modules;
  for (std::size_t i = 0; i < link.modules.size(); i += 2) {
    modules.push_back({unit.value_or(Unit()).convert(numberAt(i)), numberAt(i + 1)});
    if (isInRange(modules.back())) continue;
    importer.source().refuse(
        link.offset,
        fmt::format("a module has the capacity {} and the cost {}; give a capacity above 0 and a cost of 0 or more, or "
                    "read no modules with --column upgrades=",
                    inQuotes(textAt(i)), inQuotes(textAt(i + 1))));
  }
  return modules;
}

/// SNDlib prices each direction for itself, while a circuit's module serves both and is paid once.
void priceCircuitsAsOne(ImportedLinks& links, Notes& notes) {
  std::map<std::pair<std::string_view, std::string_view>, std::vector<ImportedLink*>> byEnds;
  for (ImportedLink& link : links)
    byEnds[std::minmax<std::string_view>({link.spec.source, link.spec.target})].push_back(&link);
  for (const auto& [ends, between] : byEnds) {
    if (between.size() != 2 || between[0]->spec.source == between[1]->spec.source) continue;
    std::vector<Module>& forth = between[0]->upgrades.modules;
    std::vector<Module>& back = between[1]->upgrades.modules;
    if (forth == back || !std::ranges::equal(forth, back, {}, &Module::capacity, &Module::capacity)) continue;
    for (std::size_t m = 0; m < forth.size(); ++m) forth[m].cost = std::max(forth[m].cost, back[m].cost);
    back = forth;
    notes.count(kDearerDirection, between[0]->spec.id);
  }
}

void importLinks(Importer& importer, const Sndlib& file, std::optional<Unit> unit) {
  for (const Sndlib::Pair& stated : file.links) {
    const auto& [offset, id, source, target, amount, hasMore, routingUnit, modules] = stated;
    const double installed =
        amount.empty() ? 0 : rateOf(importer, field::kCapacity, numberIn(importer, offset, "capacity", amount), unit);
    LinkSpec spec{.id = std::string(id), .source = std::string(source), .target = std::string(target)};
    importer.addLink({.offset = offset,
                      .spec = std::move(spec),
                      .capacity = installed == 0 ? std::nullopt : std::optional(installed),
                      .upgrades = {.modules = modulesOf(importer, stated, unit)}});
    if (hasMore) importer.notes().count(kOtherCosts);
  }
  // The link model stands in a separate file, so unless the option gives it, it is a guess.
  const std::vector<bool> reversed = reversesListed(importer.links());
  const bool isGuess = importer.options().links.empty();
  const bool isTwoWay = !isGuess || std::find(reversed.begin(), reversed.end(), false) != reversed.end();
  for (ImportedLink& link : importer.links()) link.offerDirection(isTwoWay);
  if (!isTwoWay || !isGuess) priceCircuitsAsOne(importer.links(), importer.notes());
  if (isGuess && !reversed.empty()) {
    importer.notes().warn(
        isTwoWay ? "took each link to have its full capacity both ways; if they share it, as in SNDlib's undirected "
                   "model, give --links shared"
                 : "took each link to lead one way, since each has its reverse listed; --links settles it");
  }
  importer.dropRepeatedLinkIds();
  importer.allowUnbuiltLinks();
}

void importDemands(Importer& importer, const Sndlib& file, std::optional<Unit> unit) {
  TrafficImporter& traffic = importer.traffic();
  for (const auto& [offset, id, source, target, amount, hasMore, routingUnit, modules] : *file.demands) {
    const double times = routingUnit.empty() ? 1 : numberIn(importer, offset, "the routing unit", routingUnit);
    if (times <= 0) importer.source().refuse(offset, fmt::format("the routing unit is {}; it must be above 0", times));
    const Commodity commodity{
        traffic.node(offset, source), traffic.node(offset, target),
        rateOf(importer, field::kDemand, times * numberIn(importer, offset, "demand", amount), unit)};
    traffic.addNamed(offset, commodity, id);
    if (hasMore) importer.notes().count(kHopLimits, id);
  }
  if (file.demandsWithPaths > 0) {
    importer.notes().warn("ignored the admissible paths of " + counted(file.demandsWithPaths, "demand", "demands"),
                          NoteKind::Dropped);
  }
}

}  // namespace

void importSndlib(Importer& importer, const Sndlib& file) {
  const std::optional<Unit> unit = findUnit(Dimension::Rate, file.unit);
  if (!unit && !file.unit.empty()) {
    importer.notes().warn(
        fmt::format("took the numbers as they stand, since the unit {} is unknown", inQuotes(file.unit)));
  }
  if (unit && unit->rescales()) {
    importer.notes().warn(fmt::format(
        "converted the numbers from {} to Mbit/s, so give options and other files in Mbit/s too", inQuotes(file.unit)));
  }
  if (importer.wantsLinks()) {
    importSites(importer, file);
    importLinks(importer, file, unit);
  }
  if (importer.wantsTraffic() && file.demands) importDemands(importer, file, unit);
}

}  // namespace cglad::io
