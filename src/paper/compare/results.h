#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cglad/solution.h"

namespace cglad::study {

/// Values this near to each other, relatively, count as the same.
inline constexpr double kSameValue = 1e-6;

/// One method on one problem.
struct Run {
  Status status = Status::Stopped;
  double timeLimit = 0;
  std::optional<double> value;
  std::optional<double> bound;
  double seconds = 0;
  double processorSeconds = 0;
  int rounds = 0;
  bool verified = false;
  std::size_t routes = 0;
  std::size_t lateRoutes = 0;
  std::vector<double> delayShares;  ///< Delay / bound of the routes that have one; a sample, if they are many.

  [[nodiscard]] bool solved() const { return status == Status::Optimal || status == Status::Heuristic; }
};

struct Problem {
  std::string name;
  int group = 0;  ///< 0 for a user's network.
  int seed = 0;
  bool fixedBound = false;  ///< A variant that serves only the paper's figure of delays.
  std::size_t nodes = 0;
  std::size_t links = 0;
  std::size_t commodities = 0;
  std::optional<double> commonBound;  ///< If all commodities have the same.
  std::map<Method, Run> runs;

  /// Null unless the method has run and solved it.
  [[nodiscard]] const Run* solvedBy(Method method) const;
  /// The greatest value that is proven optimal.
  [[nodiscard]] std::optional<double> optimum() const;
};

using Problems = std::vector<const Problem*>;

struct Results {
  std::vector<Method> methods;
  std::vector<Problem> problems;

  /// All but the variants with a fixed bound.
  [[nodiscard]] Problems compared() const;
  /// The same, as a row for each group or network.
  [[nodiscard]] std::vector<Problems> rows() const;
  /// The variants with a fixed bound, or if there are none, all.
  [[nodiscard]] Problems forDelays() const;
};

struct RouteCount {
  std::size_t all = 0;
  std::size_t late = 0;
};

RouteCount countRoutes(const Problems& problems, Method method);

}  // namespace cglad::study
