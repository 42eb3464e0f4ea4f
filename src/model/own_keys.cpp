#include "model/own_keys.h"

#include <memory>
#include <utility>

namespace cglad {

const detail::OwnKeys& ownKeysOf(const detail::OwnKeysById& all, std::string_view id) {
  static const detail::OwnKeys kNone;
  const auto found = all.find(id);
  return found == all.end() ? kNone : found->second;
}

Network withTopologyKeys(Network network, detail::TopologyKeys keys) {
  if (keys == detail::TopologyKeys()) return network;
  auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  topology->ownKeys = std::move(keys);
  NetworkAccess::topology(network) = std::move(topology);
  return network;
}

Network withCommodityKeys(Network network, detail::OwnKeysById keys) {
  if (keys.empty()) return network;
  auto traffic = std::make_shared<detail::Traffic>(*NetworkAccess::traffic(network));
  traffic->ownKeys = std::move(keys);
  NetworkAccess::traffic(network) = std::move(traffic);
  return network;
}

}  // namespace cglad
