#include "tuning/search/enumeration.h"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace cglad::tuning {
namespace {

constexpr std::size_t kMostCommodities = 14;
constexpr std::size_t kMostPolicies = 200;
/// In utilisations added up. It takes a few tenths of a second.
constexpr std::uint64_t kMostEnumerationWork = 100'000'000;

/// All lists of waypoints, the shorter first. Empty if there are too many.
std::vector<Policy> listPolicies(const Question& question, CommodityIndex commodity) {
  const Commodity& ends = question.network.commodities()[commodity];
  std::vector<Policy> policies{{{SegmentKind::Node, ends.target}}};
  for (std::size_t i = 0; i < policies.size() && policies[i].size() < question.mostSegments(commodity); ++i) {
    for (const NodeIndex node : question.waypoints) {
      const Segment segment{SegmentKind::Node, node};
      if (node == ends.source || std::ranges::count(policies[i], segment) > 0) continue;
      Policy longer = policies[i];
      longer.insert(longer.end() - 1, segment);
      policies.push_back(std::move(longer));
    }
    if (policies.size() > kMostPolicies) return {};
  }
  return policies;
}

class Enumeration {
 public:
  Enumeration(Workbench& bench, const Deadline& deadline)
      : bench_(bench), deadline_(deadline), scenarios_(bench.trial().scenarios().size()) {}

  std::optional<std::vector<Change>> run(std::span<const Change> known) {
    bench_.draft.adopt(known);
    best_ = utilisations();
    bestChanges_.assign(known.begin(), known.end());
    bench_.draft.adopt({});
    std::vector<double> least = utilisations();
    for (const CommodityIndex c : bench_.question().largestFirst) {
      if (!listChoices(c, least)) return std::nullopt;
    }
    return branch(0, least) ? std::optional(bestChanges_) : std::nullopt;
  }

 private:
  struct Choice {
    std::optional<Change> change;
    std::vector<double> extra;  ///< For each cell, beyond the least that any choice of the commodity puts there.
  };

  [[nodiscard]] std::vector<double> utilisations() const {
    std::vector<double> all;
    for (ResourceIndex r = 0; r < bench_.question().network.resources().size(); ++r) {
      std::ranges::copy(bench_.trial().utilisations(r), std::back_inserter(all));
    }
    return all;
  }

  bool listChoices(CommodityIndex commodity, std::vector<double>& least) {
    const std::vector<Policy> policies = listPolicies(bench_.question(), commodity);
    std::vector<Choice>& choices = choices_.emplace_back(1, Choice{.extra = std::vector<double>(least.size())});
    for (const Policy& policy : policies) {
      const Schedule schedule(policy);
      const Trial::Preview* preview = bench_.draft.preview(commodity, schedule);
      if (preview == nullptr) continue;
      Choice choice{policyChange(commodity, schedule), std::vector<double>(least.size())};
      for (const Shift& shift : preview->shifts)
        choice.extra[(shift.resource * scenarios_) + shift.scenario] = shift.after - shift.before;
      if (std::ranges::find(choices, choice.extra, &Choice::extra) == choices.end())
        choices.push_back(std::move(choice));
    }
    for (std::size_t cell = 0; cell < least.size(); ++cell) {
      const double lowest =
          std::ranges::min_element(choices, {}, [&](const Choice& choice) { return choice.extra[cell]; })->extra[cell];
      least[cell] += lowest;
      for (Choice& choice : choices) choice.extra[cell] -= lowest;
    }
    return !policies.empty();
  }

  /// Later choices can only add to `least`.
  [[nodiscard]] bool mayBeBetter(std::span<const double> least) {
    ranking_.clear();
    for (std::size_t cell = 0; cell < least.size(); ++cell) {
      if (bench_.aim.breaks(static_cast<std::uint32_t>(cell % scenarios_), least[cell])) return false;
      ranking_.add(std::max(least[cell], bench_.aim.floor()), std::max(best_[cell], bench_.aim.floor()));
    }
    const std::weak_ordering order = ranking_.order();
    return std::is_lt(order) || (std::is_eq(order) && changes_.size() < bestChanges_.size());
  }

  /// False if it gave up.
  bool branch(std::size_t depth, const std::vector<double>& least) {
    work_ += least.size();
    if (work_ > kMostEnumerationWork || deadline_.reached()) return false;
    if (changes_.size() > bench_.question().mostChanges || !mayBeBetter(least)) return true;
    if (depth == choices_.size()) {
      best_ = least;
      bestChanges_ = changes_;
      return true;
    }
    std::vector<double> next(least.size());
    for (const Choice& choice : choices_[depth]) {
      std::ranges::transform(least, choice.extra, next.begin(), std::plus());
      if (choice.change) changes_.push_back(*choice.change);
      if (!branch(depth + 1, next)) return false;
      if (choice.change) changes_.pop_back();
    }
    return true;
  }

  Workbench& bench_;
  const Deadline& deadline_;
  std::size_t scenarios_;
  std::vector<std::vector<Choice>> choices_;  ///< For each commodity. The first is today's.
  std::vector<Change> changes_;
  std::vector<double> best_;
  std::vector<Change> bestChanges_;
  Ranking ranking_;
  std::uint64_t work_ = 0;
};

}  // namespace

std::optional<std::vector<Change>> bestOfAllPolicies(Workbench& bench, std::span<const Change> known,
                                                     const Deadline& deadline) {
  const Question& question = bench.question();
  const bool isSmall =
      question.largestFirst.size() <= kMostCommodities && bench.trial().scenarios().size() == question.scenarioCount();
  if (!isSmall || question.changesMetrics || question.mostSegmentsApart.value_or(0) > 0) return std::nullopt;
  return Enumeration(bench, deadline).run(known);
}

}  // namespace cglad::tuning
