// Finds the system id behind each LSP's host name.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/text.h"
#include "io/frr/lsps.h"

namespace cglad::io::frr {
namespace {

/// Routers of one name stand in the order of their ids.
void identifyByName(std::vector<System>& systems, const HostNames& hostNames) {
  std::map<std::string, std::vector<System*>> byName;
  for (System& system : systems) {
    if (!system.id) byName[system.vertex.name].push_back(&system);
  }
  for (const auto& [name, ids] : hostNames) {
    const std::vector<System*>& namesakes = byName[name];
    if (namesakes.size() != ids.size()) continue;
    auto id = ids.begin();
    for (System* system : namesakes) system->id = *id++;
  }
}

/// Where two entries have the same two addresses, turned round, each gives the id of the other's router.
void identifyByAddresses(std::vector<System>& systems) {
  struct Claims {
    std::set<System*> senders;
    std::set<SystemId> neighbours;
  };
  std::map<std::pair<IpPrefix, IpPrefix>, Claims> claims;
  for (System& system : systems) {
    for (const Neighbour& neighbour : system.neighbours) {
      const Edge& edge = neighbour.edge;
      if (neighbour.pseudonode != 0 || !edge.local.address() || !edge.remote.address()) continue;
      Claims& claim = claims[{*edge.local.address(), *edge.remote.address()}];
      claim.senders.insert(&system);
      claim.neighbours.insert(neighbour.system);
    }
  }
  std::map<System*, std::set<SystemId>> calledBy;
  for (const auto& [ends, claim] : claims) {
    const auto back = claims.find({ends.second, ends.first});
    if (back == claims.end() || claim.senders.size() > 1 || ends.first.isLinkLocal()) continue;
    calledBy[*claim.senders.begin()].insert(back->second.neighbours.begin(), back->second.neighbours.end());
  }
  for (const auto& [system, ids] : calledBy) {
    if (!system->id && ids.size() == 1) system->id = *ids.begin();
  }
}

/// The ids that some LSP lists as a neighbour, and that no system is known to have.
std::set<SystemId> unclaimedIds(const std::vector<System>& systems) {
  std::set<SystemId> ids;
  for (const System& system : systems) {
    for (const Neighbour& neighbour : system.neighbours) ids.insert(neighbour.system);
    for (const auto& [number, members] : system.pseudonodes) {
      for (const Neighbour& member : members) ids.insert(member.system);
    }
  }
  for (const System& system : systems) {
    if (system.id) ids.erase(*system.id);
  }
  return ids;
}

/// The systems between two known ones have the ids between those, if there are as many of each.
void identifyByOrder(std::vector<System>& systems) {
  const std::set<SystemId> unclaimed = unclaimedIds(systems);
  const auto isKnown = [](const System& system) { return system.id.has_value(); };
  for (auto begin = systems.begin(); (begin = std::find_if_not(begin, systems.end(), isKnown)) != systems.end();) {
    const auto end = std::find_if(begin, systems.end(), isKnown);
    const SystemId lowest = begin == systems.begin() ? 0 : *std::prev(begin)->id;
    std::vector<SystemId> between;
    for (auto id = unclaimed.lower_bound(lowest); id != unclaimed.end() && (end == systems.end() || *id < end->id);
         ++id)
      between.push_back(*id);
    if (std::ssize(between) == end - begin) {
      for (const SystemId id : between) (begin++)->id = id;
    }
    begin = end;
  }
}

/// A router, or with a number above 0 a LAN for which it speaks.
using Speaker = std::pair<SystemId, std::uint8_t>;

std::set<std::pair<Speaker, Speaker>> whoListsWhom(const std::vector<System>& systems) {
  std::set<std::pair<Speaker, Speaker>> listed;
  for (const System& system : systems) {
    if (!system.id) continue;
    for (const Neighbour& one : system.neighbours) listed.insert({{*system.id, 0}, {one.system, one.pseudonode}});
    for (const auto& [number, members] : system.pseudonodes) {
      for (const Neighbour& member : members) listed.insert({{*system.id, number}, {member.system, 0}});
    }
  }
  return listed;
}

[[noreturn]] void refuseDoubt(const System& system, const Source& source) {
  source.refuse(system.vertex.offset,
                fmt::format("the system id of {} is in doubt, as after a router has died; add the output of "
                            "`show isis hostname` to the file",
                            inQuotes(system.vertex.shownName())));
}

}  // namespace

void findSystemIds(Level& level, const HostNames& hostNames, const Source& source) {
  std::vector<System>& systems = level.systems;
  identifyByName(systems, hostNames);
  identifyByAddresses(systems);
  std::vector<const System*> leftToOrder;
  for (const System& system : systems) {
    if (!system.id) leftToOrder.push_back(&system);
  }
  identifyByOrder(systems);

  // Dead routers can shift the order, so it holds only for a router that all its neighbours then list in return.
  const auto listed = whoListsWhom(systems);
  const bool leavesIds = !unclaimedIds(systems).empty();
  for (const System* system : leftToOrder) {
    const auto listsIt = [&](const Neighbour& one) {
      return listed.contains({{one.system, one.pseudonode}, {*system->id, 0}});
    };
    if (system->id ? !std::ranges::all_of(system->neighbours, listsIt) : leavesIds) refuseDoubt(*system, source);
  }
  std::set<SystemId> taken;
  for (const System& system : systems) {
    if (system.id && !taken.insert(*system.id).second) refuseDoubt(system, source);
  }
}

}  // namespace cglad::io::frr
