#include "cglad/export.h"

#include <fmt/format.h>

#include <utility>

#include "base/text.h"
#include "cglad/verify.h"
#include "evaluation/segment_lists.h"
#include "model/purchases/upgrades.h"
#include "model/radios/air.h"
#include "options/rows.h"
#include "routers/folder.h"
#include "routers/own_policies.h"
#include "routers/refusals.h"
#include "routers/safety.h"
#include "routers/targets.h"

namespace cglad {
namespace {

ExportOptions checked(ExportOptions options) {
  options::checkRanges(options);
  if (!options.onWarning) options.onWarning = [](const std::string&) {};
  return options;
}

Export written(Export exported, const ExportOptions& options) {
  if (options.folder.empty()) return exported;
  routers::keepEarlierUndoing(exported.files, options.folder);
  routers::writeFolder(exported.files, options.folder, options.onWarning);
  return exported;
}

Export exportIfAccepted(const Solution& solution, const Verdict& verdict, const ExportOptions& options) {
  if (!verdict.accepted) {
    throw InputError(
        fmt::format("the checker rejects the solution: {}; solve this network again", verdict.faults.at(0)));
  }
  const WarningHandler& warn = options.onWarning;
  radios::checkNotDense(solution.network, "export");
  routers::checkEndsAreRouters(solution);
  routers::checkOneRouteEach(solution);
  Export exported = options.to == ExportTarget::Linux
                        ? routers::linuxRoutes(solution, warn)
                        : routers::frrPolicies(solution, evaluation::segmentListsOf(solution, warn), options);
  if (options.to == ExportTarget::Linux) routers::checkPathsAreSafe(solution, options);
  routers::warnOfUnmetDemands(solution, warn);
  routers::warnOfOverload(solution, warn);
  return written(std::move(exported), options);
}

}  // namespace

Export exportRoutes(const Solution& solution, const ExportOptions& options) {
  return exportIfAccepted(solution, verify(solution, options.threads), checked(options));
}

Export exportRoutes(const SolutionFile& file, const ExportOptions& options) {
  return exportIfAccepted(file.solution, verify(file, options.threads), checked(options));
}

Export exportPolicies(const Network& network, const ExportOptions& options) {
  const ExportOptions settled = checked(options);
  checkCapacitiesStated(network);
  if (options.to != ExportTarget::Frr) {
    throw InputError("a network's policies are lists of segments, which need --to frr; for paths, give --solution");
  }
  radios::checkNotDense(network, "export");
  const Solution solution = routers::solutionOfPolicies(network, settled);
  routers::checkEndsAreRouters(solution);
  return written(routers::frrPolicies(solution, evaluation::statedSegmentLists(solution), settled), settled);
}

}  // namespace cglad
