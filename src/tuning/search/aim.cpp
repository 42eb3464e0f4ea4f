#include "tuning/search/aim.h"

#include <cmath>

namespace cglad::tuning {

bool Gain::beats(const Gain& other, Power power) const {
  if ((amount > 0) != (other.amount > 0) || amount == 0 || other.amount == 0) return amount > other.amount;
  return at(other.scale, power) > other.amount;
}

void Aim::set(const Guarantee& guarantee, std::span<const Scenario> watched, double target, double peak) {
  limits_.clear();
  for (const Scenario& scenario : watched) limits_.push_back(guarantee.limit(scenario));
  floor_ = floorFor(target, peak);
  ceiling_ = 1.01 * std::max(peak, target);
}

Gain Aim::gain(std::span<const Shift> shifts, Power power) const {
  Gain found;
  for (const Shift& shift : shifts) {
    found.scale = std::max(found.scale, strain(shift.scenario, std::max(shift.before, shift.after)));
  }
  // The powers of lower strains are below 1e-9 of the highest.
  const double negligible = std::max(floor_, found.scale * std::exp(-21 / power.exponent()));
  const double unit = 1 / found.scale;
  for (const Shift& shift : shifts) {
    const double before = strain(shift.scenario, shift.before);
    const double after = strain(shift.scenario, shift.after);
    if (std::max(before, after) > negligible) found.amount += power.of(before * unit) - power.of(after * unit);
  }
  return found;
}

std::weak_ordering Aim::order(std::span<const Shift> shifts) {
  ranking_.clear();
  for (const Shift& shift : shifts)
    ranking_.add(strain(shift.scenario, shift.after), strain(shift.scenario, shift.before));
  return ranking_.order();
}

}  // namespace cglad::tuning
