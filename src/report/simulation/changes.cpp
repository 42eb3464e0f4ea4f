#include "report/simulation/changes.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <string_view>

#include "base/numbers.h"
#include "base/text.h"
#include "report/simulation/findings.h"
#include "report/summary/layout.h"

namespace cglad {
namespace {

using evaluation::Differences;
using evaluation::Fate;

std::string movement(double before, double after) {
  if (!isAbove(before, after) && !isAbove(after, before)) return "stays at " + formatPeak(after);
  const auto [from, to] = formatPeaksApart(before, after);
  return fmt::format("{} from {} to {}", after > before ? "rises" : "falls", from, to);
}

}  // namespace

double peakBefore(const Simulation& simulation, const Differences& differences, std::size_t failure) {
  const std::optional<std::uint32_t> old = differences.failures[failure];
  return old ? simulation.before->failures[*old].value : *simulation.before->value;
}

std::vector<std::uint32_t> worsenedFailures(const Simulation& simulation, const Differences& differences) {
  std::vector<std::uint32_t> worse;
  for (std::uint32_t f = 0; f < simulation.failures.size(); ++f) {
    if (isAbove(simulation.failures[f].value, peakBefore(simulation, differences, f))) worse.push_back(f);
  }
  std::ranges::stable_sort(worse, std::greater<>(), [&](std::uint32_t f) { return simulation.failures[f].value; });
  return worse;
}

std::string whatDiffers(const Simulation& simulation, const Differences& differences) {
  std::vector<std::string> parts;
  const auto add = [&](std::size_t count, std::string_view singular, std::string_view plural) {
    if (count > 0) parts.push_back(counted(count, singular, plural));
  };
  const auto countNew = [](const Counterparts& all) {
    return static_cast<std::size_t>(std::ranges::count(all, std::optional<std::uint32_t>()));
  };
  add(countNew(differences.links), "new link", "new links");
  add(differences.removedLinks.size(), "removed link", "removed links");
  add(differences.changedMetrics, "changed metric", "changed metrics");
  add(differences.changedOutages, "link with other outages", "links with other outages");
  add(differences.changedDelaysOrOverheads, "changed delay or overhead", "changed delays or overheads");
  add(differences.changedCapacities, "changed capacity", "changed capacities");
  add(differences.changedPolicies, "changed policy", "changed policies");
  add(countNew(differences.commodities), "new commodity", "new commodities");
  add(differences.removedCommodities.size(), "removed commodity", "removed commodities");
  add(differences.changedDemands, "changed demand", "changed demands");
  if (!simulation.installed.empty()) parts.emplace_back("the installed routes");
  if (parts.empty()) return "Both versions have the same links, metrics, capacities, policies and demands.";
  return fmt::format("What differs from the version before: {}.", listOf(parts, parts.size()));
}

std::string headlineOfChanges(const Simulation& simulation) {
  const Simulation& before = *simulation.before;
  std::string intact = "The peak " + movement(*before.value, *simulation.value);
  if (simulation.failures.empty()) return intact;
  return fmt::format("{}; at worst, it {}", intact, movement(before.worst.value, simulation.worst.value));
}

std::vector<std::string> alertsOfChanges(const Simulation& simulation, const Differences& differences) {
  std::vector<std::string> alerts;
  const auto add = [&](std::size_t count, std::string_view singular, std::string_view plural, std::string_view what) {
    if (count > 0) alerts.push_back(fmt::format("{} {}.", counted(count, singular, plural), what));
  };
  if (!sendsOnlyWeights(simulation.network)) {
    const auto fittedBefore = [&](std::uint32_t f) {
      return isOverloaded(simulation.failures[f].value) && !isOverloaded(peakBefore(simulation, differences, f));
    };
    const auto count = std::ranges::count_if(worsenedFailures(simulation, differences), fittedBefore);
    add(static_cast<std::size_t>(count), "failure that fitted before now overloads",
        "failures that fitted before now overload", "the network");
  }
  const std::vector<Fate> fates = evaluation::fatesIn(simulation);
  const std::vector<Fate> fatesBefore = evaluation::fatesIn(*simulation.before);
  std::map<Fate, std::size_t> worse;
  for (CommodityIndex c = 0; c < fates.size(); ++c) {
    const std::optional<CommodityIndex> old = differences.commodities[c];
    if (fates[c] > (old ? fatesBefore[*old] : Fate::OnTime)) ++worse[fates[c]];
  }
  add(worse[Fate::CutOff], "commodity is", "commodities are", "newly cut off");
  add(worse[Fate::Late], "commodity is", "commodities are", "newly late");
  add(worse[Fate::CutOffByFailure], "commodity", "commodities", "can now be cut off by a failure");
  add(worse[Fate::LateAfterFailure], "commodity", "commodities", "can now be made late by a failure");
  return alerts;
}

}  // namespace cglad
