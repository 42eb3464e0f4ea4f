#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/scenario.h"
#include "io/native/solution_matcher.h"

namespace cglad::io {

/// Matches the scenarios and prices that a result's file names to a network. What does not fit is a mismatch.
class ScenarioReader {
 public:
  ScenarioReader(JsonDocument& document, const Network& network)
      : document_(document), matched_{.solution = {.network = network}}, matcher_(matched_) {}

  [[nodiscard]] const Network& network() const { return matched_.solution.network; }
  [[nodiscard]] SolutionMatcher& matcher() { return matcher_; }

  /// A `PlanFile` or the like, of the result and all mismatches.
  template <class File, class Result>
  File fileOf(Result result) {
    return {std::move(result), std::move(matched_.mismatches), matched_.mismatchCount};
  }

  template <class Word>
  [[nodiscard]] Word word(const JsonValue& value, Word (*parse)(std::string_view)) const {
    const std::string_view text = value.string();
    return document_.source().at(value.offset(), [&] { return parse(text); });
  }

  /// Reads the kinds under `survive`, and returns their failures, to which scenarios then refer. They are listed from
  /// the network, so a file cannot leave one out.
  std::vector<Outage> readSurvived(const JsonValue& list, std::vector<FailureKind>& kinds);
  /// For files from when every node could fail.
  void passOverNodesThatCannotFail() { knowsWhoCanFail_ = false; }

  /// The values are members of `object`.
  std::optional<std::size_t> findFailure(const JsonValue& object, const JsonValue& kind, const JsonValue& id);
  std::optional<std::size_t> findPeriod(const JsonValue& name);
  std::optional<Scenario> findScenario(const JsonValue& object, const JsonValue& kind, const JsonValue& id,
                                       const JsonValue& period);

  // These hand the object's further members to `other`.
  std::optional<Scenario> readScenario(const JsonValue& object, const JsonValue::Visitor& other = {});
  std::optional<ScenarioPrices> readPrices(const JsonValue& object, const JsonValue::Visitor& other = {});

  /// For a scalar that counts the entries of a list.
  void checkCount(std::string_view key, std::optional<double> stated, std::size_t listed);

 private:
  JsonDocument& document_;
  SolutionFile matched_;  ///< Only holds the matcher's network and mismatches.
  SolutionMatcher matcher_;
  std::map<std::pair<FailureKind, std::string>, std::size_t> positions_;  ///< Of the failures.
  bool knowsWhoCanFail_ = true;
};

}  // namespace cglad::io
