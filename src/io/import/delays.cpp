#include "io/import/delays.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "base/numbers.h"
#include "base/text.h"

namespace cglad::io {
namespace {

constexpr double kEarthRadiusKm = 6371;
constexpr double kKmPerMs = 200;

constexpr Note kFromDistance{"took the delay of", "link", "links", " from the distance, at 200 km/ms"};
constexpr Note kFromCoordinates{"took the delay of", "link", "links", " from the coordinates, at 200 km/ms"};

double greatCircleKm(Position a, Position b) {
  constexpr double kRadians = std::numbers::pi / 180;
  const auto haversine = [](double degrees) { return std::pow(std::sin(degrees * kRadians / 2), 2); };
  const double h =
      haversine(b.lat - a.lat) + std::cos(a.lat * kRadians) * std::cos(b.lat * kRadians) * haversine(b.lon - a.lon);
  return 2 * kEarthRadiusKm * std::asin(std::sqrt(std::clamp(h, 0.0, 1.0)));
}

double median(std::vector<double> numbers) {
  if (numbers.empty()) return 0;
  std::ranges::sort(numbers);
  return (numbers[(numbers.size() - 1) / 2] + numbers[numbers.size() / 2]) / 2;
}

}  // namespace

void fillDelays(ImportedLinks& links, const PositionOf& positionOf, Notes& notes) {
  std::vector<double> known;
  std::size_t missing = 0;
  for (ImportedLink& link : links) {
    if (link.isLoop() || link.isVirtual) continue;
    if (!link.delay && link.distance) {
      link.delay = *link.distance / kKmPerMs;
      notes.count(kFromDistance);
    }
    if (const auto from = positionOf(link.spec.source), to = positionOf(link.spec.target); !link.delay && from && to) {
      link.delay = greatCircleKm(*from, *to) / kKmPerMs;
      notes.count(kFromCoordinates);
    }
    link.delay ? known.push_back(*link.delay) : void(++missing);
  }
  const double usual = missing == 0 ? 0 : median(known);
  for (ImportedLink& link : links) link.spec.delay = link.delay.value_or(usual);
  if (missing == 0) return;
  notes.warn(fmt::format("took {} for {} with no delay",
                         known.empty() ? "0" : fmt::format("the median, {},", formatNumber(usual)),
                         counted(missing, "link", "links")));
}

}  // namespace cglad::io
