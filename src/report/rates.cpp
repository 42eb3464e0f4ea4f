#include "report/rates.h"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <string_view>

#include "base/numbers.h"

namespace cglad {
namespace {

struct RateUnit {
  std::string_view name;
  double megabits = 1;
};

constexpr std::array<RateUnit, 5> kRateUnits{
    {{"Tbit/s", 1e6}, {"Gbit/s", 1e3}, {"Mbit/s", 1}, {"kbit/s", 1e-3}, {"bit/s", 1e-6}}};

/// In the largest unit of which it is one or more, once rounded.
std::string spellRate(const Network& network, double rate, std::string (*spellNumber)(double)) {
  if (!network.ratesHaveUnits() || rate == 0 || std::isinf(rate)) return spellNumber(rate);
  const auto* unit = kRateUnits.begin();
  while (unit != &kRateUnits.back() && std::abs(rate) < 0.99995 * unit->megabits) ++unit;
  return fmt::format("{} {}", spellNumber(rate / unit->megabits), unit->name);
}

}  // namespace

std::string formatRate(const Network& network, double rate) { return spellRate(network, rate, formatNumber); }

std::string formatCapacity(const Network& network, ResourceIndex resource, double capacity) {
  if (network.resources()[resource].kind == ResourceKind::Airtime)
    return formatNumber(capacity) + (capacity == 1 ? " channel" : " channels");
  return spellRate(network, capacity, formatAsTyped);
}

}  // namespace cglad
