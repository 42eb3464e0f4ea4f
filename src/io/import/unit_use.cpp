#include "io/import/unit_use.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.h"

namespace cglad::io {

void UnitUse::add(const std::string& file, std::string_view key, Dimension dimension, const Quantity& quantity,
                  std::size_t times) {
  if (dimension == Dimension::None || !dependsOnUnit(quantity.value)) return;
  const auto found =
      std::ranges::find_if(tallies_, [&](const Tally& one) { return one.key == key && one.file == file; });
  Tally& tally = found != tallies_.end() ? *found : tallies_.emplace_back(Tally{file, key, dimension});
  if (!quantity.unit) {
    tally.plain += times;
    return;
  }
  tally.hasUnits = true;
  if (dimension == Dimension::Rate) takeRatesToHaveUnits();
  tally.isRescaled = tally.isRescaled || quantity.unit->rescales();
}

void UnitUse::report(Notes& notes) const {
  for (const Tally& tally : tallies_) {
    const auto rescaled = std::ranges::find_if(
        tallies_, [&](const Tally& other) { return other.dimension == tally.dimension && other.isRescaled; });
    if (tally.plain == 0 || (!tally.hasUnits && rescaled == tallies_.end())) continue;
    const std::string neighbours =
        tally.hasUnits ? "others have units" : fmt::format("{} in {} has a unit", rescaled->key, rescaled->file);
    notes.setFile(tally.file);
    notes.warn(fmt::format("took {} of {} to be in {}, since {}; if that is wrong, write the unit",
                           counted(tally.plain, "plain number", "plain numbers"), tally.key, baseUnit(tally.dimension),
                           neighbours));
  }
}

}  // namespace cglad::io
