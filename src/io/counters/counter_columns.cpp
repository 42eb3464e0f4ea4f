#include "io/counters/counter_columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "base/text.h"
#include "io/table/time_columns.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr Field kCountedLink{"link", "link linkid linkname circuit circuitid", "id name"};
constexpr Field kNear{"source",
                      "source from src node router device host hostname sysname devicename routername nodename agent "
                      "agenthost instance",
                      field::kSource.looseNames};
constexpr Field kFar{"target", "target to dst dest destination neighbor neighbour peer remote remotehost remotesystem",
                     field::kTarget.looseNames};
constexpr Field kInterface{"interface",
                           "interface ifname interfacename port portname intf iface ifdescr localinterface localport "
                           "sourceport sourceinterface address ipaddress ip",
                           "ifalias ifindex description"};
constexpr Field kWay{.key = "direction", .names = "direction dir"};
constexpr std::array kCounterFields{kCountedLink, kNear, kFar, kInterface, kWay, field::kTime};

/// How one kind of reading is found: by `--column`, or else by a word of its header.
struct LoadKind {
  Field rate;
  Field octets;
  std::string_view words;
  std::optional<Way> way;
};

constexpr LoadKind loadKind(std::string_view key, std::string_view words, std::optional<Way> way) {
  return {{.key = key, .dimension = Dimension::Rate, .isLimit = true},
          {.key = key, .dimension = Dimension::None, .isLimit = true},
          words,
          way};
}

constexpr LoadKind kOut = loadKind(
    "out", "out tx outbound output outgoing sent transmit transmitted egress hcout outoctets ifoutoctets ifhcoutoctets",
    Way::Out);
constexpr LoadKind kIn = loadKind(
    "in", "in rx inbound input incoming received receive recv ingress hcin inoctets ifinoctets ifhcinoctets", Way::In);
constexpr LoadKind kLoad =
    loadKind("load", "load traffic rate throughput value bps kbps mbps gbps bit byte octet", std::nullopt);

bool hasKindOf(std::string_view header, const LoadKind& kind) {
  constexpr std::string_view kOtherMeasures =
      "error err discard drop packet pkt pps ucast mcast bcast multicast broadcast unicast % percent pct util "
      "utilisation utilization volume status time unit power dbm node router device port interface";
  const bool isOtherMeasure = hasWord(header, kOtherMeasures) && !unitAmongWords(header, Dimension::Rate);
  // PRTG has `Traffic In (speed)`. With no direction, a speed is the port's.
  if (!hasWord(header, kind.words) || isOtherMeasure || hasWord(header, kind.way ? "capacity" : "speed capacity"))
    return false;
  // As in `Out in Mbit/s`.
  return &kind != &kIn || !hasWord(header, kOut.words);
}

std::vector<std::size_t> positionsOf(const LoadKind& kind, const Rows& header, const InputOptions& options) {
  const bool isChosen = options.columns.contains(std::string(kind.rate.key));
  std::vector<std::size_t> positions;
  std::vector<std::size_t> byKey;
  for (std::size_t position = 0; position < header.cells().size(); ++position) {
    const std::string_view cell = header.cell(position);
    if (isChosen ? matchHeader(cell, kind.rate, options).has_value() : hasKindOf(cell, kind))
      positions.push_back(position);
    if (!isChosen && equalsLowered(cell, kind.rate.key)) byKey.push_back(position);
  }
  return byKey.empty() ? positions : byKey;
}

std::vector<const LoadKind*> loadKindsIn(const Rows& header, const InputOptions& options) {
  const auto has = [&](const LoadKind& kind) { return !positionsOf(kind, header, options).empty(); };
  if (options.columns.contains("load") && has(kLoad)) return {&kLoad};
  if (has(kOut)) return has(kIn) ? std::vector{&kOut, &kIn} : std::vector{&kOut};
  // Alone, the `in` of `Load in Mbit/s` is no direction.
  const auto isOnlyBeforeUnit = [&](std::size_t position) {
    const std::string cell = lowered(header.cell(position));
    return !cell.starts_with("in") && cell.find(" in ") != std::string::npos && hasKindOf(cell, kLoad);
  };
  if (!std::ranges::all_of(positionsOf(kIn, header, options), isOnlyBeforeUnit)) return {&kIn};
  return has(kLoad) ? std::vector{&kLoad} : std::vector<const LoadKind*>();
}

Rows findCounterHeader(const Source& source, const InputOptions& options) {
  const auto isHeader = [&](const Rows& row) {
    const auto has = [&](const Field& field) { return hasColumn(row, field, options); };
    return std::ranges::any_of(std::array{kCountedLink, kNear, kFar, kInterface}, has) &&
           !loadKindsIn(row, options).empty();
  };
  std::vector<std::pair<std::string, Rows>> found;
  for (const Sheet& sheet : source.isWorkbook() ? source.sheets() : std::vector{source.whole()}) {
    std::optional<Rows> header = sheet.isHidden ? std::nullopt : Rows::findHeader(source, sheet, isHeader);
    if (header) found.emplace_back(sheet.name, std::move(*header));
  }
  if (found.size() > 1) {
    source.refuse(fmt::format("the sheets {} and {} both hold counters; put them into one, or hide the other",
                              inQuotes(found[0].first), inQuotes(found[1].first)));
  }
  if (!found.empty()) return std::move(found.front().second);
  const std::size_t first = source.text().find_first_not_of(kSpaces);
  source.refuse(first,
                fmt::format("found {}, and no header row for counters: a link, or a source and a target, with a "
                            "load or with in and out; add that row, or name the columns with --column KEY=HEADER",
                            source.excerpt(first)));
}

bool namesOctets(std::string_view header) {
  return lowered(header).find("octets") != std::string::npos || hasWord(header, "byte");
}

/// Absent for plain numbers, and for a running total. Refuses a header that names anything else.
std::optional<Unit> rateUnitOf(const Rows& header, std::size_t position, const Field& field) {
  const std::string_view name = header.cell(position);
  const std::string lower = lowered(name);
  const bool isFormula = name.find_first_of("*{") != std::string_view::npos || lower.find("rate(") != std::string::npos;
  const bool hasPrefix = hasWord(name, "k m g t kb mb gb tb kbyte mbyte gbyte tbyte kib mib gib");
  if (const std::optional<Unit> unit = unitAmongWords(name, Dimension::Rate)) return unit;
  if (namesOctets(name) && hasWord(name, "rate sec second") && !isFormula && !hasPrefix && !hasWord(name, "bit"))
    return findUnit(Dimension::Rate, "byte/s");
  const bool isOfInterval = namesOctets(name) && hasWord(name, "per delta diff increase sum avg average mean max bit");
  const bool hasOtherUnit = lower.find("/s") != std::string::npos || lower.find("bps") != std::string::npos;
  if (!isFormula && !hasPrefix && !isOfInterval && !hasOtherUnit) return std::nullopt;
  header.refuse(
      fmt::format("{} is no rate with a known unit, and no running total of octets; write its unit, as in "
                  "\"{} (bit/s)\"",
                  inQuotes(name), field.key));
}

}  // namespace

std::optional<Way> wayNamed(std::string_view word) {
  if (hasWord(word, kOut.words)) return Way::Out;
  return hasWord(word, kIn.words) ? std::optional(Way::In) : std::nullopt;
}

CounterColumns findCounterColumns(const Source& source, Reading& reading) {
  Rows header = findCounterHeader(source, reading.options);
  const std::vector<const LoadKind*> kinds = loadKindsIn(header, reading.options);
  std::vector<std::size_t> positions;
  for (const LoadKind* kind : kinds) {
    const std::vector<std::size_t> found = positionsOf(*kind, header, reading.options);
    if (found.size() > 1) {
      header.refuse(
          fmt::format("both {0} and {1} could be the column {2}; rename one, or choose with --column {2}=HEADER",
                      inQuotes(header.cell(found[0])), inQuotes(header.cell(found[1])), kind->rate.key));
    }
    positions.push_back(found.front());
    reading.columnsFound.insert(kind->rate.key);
  }
  std::vector<std::size_t> rising = positions;
  std::ranges::sort(rising);
  Columns columns(header, kCounterFields, reading, rising);
  std::vector<LoadColumn> loads;
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    const std::optional<Unit> unit = rateUnitOf(header, positions[i], kinds[i]->rate);
    const bool countsOctets = !unit && namesOctets(header.cell(positions[i]));
    const Field& field = countsOctets ? kinds[i]->octets : kinds[i]->rate;
    loads.push_back({columns.add(field, positions[i], unit), kinds[i]->way, countsOctets});
  }
  using namespace counter_column;
  if (kinds.front()->way && !columns.has(LinkId) && !columns.has(Far) && !columns.has(Interface)) {
    reading.notes.warn(
        "took each row for all the traffic that enters and leaves the network at its node; if the rows "
        "are interfaces, name their column with --column interface=HEADER");
  }
  constexpr std::array<std::size_t, 5> kNaming{LinkId, Near, Far, Interface, InOrOut};
  std::vector<std::size_t> times = addTimeColumns(header, columns, Time, kNaming, reading.options);
  return {std::move(header), std::move(columns), std::move(times), std::move(loads)};
}

}  // namespace cglad::io
