#include "model/own_keys.h"

#include <memory>
#include <utility>

#include "model/building/draft.h"

namespace cglad {

const detail::OwnKeys& ownKeysOf(const detail::OwnKeysById& all, std::string_view id) {
  static const detail::OwnKeys kNone;
  const auto found = all.find(id);
  return found == all.end() ? kNone : found->second;
}

detail::TopologyKeys& topologyKeysOf(NetworkBuilder& builder) { return NetworkAccess::draft(builder).topology.ownKeys; }

NewElements::NewElements(NetworkBuilder& builder)
    : draft_(NetworkAccess::draft(builder)),
      firstLink_(draft_.topology.links.size()),
      firstCommodity_(draft_.traffic.ids.size()) {}

void NewElements::give(const detail::OwnKeys& keys) const {
  if (keys.members.empty() && keys.modules.empty()) return;
  detail::Topology& topology = draft_.topology;
  detail::Traffic& traffic = draft_.traffic;
  for (std::size_t l = firstLink_; l < topology.links.size(); ++l) topology.ownKeys.links[topology.links[l].id] = keys;
  for (CommodityIndex c = firstCommodity_; c < traffic.ids.size(); ++c) traffic.ownKeys.emplace(traffic.ids[c], keys);
}

Network withCommodityKeys(Network network, detail::OwnKeysById keys) {
  if (keys.empty()) return network;
  auto traffic = std::make_shared<detail::Traffic>(*NetworkAccess::traffic(network));
  traffic->ownKeys = std::move(keys);
  NetworkAccess::traffic(network) = std::move(traffic);
  return network;
}

}  // namespace cglad
