// Each node on a route has a policy rule that sends the source's packets to a table of that source, and in that table a
// route to the target. The kernel tries rules one by one, so one for each source is far quicker than one for each
// commodity. A packet for which the table has no route goes on to the main table.

#include <fmt/format.h>

#include <cstdint>
#include <iterator>
#include <set>
#include <string>
#include <vector>

#include "routers/linux_addresses.h"
#include "routers/refusals.h"
#include "routers/route_forms.h"
#include "routers/safe_names.h"
#include "routers/targets.h"

namespace cglad::routers {
namespace {

/// Routes and rules bear a protocol number that no daemon uses, so they can be removed without knowing the plan that
/// made them. Each family has its own, so that a plan for one leaves the other's alone.
constexpr int kIpv4Protocol = 211;
constexpr int kIpv6Protocol = 212;
/// After the rules for local addresses and for VRFs, and before that for the main table.
constexpr int kRulePriority = 21'100;
/// A source's table is this plus its position.
constexpr std::uint32_t kFirstTable = 21'100'000;

/// What one node must do.
struct LinuxRouter {
  std::string routes;
  std::set<NodeIndex> sources;
};

class LinuxWriter {
 public:
  LinuxWriter(const Network& network, const LinuxAddresses& addresses)
      : network_(network), addresses_(addresses), protocol_(addresses.isIpv6 ? kIpv6Protocol : kIpv4Protocol) {}

  void addRoute(LinuxRouter& router, CommodityIndex commodity, LinkIndex link) const {
    const Commodity& ends = network_.commodities()[commodity];
    const IpPrefix& gateway = *addresses_.gateways[link];
    const bool changesFamily = gateway.isIpv6() && !addresses_.isIpv6;
    fmt::format_to(std::back_inserter(router.routes), "route replace {} via {}{} table {} protocol {} # {}\n",
                   addresses_.ends[ends.target]->text(), changesFamily ? "inet6 " : "", gateway.address(),
                   kFirstTable + ends.source, protocol_, safeCommodityName(network_, commodity));
    router.sources.insert(ends.source);
  }

  /// `ip -batch` ends at the first error, and to add a rule that is there is one. So the file first removes all.
  [[nodiscard]] RouterFile applyFile(NodeIndex node, const LinuxRouter& router) const {
    const std::string name = safeNodeName(network_, node) + ".apply";
    const std::string text = heading("It holds traffic to cglad's routes, in place of any earlier ones", name) +
                             flushRules() + flushRoutes() + router.routes + rules("add", router);
    return {node, name, text};
  }

  [[nodiscard]] RouterFile removeFile(NodeIndex node, const LinuxRouter& router) const {
    const std::string name = safeNodeName(network_, node) + ".remove";
    // Without -6, `rule flush` passes over IPv6 rules in silence, so those of this plan are also named.
    const std::string text = heading("It removes all of cglad's routes", name) + flushRoutes() +
                             (addresses_.isIpv6 ? rules("delete", router) : "") + flushRules();
    return {node, name, text};
  }

 private:
  [[nodiscard]] std::string heading(std::string_view purpose, std::string_view name) const {
    return fmt::format("# {} Run: ip {}-batch {}\n# {}.\n", kSignature, addresses_.isIpv6 ? "-6 " : "", name, purpose);
  }
  [[nodiscard]] std::string flushRules() const { return fmt::format("rule flush protocol {}\n", protocol_); }
  [[nodiscard]] std::string flushRoutes() const {
    return fmt::format("route flush table all protocol {}\n", protocol_);
  }

  [[nodiscard]] std::string rules(std::string_view verb, const LinuxRouter& router) const {
    std::string lines;
    for (const NodeIndex source : router.sources) {
      lines += fmt::format("rule {} from {} lookup {} priority {} protocol {}\n", verb, addresses_.ends[source]->text(),
                           kFirstTable + source, kRulePriority, protocol_);
    }
    return lines;
  }

  const Network& network_;
  const LinuxAddresses& addresses_;
  int protocol_;
};

}  // namespace

Export linuxRoutes(const Solution& solution, const WarningHandler& warn) {
  const Network& network = solution.network;
  const std::vector<std::vector<LinkIndex>> paths = routesAsLinks(solution);
  const LinuxAddresses addresses = linuxAddresses(network, paths);
  if (addresses.isIpv6) warn("the addresses are IPv6, so run these files with ip -6 -batch");

  const LinuxWriter writer(network, addresses);
  std::vector<LinuxRouter> routers(network.nodes().size());
  Export exported;
  for (CommodityIndex c = 0; c < paths.size(); ++c) {
    for (const LinkIndex link : paths[c]) writer.addRoute(routers[network.links()[link].source], c, link);
    if (!paths[c].empty()) ++exported.steeredCount;
  }
  for (NodeIndex node = 0; node < routers.size(); ++node) {
    const LinuxRouter router = std::move(routers[node]);
    exported.files.push_back(writer.applyFile(node, router));
    exported.files.push_back(writer.removeFile(node, router));
  }
  return exported;
}

}  // namespace cglad::routers
