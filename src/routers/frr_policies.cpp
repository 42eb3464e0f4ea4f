// FRR's pathd knows a policy by its colour and its endpoint, the target's address. Neither depends on the solution, so
// the rules that steer traffic into a policy outlast it, and one file undoes any plan for the same traffic.

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/buckets.h"
#include "base/text.h"
#include "model/rules.h"
#include "model/storage.h"
#include "routers/frr_reach.h"
#include "routers/label_book.h"
#include "routers/refusals.h"
#include "routers/safe_names.h"
#include "routers/safety.h"
#include "routers/targets.h"

namespace cglad::routers {
namespace {

/// That of the first commodity between two nodes. The next between them has the next colour.
constexpr std::uint32_t kFirstColour = 21'100;
/// FRR's MPLS_MAX_LABELS. Its configuration takes longer lists, which older releases then write past an array's end.
constexpr std::uint32_t kMostLabels = 16;

/// Where a commodity's policy stands at its source, if it has one.
struct PolicySlot {
  CommodityIndex commodity = 0;
  std::uint32_t colour = 0;
  std::string endpoint;

  [[nodiscard]] std::string key() const { return fmt::format("color {} endpoint {}", colour, endpoint); }
  [[nodiscard]] std::string listName() const { return fmt::format("cglad-{}-{}", colour, endpoint); }
};

/// For the commodities of one source. A target without an address can have no policy.
std::vector<PolicySlot> policySlots(const Network& network, std::span<const CommodityIndex> commodities) {
  std::vector<PolicySlot> slots;
  std::map<NodeIndex, std::uint32_t> countsByTarget;
  for (const CommodityIndex c : commodities) {
    const NodeIndex target = network.commodities()[c].target;
    const auto address = IpPrefix::parse(network.nodes()[target].address);
    if (address) slots.push_back({c, kFirstColour + countsByTarget[target]++, address->address()});
  }
  return slots;
}

RouterFile vtyshFile(NodeIndex source, const std::string& name, std::string_view purpose, std::string_view lines) {
  return {source, name,
          fmt::format("! {} Run: vtysh -f {}\n! {}.\n{}", kSignature, name, purpose, underTrafficEngineering(lines))};
}

class FrrWriter {
 public:
  FrrWriter(const Network& network, std::span<const std::vector<Segment>> policies)
      : network_(network), policies_(policies), labels_(network) {}

  [[nodiscard]] RouterFile configuration(NodeIndex source, std::span<const PolicySlot> slots) const {
    std::string lines;
    for (const PolicySlot& slot : slots) {
      if (!policies_[slot.commodity].empty()) lines += segmentList(slot) + policy(slot);
    }
    const std::string name = safeNodeName(network_, source);
    const std::string purpose =
        fmt::format("{}. If it has an earlier plan, first run {}.undo",
                    lines.empty() ? "This router needs no policy" : "It gives this router its policies", name);
    return vtyshFile(source, name + ".conf", purpose, lines);
  }

  [[nodiscard]] RouterFile undoing(NodeIndex source, std::span<const PolicySlot> slots) const {
    std::string lines;
    for (const PolicySlot& slot : slots) {
      lines += fmt::format("  no policy {}\n  no segment-list {}\n", slot.key(), slot.listName());
    }
    return vtyshFile(source, safeNodeName(network_, source) + ".undo",
                     "It removes the policies of any plan for this traffic", lines);
  }

 private:
  [[nodiscard]] std::string segmentList(const PolicySlot& slot) const {
    std::string lines = fmt::format("  segment-list {}\n", slot.listName());
    std::size_t index = 0;
    for (const Segment segment : policies_[slot.commodity]) {
      index += 10;
      lines += fmt::format("   index {} mpls label {}\n", index, labels_.labelOf(segment, slot.commodity));
    }
    return lines + "  exit\n";
  }

  [[nodiscard]] std::string policy(const PolicySlot& slot) const {
    return fmt::format(
        "  policy {}\n   name cglad-{}\n   candidate-path preference 100 name cglad explicit segment-list {}\n  exit\n",
        slot.key(), safeCommodityName(network_, slot.commodity), slot.listName());
  }

  const Network& network_;
  std::span<const std::vector<Segment>> policies_;
  LabelBook labels_;
};

void checkDepth(const Network& network, CommodityIndex commodity, std::size_t segments) {
  const NodeIndex source = network.commodities()[commodity].source;
  const std::optional<std::uint32_t> own = network.nodes()[source].maxSegments;
  const std::uint32_t most = std::min(own.value_or(kMostLabels), kMostLabels);
  if (segments <= most) return;
  const std::string limit = own == most ? nodeInMessage(network, source) + " has a max_segments of" : "FRR takes only";
  const std::string remedy =
      most == 0 ? "raise that, as it can steer no traffic" : fmt::format("solve again with --segments {}", most);
  throw InputError(fmt::format("the route of {} takes {}, but {} {}; {}", commodityInMessage(network, commodity),
                               counted(segments, "segment", "segments"), limit, most, remedy));
}

/// `targets` are those of the policies. Each must be the only node with its address.
void checkEndpoints(const Network& network, const std::map<NodeIndex, IpPrefix>& targets, const WarningHandler& warn) {
  std::map<IpPrefix, NodeIndex> targetsByHost;
  std::optional<NodeIndex> withoutHost;
  for (const auto& [target, address] : targets) {
    targetsByHost.emplace(address.host(), target);
    if (!address.namesHost() && !withoutHost) withoutHost = target;
  }
  for (NodeIndex node = 0; node < network.nodes().size(); ++node) {
    const auto address = IpPrefix::parse(network.nodes()[node].address);
    const auto target = address ? targetsByHost.find(address->host()) : targetsByHost.end();
    if (target == targetsByHost.end() || target->second == node) continue;
    throw InputError(
        fmt::format("{} and {} both have the address {}, so FRR cannot tell policies to them apart; give each its own",
                    nodeInMessage(network, target->second), nodeInMessage(network, node), target->first.address()));
  }
  if (!withoutHost) return;
  warn(
      fmt::format("the address of {} is a whole network, but BGP steers into a policy by its next hop; give the "
                  "router's own address",
                  nodeInMessage(network, *withoutHost)));
}

/// Node segments, and the commodities without a policy, go where the routers' own shortest paths lead.
void warnOfOtherShortestPaths(const Network& network, const WarningHandler& warn) {
  // A deserialized network has only its options.
  if (NetworkAccess::topology(network)->hasReplacedMetrics || !network.inputOptions().metric.empty()) {
    warn("the solution is for the metrics of --metric, and its policies hold only if the routers have those too");
  }
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    if (isUsable(network, network.links()[l])) continue;
    return warn(fmt::format("the policies hold only if the routers do not use the links of capacity 0, such as {}",
                            linkInMessage(network, l)));
  }
}

void warnOfAdjacencyLabels(const Network& network, InstalledPolicies policies, const WarningHandler& warn) {
  const auto linkIn = [](const std::vector<Segment>& policy) {
    return std::ranges::find(policy, SegmentKind::Link, &Segment::kind);
  };
  const auto hasLink = [&](const std::vector<Segment>& policy) { return linkIn(policy) != policy.end(); };
  const auto first = std::ranges::find_if(policies, hasLink);
  if (first == policies.end()) return;
  warn(fmt::format(
      "{} an adjacency label, as for {}, since no node label gives the same path; FRR hands out a new one "
      "when the link flaps, so then read its database and export again",
      counted(static_cast<std::size_t>(std::ranges::count_if(policies, hasLink)), "policy needs", "policies need"),
      linkInMessage(network, linkIn(*first)->index)));
}

}  // namespace

std::string underTrafficEngineering(std::string_view lines) {
  return lines.empty() ? "" : fmt::format("segment-routing\n traffic-eng\n{} exit\nexit\n", lines);
}

Export frrPolicies(const Solution& solution, InstalledPolicies policies, const ExportOptions& options) {
  const WarningHandler& warn = options.onWarning;
  const Network& network = solution.network;
  Export exported;
  std::map<NodeIndex, IpPrefix> targets;
  for (CommodityIndex c = 0; c < policies.size(); ++c) {
    if (policies[c].empty()) continue;
    checkDepth(network, c, policies[c].size());
    const NodeIndex target = network.commodities()[c].target;
    if (!targets.contains(target)) targets.emplace(target, addressOfEnd(network, target, c));
    ++exported.steeredCount;
  }
  checkEndpoints(network, targets, warn);
  warnOfOtherShortestPaths(network, warn);

  const Buckets<CommodityIndex> bySource(network.nodes().size(), [&](const auto& add) {
    for (CommodityIndex c = 0; c < policies.size(); ++c) add(network.commodities()[c].source, c);
  });
  const FrrWriter writer(network, policies);
  bool hasSeveralColours = false;
  for (NodeIndex source = 0; source < network.nodes().size(); ++source) {
    if (bySource[source].empty()) continue;
    const std::vector<PolicySlot> slots = policySlots(network, bySource[source]);
    hasSeveralColours |= std::ranges::any_of(slots, [](const PolicySlot& slot) { return slot.colour != kFirstColour; });
    exported.files.push_back(writer.configuration(source, slots));
    exported.files.push_back(writer.undoing(source, slots));
  }
  checkLabelsAreUnderstood(network, policies, options);
  checkTransitIsNotCountedOn(network, policies, options);
  checkPoliciesAreSafe(solution, policies, options);
  warnOfAdjacencyLabels(network, policies, warn);
  if (hasSeveralColours && exported.steeredCount > 0) {
    warn(fmt::format("commodities between the same two nodes differ only by colour, from {} up; steer each by its own",
                     kFirstColour));
  }
  return exported;
}

}  // namespace cglad::routers
