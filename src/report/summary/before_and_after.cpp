#include "report/summary/before_and_after.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "base/numbers.h"
#include "base/text.h"
#include "report/largest.h"
#include "report/simulation/changes.h"
#include "report/simulation/findings.h"
#include "report/summary/layout.h"

namespace cglad {
namespace {

constexpr std::size_t kRowsOfChanges = 6;

struct Utilisations {
  double intact = 0;
  double worst = 0;
};

Utilisations utilisationsOf(const Simulation& simulation, std::optional<ResourceIndex> resource) {
  if (!resource) return {};
  const SimulatedResource& loads = simulation.resources[*resource];
  return {utilisationAt(simulation.network, *resource, loads.load),
          utilisationAt(simulation.network, *resource, loads.worstLoad.value)};
}

std::string changedResourcesSection(const Simulation& simulation, const evaluation::Differences& differences,
                                    const Names& names) {
  const auto before = [&](ResourceIndex r) { return utilisationsOf(*simulation.before, differences.resources[r]); };
  const auto change = [&](ResourceIndex r) {
    const Utilisations after = utilisationsOf(simulation, r);
    return std::max(std::abs(after.intact - before(r).intact), std::abs(after.worst - before(r).worst));
  };
  std::vector<ResourceIndex> changed = indicesBelow(simulation.resources.size());
  std::erase_if(changed, [&](ResourceIndex r) { return change(r) < kDefaultGap; });
  TextTable table({"resource", ">before", ">after", ">worst before", ">worst after"});
  const bool triedAny = !simulation.failures.empty();
  for (const ResourceIndex r : largest(changed, kRowsOfChanges, change)) {
    const auto formatOld = [&](double share) { return differences.resources[r] ? formatShare(share) : "new"; };
    const Utilisations after = utilisationsOf(simulation, r);
    table.addRow({shortened(names.resource(r)), formatOld(before(r).intact), formatShare(after.intact),
                  triedAny ? formatOld(before(r).worst) : "", triedAny ? formatShare(after.worst) : ""});
  }
  return section("The resources whose use changes most:", table, kRowsOfChanges, changed.size());
}

std::string worsenedFailuresSection(const Simulation& simulation, const evaluation::Differences& differences,
                                    const Names& names) {
  const std::vector<std::uint32_t> worse = worsenedFailures(simulation, differences);
  TextTable table({"failure", ">before", ">after"});
  for (const std::uint32_t f : std::span(worse).first(std::min(worse.size(), kRowsOfChanges))) {
    table.addRow({describeFailure(simulation.failures[f], names),
                  differences.failures[f] ? formatShare(peakBefore(simulation, differences, f)) : "new",
                  formatShare(simulation.failures[f].value)});
  }
  return section(counted(worse.size(), "failure peaks", "failures peak") + " higher than before:", table,
                 kRowsOfChanges, worse.size());
}

}  // namespace

std::string beforeAndAfterSection(const Simulation& simulation, const Names& names) {
  if (!simulation.before) return "";
  const evaluation::Differences differences(simulation);
  std::string text = paragraph(headlineOfChanges(simulation)) + paragraph(whatDiffers(simulation, differences));
  for (const std::string& alert : alertsOfChanges(simulation, differences)) text += paragraph(alert);
  return text + changedResourcesSection(simulation, differences, names) +
         worsenedFailuresSection(simulation, differences, names) + '\n';
}

}  // namespace cglad
