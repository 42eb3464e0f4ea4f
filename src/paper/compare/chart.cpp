#include "paper/compare/chart.h"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace cglad::study {
namespace {

constexpr double kWidth = 760;
constexpr double kHeight = 420;
constexpr double kLeft = 66;
constexpr double kRight = 640;
constexpr double kTop = 66;
constexpr double kBottom = 362;
constexpr double kLineHeight = 20;
constexpr Pen kGrid{"#e2e2e2"};
constexpr std::string_view kCentred = R"(text-anchor="middle")";

}  // namespace

Axis Axis::linear(std::string title, double low, double most) {
  constexpr double kMostSteps = 7;
  const double power = std::pow(10, std::floor(std::log10((most - low) / kMostSteps)));
  double step = 10 * power;
  for (const double factor : {5, 2, 1}) {
    if (factor * power * kMostSteps >= most - low) step = factor * power;
  }
  Axis axis{.title = std::move(title), .low = low, .high = low, .ticks = {low}};
  for (int i = 1; axis.high < most; ++i)
    axis.high = axis.ticks.emplace_back((std::floor(low / step + 1e-9) + i) * step);
  return axis;
}

Axis Axis::powersOfTen(std::string title, double most) {
  Axis axis{.title = std::move(title), .low = 1, .high = 10, .logarithmic = true, .ticks = {1, 10}};
  while (axis.high < most) axis.high = axis.ticks.emplace_back(axis.high * 10);
  return axis;
}

double Axis::share(double number) const {
  return logarithmic ? std::log(number / low) / std::log(high / low) : (number - low) / (high - low);
}

Chart::Chart(std::string_view title, std::string_view subtitle, Axis x, Axis y) : x_(std::move(x)), y_(std::move(y)) {
  svg_ = fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
                     R"(font-family="sans-serif" font-size="13" fill="#222">)"
                     "\n<title>{2}</title>\n"
                     R"(<rect width="{0}" height="{1}" fill="#fff"/>)"
                     "\n",
                     kWidth, kHeight, title);
  write({kLeft, 26}, title, R"(font-size="16" font-weight="bold")");
  write({kLeft, 26 + kLineHeight}, subtitle, R"(fill="#555")");
  for (const double tick : x_.ticks) {
    line({{tick, y_.low}, {tick, y_.high}}, kGrid);
    caption(tick, 0, fmt::format("{:g}", tick));
  }
  for (const double tick : y_.ticks) {
    line({{x_.low, tick}, {x_.high, tick}}, kGrid);
    write({kLeft - 8, onPage({x_.low, tick}).y + 4}, fmt::format("{:g}", tick), R"(text-anchor="end")");
  }
  write({(kLeft + kRight) / 2, kBottom + (2 * kLineHeight) + 2}, x_.title, kCentred);
  write({-(kTop + kBottom) / 2, 22}, y_.title, fmt::format("{} transform=\"rotate(-90)\"", kCentred));
}

Point Chart::onPage(Point point) const {
  return {std::lerp(kLeft, kRight, x_.share(point.x)), std::lerp(kBottom, kTop, y_.share(point.y))};
}

void Chart::stroke(const std::vector<Point>& pagePoints, const Pen& pen) {
  svg_ += fmt::format(R"(<polyline fill="none" stroke="{}" stroke-width="{}" stroke-dasharray="{}" points=")",
                      pen.colour, pen.width, pen.dashes);
  for (const Point& point : pagePoints) svg_ += fmt::format("{:.1f},{:.1f} ", point.x, point.y);
  svg_ += "\"/>\n";
}

void Chart::write(Point pagePoint, std::string_view text, std::string_view attributes) {
  svg_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", pagePoint.x, pagePoint.y, attributes, text);
}

void Chart::line(const std::vector<Point>& points, const Pen& pen) {
  std::vector<Point> pagePoints = points;
  for (Point& point : pagePoints) point = onPage(point);
  stroke(pagePoints, pen);
}

void Chart::dot(Point centre, std::string_view colour, bool filled) {
  const Point at = onPage(centre);
  svg_ += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"2\" stroke=\"{}\" fill=\"{}\"/>\n", at.x, at.y, colour,
                      filled ? colour : "none");
}

void Chart::caption(double x, int line, std::string_view text) {
  write({onPage({x, y_.low}).x, kBottom + ((line + 1) * kLineHeight)}, text, kCentred);
}

void Chart::legend(std::string_view name, const Pen& pen) {
  const double y = kTop + 8 + (kLineHeight * legendEntries_++);
  stroke({{kRight + 14, y}, {kRight + 46, y}}, pen);
  write({kRight + 52, y + 4}, name, R"(text-anchor="start")");
}

}  // namespace cglad::study
