#include "model/purchases/uplinks.h"

#include <algorithm>
#include <vector>

#include "base/sorted.h"
#include "cglad/builder.h"
#include "model/members.h"
#include "model/rules.h"

namespace cglad {
namespace {

std::vector<NodeIndex> radioSitesWithoutUplink(const Network& network, NodeIndex internet) {
  std::vector<NodeIndex> sites;
  std::vector<bool> hasUplink(network.nodes().size());
  hasUplink[internet] = true;
  for (const Link& link : network.links()) {
    if (isWireless(link)) sites.insert(sites.end(), {link.source, link.target});
    if (link.source == internet) hasUplink[link.target] = true;
  }
  sortWithoutRepeats(sites);
  std::erase_if(sites, [&](NodeIndex site) { return hasUplink[site]; });
  if (sites.empty()) throw InputError("no node has a radio and lacks an uplink; name the sites with --uplink-at NODE");
  return sites;
}

}  // namespace

Network withUplinksOnOffer(const Network& network, std::span<const OfferedModule> modules,
                           std::span<const NodeIndex> sites) {
  const std::optional<NodeIndex> internet = network.findNode(kInternet);
  if (!internet) throw InputError("the network has no node internet; name today's gateways with --gateway NODE");
  LinkSpec uplink{.source = std::string(kInternet), .capacity = 0, .bidirectional = true, .maxUpgrades = 1};
  for (const auto& [capacity, cost] : modules) {
    if (!capacity) throw InputError("a new uplink has no capacity yet for `same` to stand for; give a rate");
    uplink.upgrades.push_back({*capacity, cost});
  }
  // It is taken to be as good as the best link that there is.
  for (const Link& link : statedLinks(network)) {
    if (link.metric) uplink.metric = std::min(*link.metric, uplink.metric.value_or(kUnlimited));
  }
  std::vector<NodeIndex> chosen(sites.begin(), sites.end());
  sortWithoutRepeats(chosen);
  NetworkBuilder builder = NetworkBuilder::continuing(network);
  for (const NodeIndex site : chosen.empty() ? radioSitesWithoutUplink(network, *internet) : chosen) {
    uplink.target = network.nodes()[site].id;
    uplink.id = "uplink:" + uplink.target;
    builder.addLink(uplink);
  }
  return builder.build();
}

}  // namespace cglad
