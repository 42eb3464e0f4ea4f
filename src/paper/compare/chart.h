#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cglad::study {

struct Axis {
  std::string title;
  double low = 0;
  double high = 1;
  bool logarithmic = false;
  std::vector<double> ticks;

  /// With round ticks, up to the first that is at least `most`.
  static Axis linear(std::string title, double low, double most);
  static Axis powersOfTen(std::string title, double most);

  /// From 0 at `low` to 1 at `high`.
  [[nodiscard]] double share(double number) const;
};

struct Pen {
  std::string_view colour;
  double width = 1;
  std::string_view dashes = "none";
};

struct Point {
  double x;
  double y;
};

/// A plot as SVG. Points are in the units of its axes. Text goes in as it is, so none of it may be a user's.
class Chart {
 public:
  Chart(std::string_view title, std::string_view subtitle, Axis x, Axis y);

  void line(const std::vector<Point>& points, const Pen& pen);
  void dot(Point centre, std::string_view colour, bool filled);
  /// Centred under the x axis, on line 0 or 1.
  void caption(double x, int line, std::string_view text);
  /// A further entry to the right of the plot.
  void legend(std::string_view name, const Pen& pen);

  [[nodiscard]] std::string svg() const { return svg_ + "</svg>\n"; }

 private:
  [[nodiscard]] Point onPage(Point point) const;
  void stroke(const std::vector<Point>& pagePoints, const Pen& pen);
  void write(Point pagePoint, std::string_view text, std::string_view attributes);

  Axis x_;
  Axis y_;
  int legendEntries_ = 0;
  std::string svg_;
};

}  // namespace cglad::study
