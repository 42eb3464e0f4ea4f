#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/formats/matrix.h"
#include "io/formats/tables.h"
#include "io/formats/traffic_columns.h"
#include "io/table/labels.h"
#include "io/table/table.h"

namespace cglad::io {
namespace {

constexpr Note kBlankDemands{"took",          "blank demand",    "blank demands",
                             " for no limit", NoteKind::Assumed, "write 0 for no traffic"};
constexpr Note kBlankTimes{"took", "blank cell", "blank cells", " under a time for no traffic"};

std::string joined(std::string_view first, std::string_view second) {
  return first.empty() ? std::string(second) : fmt::format("{} {}", first, second);
}

class CommodityList {
 public:
  CommodityList(Importer& importer, Rows header, TrafficColumns found, std::string_view period)
      : traffic_(importer.traffic()),
        notes_(importer.notes()),
        times_(std::move(found.times)),
        demandsByTime_(std::move(found.demandsByTime)),
        table_(std::move(header), std::move(found.columns), importer.reading()),
        period_(period) {}

  void read() {
    using namespace commodity_column;
    const std::function<bool(std::string_view)> isNode = [&](std::string_view name) { return traffic_.knows(name); };
    while (table_.next()) {
      if (table_.skipsAsTotal(table_.cell(From), table_.cell(To), isNode) || skipsTotalOverTime()) continue;
      const std::size_t offset = table_.rows().offset();
      Commodity commodity{.source = traffic_.node(offset, table_.text(From)),
                          .target = traffic_.node(offset, table_.text(To)),
                          .maxDelay = table_.number(MaxDelay).value_or(kUnlimited),
                          .weight = table_.number(Weight).value_or(1)};
      rules_ = {limitIn(table_.stated(MaxHops)).value_or(kAnyHops), avoidedInRow()};
      const std::string period = periodOfRow();
      for (const std::size_t column : demandsByTime_) {
        const std::optional<double> demand = table_.number(column);
        if (!demand) notes_.count(kBlankTimes);
        commodity.demand = demand.value_or(0);
        add(commodity, joined(period, table_.columns().headers()[table_.columns()[column].position]));
      }
      if (!demandsByTime_.empty()) continue;
      const std::optional<double> demand = table_.number(Demand);
      hasDemands_ = hasDemands_ || demand;
      if (!demand && blankDemands_++ == 0) firstBlank_ = fmt::format("{} > {}", table_.cell(From), table_.cell(To));
      commodity.demand = demand.value_or(kUnlimited);
      add(commodity, period);
    }
    if (hasDemands_ && blankDemands_ > 0) notes_.count(kBlankDemands, firstBlank_, blankDemands_);
  }

 private:
  std::vector<std::string> avoidedInRow() {
    try {
      return traffic_.avoided(table_.rows().offset(), namesIn(table_.stated(commodity_column::Avoid)));
    } catch (const InputError& error) {
      throw InputError(withWayOut(error.what(), field::kAvoid));
    }
  }

  bool skipsTotalOverTime() {
    const auto total = std::ranges::find_if(times_, [&](std::size_t column) { return isTotal(table_.cell(column)); });
    if (total != times_.end()) notes_.count(kTotals, table_.cell(*total));
    return total != times_.end();
  }

  [[nodiscard]] std::string periodOfRow() const {
    std::string period(period_);
    for (const std::size_t column : times_) {
      const std::string_view time = table_.text(column);
      if (time.empty())
        table_.rows().refuse("the row has no time; fill it in, or give --column time= if the traffic has no periods");
      period = joined(period, time);
    }
    return period;
  }

  void add(const Commodity& commodity, std::string_view period) {
    const std::size_t offset = table_.rows().offset();
    if (!period.empty()) traffic_.enterPeriod(offset, period);
    // An id must be unique, and a name need not be.
    const std::string_view id = table_.text(commodity_column::Id);
    if (table_.columns()[commodity_column::Id].match.isTheKey()) {
      traffic_.add(offset, commodity, id, {}, rules_);
    } else {
      traffic_.addNamed(offset, commodity, id, {}, rules_);
    }
  }

  TrafficImporter& traffic_;
  Notes& notes_;
  std::vector<std::size_t> times_;
  std::vector<std::size_t> demandsByTime_;
  Table table_;
  std::string_view period_;
  PathRules rules_;  ///< Those of the row.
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
  const auto isMatrix = [&](const Rows& row) { return isMatrixHeader(row, traffic); };
  if (auto header = Rows::findHeader(importer.source(), sheet, isMatrix)) return TrafficTable{std::move(*header), true};
  return std::nullopt;
}

void readTrafficTable(Importer& importer, TrafficTable table, std::string_view period) {
  Rows& header = table.header;
  if (!period.empty() && table.isMatrix) importer.traffic().enterPeriod(header.offset(), period);
  if (table.isMatrix) return readMatrix(importer, std::move(header));
  const InputOptions& options = importer.options();
  if (!hasColumn(header, {"demand", "demand maxdelay"}, options) &&
      hasColumn(header, {.names = "capacity technology tech"}, options)) {
    header.refuse(
        "this is a table of links, but TRAFFIC needs one of commodities; if it is, name their column with --column "
        "demand=HEADER");
  }
  if (hasUnorderedEnds(header, options)) importer.traffic().expectBothWays();
  TrafficColumns found = findTrafficColumns(header, importer.reading());
  CommodityList(importer, std::move(header), std::move(found), period).read();
}

}  // namespace cglad::io
