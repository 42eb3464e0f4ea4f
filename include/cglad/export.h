#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/error.h"
#include "cglad/io.h"
#include "cglad/solution.h"

// A solution's routes, or a network's policies, as files that routers take.
namespace cglad {

enum class ExportTarget : std::uint8_t {
  Linux,  ///< For each node, `NODE.apply` and `NODE.remove`, for `ip -batch`: policy rules and routes.
  Frr,    ///< For each source, `NODE.conf` and `NODE.undo`, for `vtysh -f`: segment-routing policies.
};

std::string_view toString(ExportTarget target);
/// Throws an `InputError` that lists the choices.
ExportTarget parseExportTarget(std::string_view word);

struct ExportOptions {
  ExportTarget to = ExportTarget::Linux;
  std::filesystem::path folder;  ///< Where to write the files, made if it is missing. Empty to write none.
  int threads = 0;               ///< For the checker; 0 for all cores.
  WarningHandler onWarning;
  /// Exports routes that the routers can hold even if they may do harm: see `exportRoutes`.
  bool force = false;
};

struct RouterFile {
  NodeIndex node = 0;
  std::string name;  ///< Made from the node's id, and never a path.
  std::string text;
};

struct Export {
  std::vector<RouterFile> files;
  std::size_t steeredCount = 0;  ///< The commodities that the files hold to a route.
};

/// Verifies the solution first, and changes no router. Throws `InputError`, and then writes nothing, if the checker
/// rejects it, the routers could not hold its routes, or a file that no export wrote is in the way; and `Error` if the
/// disk fails.
///
/// Without `force` it also refuses routes that overload a period which fits on shortest paths. For FRR it refuses such
/// a failure of one link too, one that takes labels to a router without segment routing, and routes that count on
/// `transit: false`. The periods are all those that the network had before one was chosen.
Export exportRoutes(const Solution& solution, const ExportOptions& options);
Export exportRoutes(const SolutionFile& file, const ExportOptions& options);

/// The network's own policies, for FRR, under the same checks for harm. They must be the same in all periods.
Export exportPolicies(const Network& network, const ExportOptions& options);

}  // namespace cglad
