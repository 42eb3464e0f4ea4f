#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <unordered_map>
#include <utility>

#include "base/text.h"
#include "io/formats/tables.h"
#include "io/import/link_state.h"
#include "io/import/ports.h"
#include "io/table/labels.h"
#include "io/table/table.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

constexpr Note kNumberedLinks{"numbered", "link", "links", " whose name was taken"};

namespace link_column {
enum : std::uint8_t {
  From,
  To,
  Id,
  Technology,
  Capacity,
  ReverseCapacity,
  Delay,
  Distance,
  Overhead,
  Cost,
  Bidirectional,
  Directed,
  DirectionWord,
  Reverse,
  Circuit,
  Metric,
  Risks,
  Tags,
  Modules,
  MostModules,
  SourceAddress,
  TargetAddress,
  Sid,
  ReverseMetric,
  Down,
  SourcePort,
  TargetPort,
  Channel,
  SourceRadio,
  TargetRadio,
  FirstState
};
constexpr std::array kFields{
    field::kSource,          field::kTarget,        field::kLinkId,      field::kTechnology,    field::kCapacity,
    field::kReverseCapacity, field::kDelay,         field::kDistance,    field::kOverhead,      field::kCost,
    field::kBidirectional,   field::kDirected,      field::kDirection,   field::kReverse,       field::kCircuit,
    field::kMetric,          field::kRisks,         field::kTags,        field::kUpgrades,      field::kMaxUpgrades,
    field::kSourceAddress,   field::kTargetAddress, field::kLinkSid,     field::kReverseMetric, field::kDown,
    field::kSourcePort,      field::kTargetPort,    field::kChannel,     field::kSourceRadio,   field::kTargetRadio,
    field::kStatus,          field::kOperStatus,    field::kAdminStatus, field::kEnabled,       field::kDisabled};
}  // namespace link_column

/// What the row itself says of the link's direction.
std::optional<bool> rowSaysTwoWay(const Table& table) {
  using namespace link_column;
  if (const std::optional<bool> isTwoWay = table.boolean(Bidirectional)) return isTwoWay;
  if (const std::optional<bool> isDirected = table.boolean(Directed)) return !*isDirected;
  const std::string_view word = table.text(DirectionWord);
  if (!word.empty() && !isDirectionWord(word)) {
    table.rows().refuse(
        fmt::format("the direction is {}; write directed or undirected, or give --column direction=", inQuotes(word)));
  }
  return word.empty() ? std::nullopt : saysTwoWay(word);
}

/// Under the same header may stand a link's state, or its rate downstream.
std::vector<std::string> periodsDown(const Table& table) {
  const std::string_view text = table.stated(link_column::Down);
  if (fitsStatus(text) || (!text.empty() && findQuantity(text, Dimension::Rate))) {
    table.rows().refuse(fmt::format(
        "down is {}, which may be a period or something else; end a period's name with a semicolon, or give --column "
        "disabled=down if yes means that the link is down, or else --column down=",
        inQuotes(text)));
  }
  return namesIn(text);
}

bool rowSaysDown(const Table& table) {
  bool isDown = false;
  for (std::size_t state = link_column::FirstState; state < link_column::kFields.size(); ++state)
    isDown = saysDown(link_column::kFields.at(state), table.stated(state)) || isDown;
  return isDown;
}

/// Only what tells which link it is counts, so the rest of its row may say anything.
ImportedLink downLinkInRow(const Table& table) {
  ImportedLink link{.offset = table.rows().offset(), .isDown = true};
  link.spec.source = table.cell(link_column::From);
  link.spec.target = table.cell(link_column::To);
  link.circuit = table.cell(link_column::Circuit);
  return link;
}

std::string portInRow(const Table& table, std::size_t field) {
  const std::string_view port = table.cell(field);
  return isMissing(port) || isDash(port) || isSpreadsheetError(port) ? "" : std::string(port);
}

ImportedLink linkInRow(Table& table) {
  using namespace link_column;
  // Made apart, since GCC 12 destroys a nested aggregate twice if a later member throws.
  LinkSpec spec{.id = std::string(table.text(Id)),
                .source = std::string(table.text(From)),
                .target = std::string(table.text(To)),
                .overhead = table.number(Overhead).value_or(1),
                .cost = table.number(Cost),
                .reverse = std::string(table.text(Reverse)),
                .metric = table.number(Metric),
                .risks = namesIn(table.stated(Risks)),
                .tags = namesIn(table.stated(Tags)),
                .sourceAddress = std::string(table.stated(SourceAddress)),
                .targetAddress = std::string(table.stated(TargetAddress)),
                .sid = labelIn(table.stated(Sid)),
                .down = periodsDown(table),
                .channel = std::string(table.text(Channel)),
                .sourceRadio = std::string(table.text(SourceRadio)),
                .targetRadio = std::string(table.text(TargetRadio))};
  ImportedLink link{.offset = table.rows().offset(),
                    .spec = std::move(spec),
                    .capacity = table.number(Capacity),
                    .delay = table.number(Delay),
                    .distance = table.number(Distance),
                    .circuit = std::string(table.text(Circuit)),
                    .upgrades = table.upgrades(Modules, MostModules)};
  // pandas writes the links' tuples of technologies as Python prints them.
  if (const std::string_view technology = table.text(Technology); technology == "()" || technology.starts_with("('")) {
    link.spec.technologies = namesIn(technology);
  } else if (!technology.empty()) {
    link.spec.technologies.emplace_back(technology);
  }
  link.offerDirection(rowSaysTwoWay(table));
  link.setReverseCapacity(table.number(ReverseCapacity));
  link.setReverseMetric(table.number(ReverseMetric));
  return link;
}

/// The second `core` becomes `core#2`. A row that repeats another's `id` and its ends as well was probably pasted
/// twice, so that one is left for the model to refuse.
void numberRepeatedNames(ImportedLinks& links, bool areIds, Notes& notes) {
  struct Name {
    const ImportedLink* first = nullptr;
    std::size_t lastNumber = 1;
  };
  std::unordered_map<std::string, Name> names;
  for (const ImportedLink& link : links) names.try_emplace(link.spec.id, Name{&link});
  for (ImportedLink& link : links) {
    auto& [first, number] = names[link.spec.id];
    const bool isSameRow = areIds && first->spec.source == link.spec.source && first->spec.target == link.spec.target;
    if (link.spec.id.empty() || first == &link || isSameRow) continue;
    notes.count(kNumberedLinks, link.spec.id);
    std::string numbered;
    do {
      numbered = fmt::format("{}#{}", link.spec.id, ++number);
    } while (names.contains(numbered));
    link.spec.id = std::move(numbered);
  }
}

/// A closing row such as `Total, 12 links, 400` has two ends. It is no link if no other row names its first, and either
/// none names its second or its capacity is their sum.
void dropClosingTotal(ImportedLinks& links, std::size_t first, Notes& notes) {
  if (links.size() < first + 3 || !isTotal(links.back().spec.source)) return;
  const ImportedLink& last = links.back();
  double sum = 0;
  bool targetIsNode = false;
  for (std::size_t l = 0; l + 1 < links.size(); ++l) {
    const LinkSpec& spec = links[l].spec;
    if (spec.source == last.spec.source || spec.target == last.spec.source) return;
    targetIsNode = targetIsNode || spec.source == last.spec.target || spec.target == last.spec.target;
    if (l >= first) sum += links[l].capacity.value_or(0);
  }
  if (targetIsNode && !(sum > 0 && std::abs(last.capacity.value_or(0) / sum - 1) < 1e-9)) return;
  notes.count(kTotals, last.spec.source);
  links.pop_back();
}

/// A row of four bytes becomes a link of hundreds, so the memory could run out before the importer finds too many.
void checkRowCount(const Rows& header) {
  if (header.source().text().size() < 4 * kMostLinks) return;
  std::size_t count = 0;
  for (Rows rows = header.fork(); rows.next();) {
    if (++count > kMostLinks)
      rows.refuse(fmt::format("more than the limit of {} links", fmt::group_digits(kMostLinks)));
  }
}

}  // namespace

std::optional<Rows> findHeaderWithEnds(const Source& source, const Sheet& sheet, const InputOptions& options) {
  return Rows::findHeader(source, sheet,
                          [&](const Rows& row) { return isHeaderOf(row, link_column::kFields, options); });
}

bool hasUnorderedEnds(const Rows& header, const InputOptions& options) {
  const auto isUnordered = [&](const Field& end) {
    // `--column` may be meant for another file, so only the header that this one has counts.
    const auto orderOf = [&](std::string_view cell) {
      return matchHeader(cell, end, options).value_or(HeaderMatch{MatchKind::ByWords, SIZE_MAX}).order();
    };
    const std::string_view best = std::ranges::min(header.cells(), {}, orderOf);
    return matchHeader(best, end, {}).value_or(HeaderMatch()).kind == MatchKind::ByLooseName;
  };
  return isUnordered(field::kSource) && isUnordered(field::kTarget);
}

void readLinkTable(Importer& importer, Rows header) {
  using namespace link_column;
  const InputOptions& options = importer.options();
  Columns columns(header, kFields, importer.reading());
  if (!columns.has(Capacity) && !columns.has(Technology) && hasColumn(header, {.names = "demand maxdelay"}, options)) {
    header.refuse("this is a table of commodities; name the network's file first, and this one after it");
  }
  const auto isRate = [](std::string_view cell) { return findQuantity(cell, Dimension::Rate).has_value(); };
  if (!columns.has(Capacity) && columns[From].match.kind == MatchKind::ByLooseName &&
      std::ranges::any_of(header.cells(), isRate)) {
    header.refuse(
        "this row holds a link, and no header above it names the source and target; add one, or name its columns with "
        "--column KEY=HEADER");
  }
  // Where a column marks the two-way links, a blank in it means one way.
  const bool isUnordered = hasUnorderedEnds(header, options) && !columns.has(Bidirectional);
  checkRowCount(header);
  addGivenNodes(importer);

  Table table(std::move(header), std::move(columns), importer.reading());
  const std::size_t first = importer.links().size();
  while (table.next()) {
    const std::string_view source = table.cell(From);
    const std::string_view target = table.cell(To);
    // A node may be called Total, too.
    if (table.skipsAsTotal(source, target, [&](std::string_view end) { return source != target && isTotal(end); }))
      continue;
    ImportedLink link = rowSaysDown(table) ? downLinkInRow(table) : linkInRow(table);
    link.spec.sourcePort = portInRow(table, SourcePort);
    link.spec.targetPort = portInRow(table, TargetPort);
    if (isUnordered && link.direction == Direction::Unstated) link.direction = Direction::TwoWayUnlessReversed;
    importer.addLink(std::move(link));
  }
  dropClosingTotal(importer.links(), first, importer.notes());
  joinReportsOfPorts(importer, first);
  importer.dropAbsentLinks();
  if (table.has(Id)) numberRepeatedNames(importer.links(), table.columns()[Id].match.isTheKey(), importer.notes());
}

}  // namespace cglad::io
