#include <array>

#include "base/text.h"
#include "cglad/export.h"

namespace cglad {
namespace {

constexpr std::array<std::string_view, 2> kExportTargets{"linux", "frr"};

}  // namespace

std::string_view toString(ExportTarget target) { return kExportTargets.at(static_cast<std::size_t>(target)); }

ExportTarget parseExportTarget(std::string_view word) {
  return static_cast<ExportTarget>(choose("kind of router", word, kExportTargets));
}

}  // namespace cglad
