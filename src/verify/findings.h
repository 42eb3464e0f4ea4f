#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/network.h"
#include "cglad/scenario.h"

namespace cglad::checker {

/// Collects faults: the first few of each kind, and a count of the rest.
class Findings {
 public:
  /// Faults with the same pattern are of one kind.
  template <typename... Values>
  void fault(fmt::format_string<const Values&...> pattern, const Values&... values) {
#if FMT_VERSION >= 100000  // fmt 9 has only the implicit conversion, which 12 deprecates.
    record(pattern.get(), fmt::make_format_args(values...));
#else
    record(pattern, fmt::make_format_args(values...));
#endif
  }

  [[nodiscard]] bool empty() const { return kinds_.empty(); }
  [[nodiscard]] std::vector<std::string> sentences() const;

 private:
  struct Kind {
    fmt::string_view pattern;
    std::vector<std::string> listed;
    std::size_t count = 0;
  };
  void record(fmt::string_view pattern, fmt::format_args values);

  std::vector<Kind> kinds_;
};

/// `commodity "film"`, `technology "wifi"`.
std::string commodityName(const Network& network, CommodityIndex commodity);
std::string resourceName(const Network& network, ResourceIndex resource);
std::string linkName(const Network& network, LinkIndex link);

/// `without link "a"`.
std::string failureName(const Network& network, const Outage& failure);
/// ` in the period "noon"`, or nothing for plain traffic.
std::string periodClause(const Network& network, std::size_t period);

/// `in the intact network`, or `without link "a" in the period "noon"`. `Result` has a network and failures.
template <class Result>
std::string scenarioName(const Result& result, const Scenario& scenario) {
  return (scenario.failure ? failureName(result.network, result.failures[*scenario.failure])
                           : "in the intact network") +
         periodClause(result.network, scenario.period);
}

/// The remark on a gap tolerance above the default.
std::string looseTolerance(std::string_view claim, double tolerance);

/// Puts the mismatches of a result's file before the faults of its verdict.
template <class File, class AnyVerdict>
void addMismatches(const File& file, AnyVerdict& verdict) {
  if (file.mismatches.empty()) return;
  std::vector<std::string> mismatches = file.mismatches;
  if (file.mismatchCount > mismatches.size()) {
    mismatches.back() += fmt::format(" (and {} more mismatches)", file.mismatchCount - mismatches.size());
  }
  verdict.faults.insert(verdict.faults.begin(), mismatches.begin(), mismatches.end());
  verdict.accepted = false;
}

/// Whether a stated number is a computed one, but for rounding. NaN agrees with nothing.
bool agrees(double stated, double computed);

}  // namespace cglad::checker
