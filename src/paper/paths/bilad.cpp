#include "paper/paths/bilad.h"

#include <cmath>
#include <numbers>
#include <utility>

namespace cglad {
namespace {

/// A secant step this near to an end of the interval gives way to the midpoint, so the interval shrinks geometrically.
constexpr double kEndMargin = 0.05;
constexpr double kNarrowestInterval = 1e-13;

DualSolution closedBy(MeasuredPath cheapest, double priceToBeat) {
  if (cheapest.price >= priceToBeat) return {.bound = priceToBeat};
  return {.bound = cheapest.price, .best = std::move(cheapest)};
}

bool weighTheSame(Blend blend, const MeasuredPath& a, const MeasuredPath& b) {
  const auto [least, most] = std::minmax({blend(a.price, a.delay), blend(b.price, b.delay)});
  return most <= least * kRoundingSlack;
}

}  // namespace

std::optional<MeasuredPath> Bilad::lightest(LightestPath& search, const PathProblem& problem, Blend blend,
                                            double cutoff) const {
  const auto weigh = [&](const Arc& arc) { return blend(problem.linkPrices[arc.link], arc.delay); };
  MeasuredPath path{search.find(problem.commodity.source, problem.commodity.target, weigh, cutoff)};
  if (path.links.empty()) return std::nullopt;
  path.price = pathPrice(problem.linkPrices, path.links);
  path.delay = pathDelay(network_, path.links);
  return path;
}

DualSolution Bilad::solve(const PathProblem& problem) {
  const double limit = delayLimit(problem.commodity);
  std::optional<MeasuredPath> cheapest = lightest(byPrice_, problem, {1, 0}, problem.priceToBeat);
  if (!cheapest) return {.bound = problem.priceToBeat};
  if (cheapest->delay <= limit) return closedBy(std::move(*cheapest), problem.priceToBeat);
  std::optional<MeasuredPath> fastest = lightest(byDelay_, problem, {0, 1}, limit * kRoundingSlack);
  if (!fastest || fastest->delay > limit) return {.bound = problem.priceToBeat};
  if (fastest->price <= cheapest->price) return closedBy(std::move(*fastest), problem.priceToBeat);
  return bisect(problem, std::move(*cheapest), std::move(*fastest));
}

// Invariant: `late` is a lightest path at the angle `low`, and `timely` at `high`. Once they weigh the same at either
// angle, the delays of its lightest paths straddle the bound, which makes it dual optimal.
DualSolution Bilad::bisect(const PathProblem& problem, MeasuredPath late, MeasuredPath timely) {
  const double limit = delayLimit(problem.commodity);
  // Measured in these units, the angles do not depend on the user's.
  const double priceUnit = timely.price;
  const double delayUnit = late.delay;
  const auto blendAt = [&](double angle) { return Blend{std::cos(angle) / priceUnit, std::sin(angle) / delayUnit}; };

  DualSolution dual{.bound = late.price};
  double low = 0;
  double high = std::numbers::pi / 2;
  do {
    const double secant = std::atan2((timely.price - late.price) / priceUnit, (late.delay - timely.delay) / delayUnit);
    const double margin = kEndMargin * (high - low);
    const double angle = secant > low + margin && secant < high - margin ? secant : (low + high) / 2;
    const Blend blend = blendAt(angle);
    std::optional<MeasuredPath> path =
        lightest(byBlend_, problem, blend, blend.ceiling(problem.priceToBeat, problem.commodity));
    if (!path) return {.bound = problem.priceToBeat};
    dual.open = blend;
    dual.bound = std::max(dual.bound, blend(path->price, path->delay - limit) / blend.perPrice);
    const bool inTime = path->delay <= limit;
    (inTime ? high : low) = angle;
    (inTime ? timely : late) = std::move(*path);
  } while (high - low > kNarrowestInterval && !weighTheSame(blendAt(low), late, timely) &&
           !weighTheSame(blendAt(high), late, timely));

  dual.bound = std::min(dual.bound, problem.priceToBeat);
  if (timely.price < problem.priceToBeat) dual.best = std::move(timely);
  return dual;
}

}  // namespace cglad
