#include "model/radios/cells.h"

#include <fmt/format.h>

#include <map>
#include <string_view>
#include <tuple>

#include "base/disjoint_sets.h"
#include "base/text.h"
#include "model/checks.h"
#include "model/rules.h"

namespace cglad::radios {

std::vector<std::vector<LinkIndex>> findCells(const detail::Topology& topology) {
  const std::vector<Link>& links = topology.links;
  DisjointSets joined(links.size());
  // A radio goes by its node, and by its name or else its channel.
  std::map<std::tuple<NodeIndex, std::string_view, std::string_view>, LinkIndex> firstLinks;
  const auto attach = [&](LinkIndex l, NodeIndex node, std::string_view radio) {
    const Link& link = links[l];
    const std::string_view channel = radio.empty() ? std::string_view(link.channel) : "";
    const LinkIndex first = firstLinks.try_emplace({node, radio, channel}, l).first->second;
    joined.join(first, l);
    if (links[first].channel == link.channel) return;
    throw InputError(fmt::format(
        "the radio {} of node {} is on channel {} in link {} and on {} in link {}; give its links one channel, or give "
        "each radio a name of its own",
        inQuotes(radio), inQuotes(topology.nodes[node].id), inQuotes(links[first].channel), inQuotes(links[first].id),
        inQuotes(link.channel), inQuotes(link.id)));
  };
  for (LinkIndex l = 0; l < links.size(); ++l) {
    if (!isWireless(links[l])) continue;
    attach(l, links[l].source, links[l].sourceRadio);
    attach(l, links[l].target, links[l].targetRadio);
  }
  std::vector<std::vector<LinkIndex>> cells;
  std::vector<std::size_t> cellOf(links.size());
  for (LinkIndex l = 0; l < links.size(); ++l) {
    if (!isWireless(links[l])) continue;
    if (joined.find(l) == l) {
      cellOf[l] = cells.size();
      cells.emplace_back();
    }
    cells[cellOf[joined.find(l)]].push_back(l);
  }
  return cells;
}

void setChannels(detail::Topology& topology, std::span<const std::pair<LinkIndex, std::string>> channels) {
  const std::vector<std::vector<LinkIndex>> cells = findCells(topology);
  std::vector<std::span<const LinkIndex>> cellOf(topology.links.size());
  for (const std::vector<LinkIndex>& cell : cells) {
    for (const LinkIndex l : cell) cellOf[l] = cell;
  }
  for (const auto& [named, channel] : channels) {
    const Element element("links", named, topology.links[named].id);
    if (cellOf[named].empty()) element.refuse("it has no channel to change; name a wireless link");
    element.checkName("channel", channel);
    const std::string radio = "radio:" + topology.links[cellOf[named].front()].id;
    for (const LinkIndex l : cellOf[named]) {
      Link& link = topology.links[l];
      link.channel = channel;
      if (link.sourceRadio.empty()) link.sourceRadio = radio;
      if (link.targetRadio.empty()) link.targetRadio = radio;
    }
  }
}

}  // namespace cglad::radios
