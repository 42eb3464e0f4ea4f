#include "io/counters/counter_finder.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"
#include "io/import/ports.h"
#include "model/addressing/addresses.h"
#include "model/circuits.h"
#include "model/members.h"

namespace cglad::io {
namespace {

bool isSamePort(std::string_view one, std::string_view other) {
  const PortName first(one);
  const PortName second(other);
  return !other.empty() && first.number == second.number && first.hasKindOf(second);
}

bool isSameHost(std::string_view one, std::string_view other) {
  const std::optional<IpPrefix> first = IpPrefix::parse(one);
  const std::optional<IpPrefix> second = first ? IpPrefix::parse(other) : std::nullopt;
  return second && first->host().text() == second->host().text();
}

}  // namespace

CounterFinder::CounterFinder(const Network& network, Notes& notes)
    : network_(network),
      nodes_(network),
      notes_(notes),
      reverses_(network.links().size()),
      ports_(network.nodes().size()) {
  for (const auto& [link, reverse] : findCircuits(network)) {
    reverses_[link] = reverse;
    if (reverse) reverses_[*reverse] = link;
  }
  for (LinkIndex l = 0; l < statedLinks(network).size(); ++l) {
    ports_[network.links()[l].source].push_back({l, true});
    ports_[network.links()[l].target].push_back({l, false});
  }
}

std::optional<NodeIndex> CounterFinder::node(std::string_view name) const {
  return name.empty() ? std::nullopt : std::optional(nodes_.find(name, notes_));
}

CounterFinder::Port CounterFinder::portOfLink(std::string_view id, std::optional<NodeIndex> near) const {
  const std::optional<LinkIndex> link = network_.findLink(id);
  if (!link) {
    Suggestion suggestion(id);
    for (const Link& known : network_.links()) suggestion.offer(known.id);
    throw InputError(
        fmt::format("{} is not a link of the network{}", inQuotes(id),
                    suggestion.hint("; remove the row, or give --column link= if that column holds no ids")));
  }
  const Link& ends = network_.links()[*link];
  if (!near || *near == ends.source || *near == ends.target) return {*link, !near || *near == ends.source};
  throw InputError(fmt::format("the link {} does not touch {}", inQuotes(id), inQuotes(network_.nodes()[*near].id)));
}

std::vector<CounterFinder::Port> CounterFinder::portsNamed(std::string_view name, std::optional<NodeIndex> near) const {
  std::vector<Port> exact;
  std::vector<Port> alike;
  for (NodeIndex n = near.value_or(0); n < (near ? *near + 1 : ports_.size()); ++n) {
    for (const Port port : ports_[n]) {
      const Link& link = network_.links()[port.link];
      const std::string& own = port.isAtSource ? link.sourcePort : link.targetPort;
      const bool isByAddress = isSameHost(name, port.isAtSource ? link.sourceAddress : link.targetAddress);
      if (isByAddress || (near && own == name) || (link.id == name && (near || port.isAtSource))) exact.push_back(port);
      if (near && isSamePort(name, own)) alike.push_back(port);
    }
  }
  return exact.empty() ? alike : exact;
}

Counter CounterFinder::counterAt(const std::vector<Port>& ports, Way way) const {
  const Link& first = network_.links()[ports.front().link];
  Counter counter{.node = ports.front().isAtSource ? first.source : first.target};
  for (const auto [link, isAtSource] : ports) {
    const std::optional<LinkIndex> counted = isAtSource == (way == Way::Out) ? link : reverses_[link];
    if (counted && std::ranges::count(counter.links, *counted) == 0) counter.links.push_back(*counted);
  }
  if (counter.links.empty()) {
    throw InputError(fmt::format("the link {} has no way back for this reading; add one, as with --links two-way",
                                 inQuotes(first.id)));
  }
  std::ranges::sort(counter.links);
  return counter;
}

Counter CounterFinder::counterBetween(NodeIndex near, NodeIndex far, Way way) const {
  Counter counter{.node = near};
  const bool isOut = way == Way::Out;
  for (const auto [link, isAtSource] : ports_[near]) {
    const Link& ends = network_.links()[link];
    if (isAtSource == isOut && (isOut ? ends.target : ends.source) == far) counter.links.push_back(link);
  }
  if (!counter.links.empty()) return counter;
  throw InputError(fmt::format(
      "the network has no link from {} to {}; add it, or remove the row. If the table holds demands, it is TRAFFIC",
      inQuotes(network_.nodes()[isOut ? near : far].id), inQuotes(network_.nodes()[isOut ? far : near].id)));
}

CounterFinder::Found CounterFinder::find(const RowNames& names, std::optional<Way> way) const {
  const std::optional<NodeIndex> near = node(names.source);
  const std::optional<NodeIndex> far = node(names.target);
  const std::vector<Port> ports = !names.link.empty()       ? std::vector{portOfLink(names.link, near)}
                                  : names.interface.empty() ? std::vector<Port>()
                                                            : portsNamed(names.interface, near);
  if (!ports.empty()) {
    const Link& link = network_.links()[ports.front().link];
    if (const NodeIndex other = ports.front().isAtSource ? link.target : link.source; far && *far != other) {
      throw InputError(fmt::format("the link {} leads to {}, and not to {}", inQuotes(link.id),
                                   inQuotes(network_.nodes()[other].id), inQuotes(names.target)));
    }
    return {counterAt(ports, way.value_or(Way::Out))};
  }
  if (near && far) {
    const Counter counter = counterBetween(*near, *far, way.value_or(Way::Out));
    const auto hasPort = [&](LinkIndex l) {
      const Link& link = network_.links()[l];
      return !(link.source == *near ? link.sourcePort : link.targetPort).empty();
    };
    if (names.interface.empty() || std::ranges::none_of(counter.links, hasPort))
      return {counter, !names.interface.empty()};
  }
  if (!names.interface.empty()) {
    throw InputError(fmt::format(
        "the interface {}{} is on no link of the network; give its link that source_port, or remove the row",
        inQuotes(names.interface), near ? " of " + inQuotes(names.source) : ""));
  }
  if (near) return {{.kind = way == Way::Out ? CounterKind::Egress : CounterKind::Ingress, .node = *near}};
  if (far && !way) return {{.kind = CounterKind::Egress, .node = *far}};
  throw InputError("the row names no link and no source; fill one in, or remove the row");
}

}  // namespace cglad::io
