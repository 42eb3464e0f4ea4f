// OSPF's router LSAs and network LSAs (RFC 2328, A.4.2 and A.4.3), as ospfd prints them.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "base/text.h"
#include "io/frr/link_state.h"
#include "io/text/words.h"

namespace cglad::io::frr {
namespace {

constexpr std::string_view kAddNetworkLsas = "add `show ip ospf database network json` to the file";
constexpr Note kUncheckedLan{
    "took every router to be alive that claims a place on", "LAN", "LANs", "", NoteKind::Assumed, kAddNetworkLsas};

/// An LSA of this age has been withdrawn.
constexpr std::uint32_t kMaxAge = 3600;
constexpr std::uint64_t kBorderFlag = 1;

/// A router id, an IPv4 address, a mask, or the index of an interface: OSPF prints them all alike.
struct Dotted {
  IpPrefix host;
  std::uint32_t number = 0;

  [[nodiscard]] std::string vertex() const { return std::to_string(number); }
};

std::optional<Dotted> parseDotted(std::string_view text) {
  const std::optional<IpPrefix> address = IpPrefix::parse(text);
  if (!address || address->isIpv6()) return std::nullopt;
  Dotted dotted{address->host()};
  const std::string plain = address->address();
  for (const std::string_view part : split(plain, ".")) {
    std::uint32_t byte = 0;
    std::from_chars(part.data(), part.data() + part.size(), byte);
    dotted.number = dotted.number << 8U | byte;
  }
  return dotted;
}

Dotted dottedIn(Value value) {
  const std::optional<Dotted> dotted = parseDotted(value.string());
  if (!dotted) value.refuseType("an IPv4 address");
  return *dotted;
}

struct RouterLink {
  std::size_t offset = 0;
  bool isVirtual = false;
  std::optional<Dotted> neighbour;
  std::optional<Dotted> designated;
  std::optional<Dotted> interface;
  std::optional<IpPrefix> stub;
  std::uint32_t cost = 0;
};

struct Lsa {
  std::size_t offset = 0;
  Dotted id;
  bool isBorder = false;
  std::vector<RouterLink> links;
  std::set<std::string> attachedRouters;
};

using LsasByArea = std::map<IpPrefix, std::vector<Lsa>>;

RouterLink routerLinkIn(Value object) {
  RouterLink link{.offset = object.offset()};
  std::optional<Dotted> network;
  std::optional<Dotted> mask;
  forEachStated(object, [&](std::string_view key, Value value) {
    if (key == "linkType") link.isVirtual = value.string() == "a Virtual Link";
    if (key == "neighborRouterId") link.neighbour = dottedIn(value);
    if (key == "designatedRouterAddress") link.designated = dottedIn(value);
    if (key == "routerInterfaceAddress") link.interface = dottedIn(value);
    if (key == "networkAddress") network = dottedIn(value);
    if (key == "networkMask") mask = dottedIn(value);
    if (key == "tos0Metric") link.cost = unsignedIn(value);
  });
  if (network && mask) {
    link.stub = IpPrefix::parse(fmt::format("{}/{}", network->host.address(), std::countl_one(mask->number)));
  } else if (!(link.neighbour || link.designated) || !link.interface || link.cost == 0) {
    object.refuse("the link lacks its neighbour, its address or its cost; save the database again, as it is printed");
  }
  return link;
}

/// Absent for one that is withdrawn.
std::optional<Lsa> lsaIn(Value object) {
  Lsa lsa{.offset = object.offset()};
  bool hasId = false;
  bool isWithdrawn = false;
  forEachStated(object, [&](std::string_view key, Value value) {
    if (key == "linkStateId") lsa.id = dottedIn(value);
    if (key == "linkStateId") hasId = true;
    if (key == "lsaAge") isWithdrawn = unsignedIn(value) >= kMaxAge;
    if (key == "flags") lsa.isBorder = (flagsIn(value) & kBorderFlag) != 0;
    if (key == "routerLinks") value.forEachMember([&](Value link) { lsa.links.push_back(routerLinkIn(link)); });
    // FRR has both spellings.
    if (key != "attchedRouters" && key != "attachedRouters") return;
    value.forEachMember([&](Value router) {
      if (const auto id = parseDotted(router.key())) lsa.attachedRouters.insert(id->vertex());
    });
  });
  if (!hasId) object.refuse("the LSA has no \"linkStateId\"; save the database again, as it is printed");
  return isWithdrawn ? std::nullopt : std::optional(std::move(lsa));
}

void readLsas(Value states, std::optional<LsasByArea>& lsas) {
  if (lsas) states.refuse(kSecondDatabase);
  lsas.emplace();
  forEachStated(states, [&](std::string_view key, Value areas) {
    if (key != "areas") return;
    forEachStated(areas, [&](std::string_view name, Value list) {
      const std::optional<Dotted> area = parseDotted(name);
      if (!area) list.refuse(fmt::format("{} is not the id of an area, such as 0.0.0.0", inQuotes(name)));
      list.forEachItem([&](Value item) {
        if (std::optional<Lsa> lsa = lsaIn(item)) (*lsas)[area->host].push_back(std::move(*lsa));
      });
    });
  });
}

std::string lanOf(const Dotted& designated) { return designated.host.address(); }

/// A router LSA names the neighbour, but not its address. That is the one in the same stub network.
void findFarAddresses(const std::vector<Lsa>& lsas, Area& area) {
  std::set<std::tuple<std::string, std::string, IpPrefix>> addresses;
  for (const Edge& edge : area.edges) {
    if (edge.local.ipv4) addresses.emplace(edge.local.vertex, edge.remote.vertex, *edge.local.ipv4);
  }
  std::set<std::pair<std::string, IpPrefix>> stubs;
  for (const Lsa& lsa : lsas) {
    for (const RouterLink& link : lsa.links) {
      if (link.stub && link.stub != link.stub->host()) stubs.emplace(lsa.id.vertex(), link.stub->network());
    }
  }
  for (Edge& edge : area.edges) {
    const auto after = edge.local.ipv4 ? stubs.upper_bound({edge.local.vertex, *edge.local.ipv4}) : stubs.begin();
    if (after == stubs.begin()) continue;
    const auto& [owner, stub] = *std::prev(after);
    const auto far = addresses.lower_bound({edge.remote.vertex, edge.local.vertex, stub});
    if (owner != edge.local.vertex || !stub.contains(*edge.local.ipv4) || far == addresses.end()) continue;
    const auto& [from, to, address] = *far;
    if (from == edge.remote.vertex && to == edge.local.vertex && stub.contains(address)) edge.remote.ipv4 = address;
  }
}

class OspfParser {
 public:
  OspfParser(const Source& source, Notes& notes) : source_(source), notes_(notes) {}

  void read(const Source& json) {
    JsonDocument document(json);
    document.read({});
    document.peekEach([](std::string_view) { return true; },
                      [&](Value member) {
                        // With `vrf NAME`, all stands under that name.
                        if (!readMember(member) && member.type() == JsonType::Object)
                          member.forEachMember([&](Value inner) { readMember(inner); });
                      });
  }

  LinkState finish() {
    if (!routerLsas_) source_.refuse(fmt::format("found no router LSAs; save the output of {}", kOspfRoutersCommand));
    for (const auto& [id, lsas] : *routerLsas_) {
      Area area{.name = "area " + id.address(), .isBackbone = id.address() == "0.0.0.0"};
      for (const Lsa& lsa : lsas) addRouter(lsa, area);
      findFarAddresses(lsas, area);
      networkLsas_ ? addLans((*networkLsas_)[id], area) : addClaimedLans(lsas, area);
      state_.areas.push_back(std::move(area));
    }
    return std::move(state_);
  }

 private:
  bool readMember(Value member) {
    if (member.key() == "routerId") {
      const std::string viewer = dottedIn(member).vertex();
      if (!state_.viewer.empty() && state_.viewer != viewer) member.refuse(kSecondDatabase);
      state_.viewer = viewer;
    } else if (member.key() == "routerLinkStates") {
      readLsas(member, routerLsas_);
    } else if (member.key() == "networkLinkStates") {
      readLsas(member, networkLsas_);
    } else {
      return false;
    }
    return true;
  }

  void addRouter(const Lsa& lsa, Area& area) {
    const std::string vertex = lsa.id.vertex();
    const std::string name = inQuotes(lsa.id.host.address());
    if (!area.routers.insert(vertex).second)
      source_.refuse(lsa.offset, fmt::format("{} is listed twice; save the database again, as it is printed", name));
    if (known_.insert(vertex).second)
      state_.routers.push_back({.offset = lsa.offset, .id = vertex, .routerId = lsa.id.host});
    if (lsa.isBorder) area.borders.insert(vertex);
    for (const RouterLink& link : lsa.links) {
      if (link.isVirtual) {
        source_.refuse(link.offset,
                       fmt::format("{} has a virtual link, which leads the backbone through another area and is not "
                                   "modelled; plan that area alone, from the database of a router that is in no other",
                                   name));
      }
      if (!link.stub) area.edges.push_back(edgeOf(link, vertex));
      if (link.stub && link.stub == link.stub->host()) state_.loopbacks.push_back({*link.stub, vertex});
    }
  }

  static Edge edgeOf(const RouterLink& link, const std::string& vertex) {
    constexpr std::uint32_t kLowestAddress = 1U << 24U;
    Edge edge{.offset = link.offset, .origin = Origin::Ospf, .local = {vertex}, .metric = link.cost};
    edge.remote.vertex = link.neighbour ? link.neighbour->vertex() : lanOf(*link.designated);
    // An unnumbered interface gives its index.
    if (link.interface->number < kLowestAddress) {
      edge.local.identifier = link.interface->number;
    } else {
      edge.local.ipv4 = link.interface->host;
    }
    return edge;
  }

  static void addLans(const std::vector<Lsa>& networkLsas, Area& area) {
    for (const Lsa& lsa : networkLsas)
      area.lans[lanOf(lsa.id)].insert(lsa.attachedRouters.begin(), lsa.attachedRouters.end());
  }

  /// Of two routers, the one that is left withdraws its claim. Among more, only the network LSA shows who has gone.
  void addClaimedLans(const std::vector<Lsa>& routerLsas, Area& area) {
    for (const Lsa& lsa : routerLsas) {
      for (const RouterLink& link : lsa.links) {
        if (link.designated) area.lans[lanOf(*link.designated)].insert(lsa.id.vertex());
      }
    }
    std::set<std::pair<std::string, std::string>> listed;
    for (const Edge& edge : area.edges) listed.emplace(edge.local.vertex, edge.remote.vertex);
    std::set<std::string> unanswered;
    for (const auto& [from, to] : listed) {
      if (!area.lans.contains(to) && !listed.contains({to, from})) unanswered.insert(from);
    }
    for (const Lsa& lsa : routerLsas) {
      for (const RouterLink& link : lsa.links) {
        if (!link.designated || area.lans[lanOf(*link.designated)].size() <= 2) continue;
        notes_.name(kUncheckedLan, lanOf(*link.designated));
        if (!unanswered.contains(lsa.id.vertex())) continue;
        source_.refuse(link.offset, fmt::format("{} claims a place on a LAN, but may be dead, since a neighbour no "
                                                "longer lists it; {}",
                                                inQuotes(lsa.id.host.address()), kAddNetworkLsas));
      }
    }
  }

  const Source& source_;
  Notes& notes_;
  std::optional<LsasByArea> routerLsas_;
  std::optional<LsasByArea> networkLsas_;
  std::set<std::string> known_;
  LinkState state_{.isOspf = true};
};

}  // namespace

LinkState parseOspf(const std::vector<Source>& jsons, Notes& notes) {
  // The last has the lines of all.
  OspfParser parser(jsons.back(), notes);
  for (const Source& json : jsons) parser.read(json);
  return parser.finish();
}

}  // namespace cglad::io::frr
