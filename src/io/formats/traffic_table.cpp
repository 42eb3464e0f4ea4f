#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/formats/matrix.h"
#include "io/formats/series_names.h"
#include "io/formats/tables.h"
#include "io/formats/traffic_columns.h"
#include "io/table/labels.h"
#include "io/table/table.h"
#include "io/table/time_columns.h"
#include "io/time/moment.h"

namespace cglad::io {
namespace {

constexpr Note kBlankDemands{"took",          "blank demand",    "blank demands",
                             " for no limit", NoteKind::Assumed, "write 0 for no traffic"};
constexpr Note kMissedSamples{"took", "blank cell", "blank cells", " of traffic over time for no traffic"};

std::string joined(std::string_view first, std::string_view second) {
  return fmt::format("{}{}{}", first, first.empty() || second.empty() ? "" : " ", second);
}

class CommodityList {
 public:
  CommodityList(Importer& importer, TrafficTable table, TrafficColumns found, std::string_view period)
      : traffic_(importer.traffic()),
        notes_(importer.notes()),
        layout_(table.layout),
        times_(std::move(found.times)),
        demands_(std::move(found.demands)),
        table_(std::move(table.header), std::move(found.columns), importer.reading()),
        period_(period),
        isOverTime_(!period.empty() || !times_.empty() || !demands_.empty() || importer.reading().isInFolder) {
    if (layout_ != TrafficLayout::SeriesOnTop) return;
    for (const std::size_t column : demands_) pairsOnTop_.push_back(pairNamed(headerOf(column)));
  }

  void read() {
    using namespace commodity_column;
    const std::function<bool(std::string_view)> isNode = [&](std::string_view name) { return traffic_.knows(name); };
    while (table_.next()) {
      const bool sumsPairs = layout_ != TrafficLayout::SeriesOnTop &&
                             !(layout_ == TrafficLayout::NamedSeries && endsOfSeries(table_.cell(From), traffic_)) &&
                             table_.skipsAsTotal(table_.cell(From), table_.cell(To), isNode);
      if (!sumsPairs && !table_.skipsAsTotalIn(times_)) readRow();
    }
    if (hasDemands_ && blankDemands_ > 0) notes_.count(kBlankDemands, firstBlank_, blankDemands_);
  }

 private:
  using Pair = std::pair<NodeIndex, NodeIndex>;

  void readRow() {
    using namespace commodity_column;
    Commodity commodity{.maxDelay = table_.number(MaxDelay).value_or(kUnlimited),
                        .weight = table_.number(Weight).value_or(1)};
    if (pairsOnTop_.empty()) std::tie(commodity.source, commodity.target) = pairInRow();
    rules_ = {limitIn(table_.stated(MaxHops)).value_or(kAnyHops), avoidedInRow()};
    policies_ = findPolicyIn(table_.stated(Policy)).value_or(std::vector<PolicySpec>());
    const std::string period = joined(period_, timeInRow(table_, times_));
    if (demands_.empty()) add(commodity, Demand, period);
    for (std::size_t i = 0; i < demands_.size(); ++i) {
      if (!pairsOnTop_.empty()) std::tie(commodity.source, commodity.target) = pairsOnTop_[i];
      add(commodity, demands_[i], pairsOnTop_.empty() ? joined(period, headerOf(demands_[i])) : period);
    }
  }

  [[nodiscard]] const std::string& headerOf(std::size_t field) const {
    return table_.columns().headers()[table_.columns()[field].position];
  }

  Pair pairOf(std::string_view source, std::string_view target) {
    return {traffic_.node(table_.rows().offset(), source), traffic_.node(table_.rows().offset(), target)};
  }

  Pair pairNamed(std::string_view series) {
    const std::optional<SeriesEnds> ends = endsOfSeries(series, traffic_);
    if (!ends) table_.rows().refuse(fmt::format("{} names no two nodes; write it as in a -> b", inQuotes(series)));
    return pairOf(ends->source, ends->target);
  }

  Pair pairInRow() {
    const std::string_view first = table_.text(commodity_column::From);
    return layout_ == TrafficLayout::List ? pairOf(first, table_.text(commodity_column::To)) : pairNamed(first);
  }

  std::vector<std::string> avoidedInRow() {
    try {
      return traffic_.avoided(table_.rows().offset(), namesIn(table_.stated(commodity_column::Avoid)));
    } catch (const InputError& error) {
      throw InputError(withWayOut(error.what(), field::kAvoid));
    }
  }

  /// With the demand in that field of the row.
  void add(Commodity commodity, std::size_t field, std::string_view period) {
    using namespace commodity_column;
    const std::size_t offset = table_.rows().offset();
    const std::optional<double> demand =
        isOverTime_ && isDash(table_.cell(field)) ? std::nullopt : table_.number(field);
    const bool isMissed = !demand && isOverTime_ && table_.has(field);
    if (isMissed) notes_.count(kMissedSamples, period);
    hasDemands_ = hasDemands_ || demand;
    if (!demand && !isMissed && blankDemands_++ == 0)
      firstBlank_ = fmt::format("{} > {}", table_.cell(From), table_.cell(To));
    commodity.demand = demand.value_or(isMissed ? 0 : kUnlimited);
    if (!period.empty()) traffic_.enterPeriod(offset, period);
    // An id must be unique, and a name need not be.
    traffic_.addRow(offset, {.commodity = commodity,
                             .id = table_.text(Id),
                             .isIdUnique = table_.columns()[Id].match.isTheKey(),
                             .rules = rules_,
                             .policy = policyIn(period),
                             .isMissed = isMissed});
  }

  [[nodiscard]] std::span<const SegmentSpec> policyIn(std::string_view period) const {
    for (const auto& [when, segments] : policies_) {
      if (when.empty() || when == period || areOneMoment(when, period)) return segments;
      if (period.empty())
        table_.rows().refuse(withWayOut("the policy is by period, but the row has no time; add one", field::kPolicy));
    }
    return {};
  }

  TrafficImporter& traffic_;
  Notes& notes_;
  TrafficLayout layout_;
  std::vector<std::size_t> times_;
  std::vector<std::size_t> demands_;
  std::vector<Pair> pairsOnTop_;
  Table table_;
  std::string_view period_;
  bool isOverTime_;
  std::vector<PolicySpec> policies_;  ///< Those of the row, like the rules.
  PathRules rules_;
  bool hasDemands_ = false;
  std::size_t blankDemands_ = 0;
  std::string firstBlank_;
};

}  // namespace

std::optional<TrafficTable> findTrafficTable(Importer& importer, const Sheet& sheet) {
  const TrafficImporter& traffic = importer.traffic();
  const auto isList = [&](const Rows& row) {
    if (!isHeaderOf(row, std::array{field::kSource, field::kTarget}, importer.options())) return false;
    // Nodes may be called src and dst, or Site A and Site B, too.
    if (shareOfNodes(row, traffic) < 1) return true;
    Rows below = row.fork();
    return !row.cell(0).empty() && !(isMatrixHeader(row, traffic) && below.next() && traffic.knows(below.cell(0)));
  };
  if (auto header = Rows::findHeader(importer.source(), sheet, isList)) return TrafficTable{std::move(*header)};
  const auto findIn = [&](TrafficLayout layout, const auto& isHeader) -> std::optional<TrafficTable> {
    auto header =
        Rows::findHeader(importer.source(), sheet, [&](const Rows& row) { return bool(isHeader(row, traffic)); });
    return header ? std::optional(TrafficTable{std::move(*header), layout}) : std::nullopt;
  };
  if (auto table = findIn(TrafficLayout::NamedSeries, columnOfSeriesNames)) return table;
  if (auto table = findIn(TrafficLayout::SeriesOnTop, hasSeriesOnTop)) return table;
  return findIn(TrafficLayout::Matrix, isMatrixHeader);
}

void readTrafficTable(Importer& importer, TrafficTable table, std::string_view period) {
  Rows& header = table.header;
  if (table.layout == TrafficLayout::Matrix) {
    if (!period.empty()) importer.traffic().enterPeriod(header.offset(), period);
    return readMatrix(importer, std::move(header));
  }
  const InputOptions& options = importer.options();
  if (!hasColumn(header, {"demand", "demand maxdelay"}, options) &&
      hasColumn(header, {.names = "capacity technology tech"}, options)) {
    header.refuse(
        "this is a table of links, but TRAFFIC needs one of commodities; if it is, name their column with --column "
        "demand=HEADER");
  }
  if (hasUnorderedEnds(header, options)) importer.traffic().expectBothWays();
  TrafficColumns found = findTrafficColumns(table, importer);
  CommodityList(importer, std::move(table), std::move(found), period).read();
}

}  // namespace cglad::io
