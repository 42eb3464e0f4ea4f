#include "verify/air/air_checks.h"

#include <algorithm>
#include <iterator>
#include <vector>

#include "base/numbers.h"
#include "base/text.h"
#include "model/radios/air.h"
#include "verify/air/conflicts.h"

namespace cglad::checker {
namespace {

std::vector<ResourceIndex> airtimeOf(const Network& network, LinkIndex link) {
  std::vector<ResourceIndex> found;
  std::ranges::copy_if(network.links()[link].resources, std::back_inserter(found),
                       [&](ResourceIndex r) { return network.resources()[r].kind == ResourceKind::Airtime; });
  return found;
}

/// Returns the wireless links that can carry anything.
std::vector<LinkIndex> checkResourcesConflict(const Earshot& earshot, Findings& findings) {
  const Network& network = earshot.network();
  std::vector<std::vector<LinkIndex>> users(network.resources().size());
  std::vector<LinkIndex> wireless;
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    const Link& link = network.links()[l];
    if (isWireless(link) && link.rate > 0) wireless.push_back(l);
    for (const ResourceIndex r : airtimeOf(network, l)) {
      users[r].push_back(l);
      if (network.resources()[r].capacity > link.airtime)
        findings.fault("{} has more airtime than {}", resourceName(network, r), linkName(network, l));
    }
  }
  for (ResourceIndex r = 0; r < users.size(); ++r) {
    if (!earshot.allConflict(users[r])) findings.fault("the links of {} do not all conflict", resourceName(network, r));
  }
  return wireless;
}

std::string describeSet(const Network& network, std::span<const LinkIndex> links) {
  return fmt::format("{} on channel {}, {} among them,", counted(links.size(), "link", "links"),
                     inQuotes(network.links()[links.front()].channel), linkName(network, links.front()));
}

}  // namespace

void checkAirtime(const Network& network, std::span<const Sum> linkFlows, double share, int threads,
                  Findings& findings) {
  if (std::ranges::none_of(network.links(), isWireless)) return;
  const Earshot earshot(network);
  std::vector<LinkIndex> used = checkResourcesConflict(earshot, findings);
  std::erase_if(used, [&](LinkIndex l) { return !(linkFlows[l] > 0); });
  std::vector<double> shares(linkFlows.size());
  for (const LinkIndex l : used) {
    const Link& link = network.links()[l];
    const std::vector<ResourceIndex> sets = airtimeOf(network, l);
    const double channels = sets.empty() ? link.airtime : network.resources()[sets.front()].capacity;
    shares[l] = static_cast<double>(linkFlows[l]) * link.overhead / link.rate / channels;
  }
  const double limit = share + (kFeasibilityTolerance * std::max(1.0, share));
  const std::vector<LinkIndex> overfull = Conflicts(earshot, used, false).findHeavierThan(limit, shares, threads);
  if (overfull.empty()) return;
  double sum = 0;
  for (const LinkIndex l : overfull) sum += shares[l];
  const auto [taken, allowed] = formatApart(sum, share);
  findings.fault("{} all conflict and overfill the air: they take {} of it, above the {} allowed",
                 describeSet(network, overfull), taken, allowed);
}

void checkAirtimeIsListed(const Network& network, Findings& findings) {
  if (std::ranges::none_of(network.links(), isWireless)) return;
  radios::checkNotDense(network, "the check of this result");
  const Earshot earshot(network);
  std::vector<std::vector<ResourceIndex>> setsOf(network.links().size());
  for (LinkIndex l = 0; l < setsOf.size(); ++l) setsOf[l] = airtimeOf(network, l);
  Conflicts(earshot, checkResourcesConflict(earshot, findings), false)
      .forEachMaximalSet([&](std::span<const LinkIndex> links) {
        std::vector<ResourceIndex> common = setsOf[links.front()];
        for (const LinkIndex l : links) {
          std::erase_if(common, [&](ResourceIndex r) { return !std::ranges::binary_search(setsOf[l], r); });
        }
        if (common.empty()) findings.fault("{} all conflict, but share no resource", describeSet(network, links));
      });
}

}  // namespace cglad::checker
