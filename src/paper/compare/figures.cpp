#include "paper/compare/figures.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.h"
#include "model/rules.h"
#include "paper/compare/chart.h"

namespace cglad::study {
namespace {

/// Okabe and Ito's colours, which colour-blind readers tell apart. Widths and dashes keep coinciding curves visible.
const Pen& penOf(Method method) {
  static constexpr std::array<Pen, 5> kPens{
      {{"#56b4e9", 6}, {"#000000", 1.5}, {"#e69f00", 3, "6 6"}, {"#009e73", 2, "2 3"}, {"#d55e00", 2}}};
  return kPens.at(static_cast<std::size_t>(method));
}

/// The share of the problems that lie within each ratio, as steps.
std::vector<Point> staircase(const std::vector<double>& ratios, std::size_t problems, double end) {
  std::vector<Point> points{{1, 0}};
  for (std::size_t i = 0; i < ratios.size(); ++i) {
    const double share = static_cast<double>(i + 1) / static_cast<double>(problems);
    if (ratios[i] > points.back().x) {
      points.push_back({ratios[i], points.back().y});
      points.push_back({ratios[i], share});
    }
    points.back().y = share;
  }
  points.push_back({end, points.back().y});
  return points;
}

std::vector<double> delaySharesOf(const Problems& problems, Method method) {
  std::vector<double> shares;
  for (const Problem* problem : problems) {
    if (const Run* run = problem->solvedBy(method)) std::ranges::copy(run->delayShares, std::back_inserter(shares));
  }
  return shares;
}

std::optional<double> commonBoundOf(const Problems& problems) {
  const std::optional<double> first = problems.front()->commonBound;
  const bool common =
      std::ranges::all_of(problems, [&](const Problem* problem) { return problem->commonBound == first; });
  return common && first > 0 ? first : std::nullopt;
}

}  // namespace

std::string profileFigure(const Results& results, Metric metric) {
  const Profile profile = performanceProfile(results, metric);
  double worst = 1.01;
  for (const auto& [method, ratios] : profile.ratios) {
    if (!ratios.empty()) worst = std::max(worst, ratios.back());
  }
  const bool time = metric == Metric::Time;
  const Axis x = time ? Axis::powersOfTen("τ: processor time over the fastest method's", worst)
                      : Axis::linear("τ: the best throughput over the method's", 1, worst);
  Chart chart(
      fmt::format("Performance profile of {}", time ? "time" : "throughput"),
      fmt::format("{} on which every method ran; higher is better", counted(profile.problems, "problem", "problems")),
      x, Axis::linear("ρ(τ): share of problems within τ", 0, 1));
  for (const auto& [method, ratios] : profile.ratios) {
    chart.line(staircase(ratios, profile.problems, x.high), penOf(method));
    chart.legend(toString(method), penOf(method));
  }
  return chart.svg();
}

std::string delayFigure(const Results& results) {
  constexpr Pen kBoundPen{"#222", 1.5, "7 4"};
  const Problems problems = results.forDelays();
  const std::optional<double> commonBound = commonBoundOf(problems);
  const double bound = commonBound.value_or(1);
  std::vector<std::vector<double>> panels;
  double highest = 1.1;
  for (const Method method : results.methods) {
    for (const double share : panels.emplace_back(delaySharesOf(problems, method))) highest = std::max(highest, share);
  }
  const auto width = static_cast<double>(panels.size());
  Chart chart(commonBound ? fmt::format("Route delays against the bound of {:g} ms", bound)
                          : "Route delays against their bounds",
              fmt::format("Routes of {}; the late ones are filled", counted(problems.size(), "problem", "problems")),
              {.high = width}, Axis::linear(commonBound ? "Delay (ms)" : "Delay over its bound", 0, highest * bound));
  for (std::size_t p = 0; p < panels.size(); ++p) {
    const Method method = results.methods[p];
    const double middle = static_cast<double>(p) + 0.5;
    for (std::size_t i = 0; i < panels[p].size(); ++i) {
      const double along = (static_cast<double>(i) + 0.5) / static_cast<double>(panels[p].size());
      const double share = panels[p][i];
      chart.dot({middle + (0.84 * (along - 0.5)), share * bound}, penOf(method).colour,
                share > 1 + kFeasibilityTolerance);
    }
    const RouteCount routes = countRoutes(problems, method);
    chart.caption(middle, 0, toString(method));
    chart.caption(middle, 1, fmt::format("{} of {} late", routes.late, routes.all));
  }
  chart.line({{0, bound}, {width, bound}}, kBoundPen);
  chart.legend("bound", kBoundPen);
  return chart.svg();
}

}  // namespace cglad::study
