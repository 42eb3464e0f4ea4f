#include "cglad/export.h"

#include <fmt/format.h>

#include <array>

#include "base/text.h"
#include "cglad/verify.h"
#include "routers/folder.h"
#include "routers/refusals.h"
#include "routers/safety.h"
#include "routers/targets.h"

namespace cglad {
namespace {

constexpr std::array<std::string_view, 2> kExportTargets{"linux", "frr"};

Export exportIfAccepted(const Solution& solution, const Verdict& verdict, ExportOptions options) {
  if (!verdict.accepted) {
    throw InputError(
        fmt::format("the checker rejects the solution: {}; solve this network again", verdict.faults.at(0)));
  }
  if (!options.onWarning) options.onWarning = [](const std::string&) {};
  const WarningHandler& warn = options.onWarning;
  routers::checkOneRouteEach(solution);
  Export exported = options.to == ExportTarget::Linux ? routers::linuxRoutes(solution, warn)
                                                      : routers::frrPolicies(solution, options);
  if (options.to == ExportTarget::Linux) routers::checkPathsAreSafe(solution, options);
  routers::warnOfUnmetDemands(solution, warn);
  routers::warnOfOverload(solution, warn);
  if (options.folder.empty()) return exported;
  routers::keepEarlierUndoing(exported.files, options.folder);
  routers::writeFolder(exported.files, options.folder, warn);
  return exported;
}

}  // namespace

std::string_view toString(ExportTarget target) { return kExportTargets.at(static_cast<std::size_t>(target)); }

ExportTarget parseExportTarget(std::string_view word) {
  return static_cast<ExportTarget>(choose("kind of router", word, kExportTargets));
}

Export exportRoutes(const Solution& solution, const ExportOptions& options) {
  return exportIfAccepted(solution, verify(solution, options.threads), options);
}

Export exportRoutes(const SolutionFile& file, const ExportOptions& options) {
  return exportIfAccepted(file.solution, verify(file, options.threads), options);
}

}  // namespace cglad
