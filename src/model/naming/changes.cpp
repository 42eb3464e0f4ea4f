#include "model/naming/changes.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/radios/cells.h"

namespace cglad {

ChangeNames::ChangeNames(const Network& network, std::span<const Change> changes, std::size_t longestLabel)
    : names_(network, longestLabel) {
  if (std::ranges::count(changes, ChangeKind::Channels, &Change::kind) > 0) nameCells();
  // The names of commodities are prepared on first use, which threads must not race for.
  for (const Change& change : changes) (void)subject(change);
}

/// By the node that most of a cell's links leave, and those that they lead to.
void ChangeNames::nameCells() {
  const std::span<const Link> links = names_.network().links();
  for (const std::vector<LinkIndex>& cell : radios::findCells(names_.network())) {
    std::map<NodeIndex, std::size_t> ends;
    for (const LinkIndex l : cell) {
      ++ends[links[l].source];
      ++ends[links[l].target];
    }
    const NodeIndex hub = std::ranges::max_element(ends, {}, [](const auto& end) { return end.second; })->first;
    ends.erase(hub);
    cells_[cell.front()] = fmt::format("{} – {}{}", names_.node(hub), names_.node(ends.begin()->first),
                                       ends.size() > 1 ? fmt::format(" and {} more", ends.size() - 1) : "");
  }
}

Name ChangeNames::subject(const Change& change) const {
  if (const auto cell = cells_.find(change.index); change.kind == ChangeKind::Channels && cell != cells_.end())
    return {.place = cell->second};
  if (change.kind == ChangeKind::Policies) return names_.commodity(change.index);
  return change.reverse ? names_.circuit(change.index) : names_.link(change.index);
}

std::string ChangeNames::today(const Change& change) const {
  const Network& network = names_.network();
  if (change.kind == ChangeKind::Policies) return describe(network.policies(change.index));
  if (change.kind == ChangeKind::Channels) return network.links()[change.index].channel;
  const double forth = network.links()[change.index].metric.value_or(1);
  const double back = network.links()[change.reverse.value_or(change.index)].metric.value_or(1);
  return forth == back ? fmt::format("{}", forth) : fmt::format("{} and {}", forth, back);
}

std::string ChangeNames::tuned(const Change& change) const {
  if (change.kind == ChangeKind::Channels) return change.channel;
  return change.kind == ChangeKind::Policies ? describe(change.policies) : fmt::format("{}", change.metric);
}

std::string ChangeNames::describe(std::span<const Segment> segments) const {
  std::vector<std::string> stops;
  for (const Segment& segment : segments) {
    if (segment.kind == SegmentKind::Link) {
      stops.push_back(names_.link(segment.index).text());
    } else if (&segment != &segments.back()) {
      stops.push_back(names_.node(segment.index));
    }
  }
  return stops.empty() ? "shortest paths" : fmt::format("via {}", fmt::join(stops, ", "));
}

std::string ChangeNames::describe(std::span<const PeriodPolicy> policies) const {
  if (policies.empty()) return describe(std::span<const Segment>());
  if (!policies.front().period) return describe(policies.front().segments);
  const std::span<const std::string> periods = names_.network().periods();
  std::vector<std::string> runs;
  for (std::size_t first = 0, last = 0; first < policies.size(); first = ++last) {
    const auto goesOn = [&](const PeriodPolicy& next) {
      return next.period == *policies[last].period + 1 && next.segments == policies[first].segments;
    };
    while (last + 1 < policies.size() && goesOn(policies[last + 1])) ++last;
    const std::string& from = periods[*policies[first].period];
    const std::string when =
        first == last ? "in " + from : fmt::format("from {} to {}", from, periods[*policies[last].period]);
    runs.push_back(fmt::format("{} {}", describe(policies[first].segments), when));
  }
  return fmt::format("{}", fmt::join(runs, "; "));
}

}  // namespace cglad
