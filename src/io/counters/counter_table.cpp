#include "io/counters/counter_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "base/text.h"
#include "io/counters/counter_finder.h"
#include "io/counters/readings.h"
#include "io/table/table.h"
#include "io/table/time_columns.h"
#include "io/text/words.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

class CounterRows {
 public:
  CounterRows(CounterColumns found, const Network& network, Reading& reading)
      : times_(std::move(found.times)),
        loads_(std::move(found.loads)),
        table_(std::move(found.header), std::move(found.columns), reading),
        finder_(network, reading.notes) {
    for (const std::size_t position : table_.columns().unread()) {
      const std::string& header = table_.columns().headers()[position];
      if (!hasWord(header, "unit") || table_.columns()[loads_.front().field].unit) continue;
      table_.rows().refuse(fmt::format("the column {} holds no unit of a rate; give the loads in {}", inQuotes(header),
                                       exampleUnits(Dimension::Rate)));
    }
  }

  Readings read() && {
    using namespace counter_column;
    const std::function<bool(std::string_view)> isNode = [&](std::string_view name) { return finder_.isNode(name); };
    while (table_.next()) {
      const std::string_view first = table_.cell(table_.cell(Near).empty() ? Far : Near);
      if (table_.skipsAsTotal(first, first, isNode) || table_.skipsAsTotalIn(times_)) continue;
      const std::uint32_t time = times_.empty() ? 0 : read_.timeline.enter(timeInRow(table_, times_));
      for (const LoadColumn& load : loads_) readCell(load, time);
    }
    checkParts();
    return std::move(read_);
  }

 private:
  /// Too few would miss traffic, and too many may be a bundle with its members.
  void checkParts() const {
    for (const auto& [key, position] : counters_) {
      const auto& [kind, node, links, isPart] = key;
      const auto parts =
          static_cast<std::size_t>(std::ranges::count(read_.series, position, &Readings::Series::counter));
      if (!isPart || parts == links.size()) continue;
      const auto first = std::ranges::find(read_.samples, position,
                                           [&](const Sample& one) { return read_.series[one.series].counter; });
      table_.rows().source().refuse(
          read_.offsets[static_cast<std::size_t>(first - read_.samples.begin())],
          fmt::format(
              "the table has {} toward this neighbour, but the network has {}; keep one for each link, such as a "
              "bundle without its members, or give the links their source_port",
              counted(parts, "interface", "interfaces"), counted(links.size(), "link", "links")));
    }
  }

  void readCell(const LoadColumn& load, std::uint32_t time) {
    const Rows& rows = table_.rows();
    const std::optional<double> value = table_.number(load.field);
    // A total of 64 bits goes up to 2e19.
    if (value && !(*value >= 0 && *value <= (load.countsOctets ? 2e19 : kLargestNumber))) {
      rows.refuse(fmt::format("{} is no load; give a number from 0 to 1e15, or leave the cell blank",
                              inQuotes(table_.cell(load.field))));
    }
    const std::uint32_t series = rows.source().at(rows.offset(), [&] { return seriesOf(load); });
    const std::string_view cell = table_.cell(load.field);
    if (value && !isDigit(cell.back())) read_.series[series].isPlain = false;
    read_.samples.push_back({time, series, !value});
    read_.values.push_back(value.value_or(0));
    read_.offsets.push_back(rows.offset());
  }

  [[nodiscard]] std::string_view nameIn(std::size_t field) const {
    const std::string_view name = table_.text(field);
    if (name.empty() && finder_.isNode(table_.cell(field))) return table_.cell(field);
    return isDash(name) && !finder_.isNode(name) ? "" : name;
  }

  [[nodiscard]] std::optional<Way> wayOf(const LoadColumn& load) const {
    const std::string_view word = table_.text(counter_column::InOrOut);
    if (load.way || word.empty()) return load.way;
    if (const std::optional<Way> way = wayNamed(word)) return way;
    throw InputError(
        fmt::format("the direction {} is neither in nor out; if that column means something else, give "
                    "--column direction=",
                    inQuotes(word)));
  }

  /// Rows repeat for each time, so each spelling is looked up once.
  std::uint32_t seriesOf(const LoadColumn& load) {
    using namespace counter_column;
    spelling_.assign(1, static_cast<char>(load.field));
    for (const std::size_t field : {LinkId, Near, Far, Interface, InOrOut}) (spelling_ += table_.cell(field)) += '\0';
    if (const auto known = bySpelling_.find(spelling_); known != bySpelling_.end()) return known->second;

    const RowNames names{nameIn(LinkId), nameIn(Near), nameIn(Far), nameIn(Interface)};
    auto [counter, isPart] = finder_.find(names, wayOf(load));
    const auto [position, isNew] =
        counters_.try_emplace({counter.kind, counter.node, counter.links, isPart}, read_.counters.size());
    if (isNew) read_.counters.push_back(std::move(counter));
    const auto [series, isNewSeries] =
        series_.try_emplace({position->second, std::string(isPart ? names.interface : "")},
                            static_cast<std::uint32_t>(read_.series.size()));
    if (isNewSeries) {
      const Columns::Column& column = table_.columns()[load.field];
      read_.series.push_back({position->second, load.countsOctets, !load.countsOctets && !table_.hasUnit(load.field),
                              table_.columns().headers()[column.position]});
    }
    return bySpelling_[spelling_] = series->second;
  }

  std::vector<std::size_t> times_;
  std::vector<LoadColumn> loads_;
  Table table_;
  CounterFinder finder_;
  Readings read_;
  std::string spelling_;
  std::unordered_map<std::string, std::uint32_t> bySpelling_;
  std::map<std::tuple<CounterKind, NodeIndex, std::vector<LinkIndex>, bool>, std::size_t> counters_;
  std::map<std::pair<std::size_t, std::string>, std::uint32_t> series_;
};

}  // namespace

Counters readCounterTable(const Source& source, const Network& network, Reading& reading) {
  reading.notes.setFile(source.name());
  Readings readings = CounterRows(findCounterColumns(source, reading), network, reading).read();
  return settleReadings(std::move(readings), network, source, reading.notes);
}

}  // namespace cglad::io
