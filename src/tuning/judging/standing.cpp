#include "tuning/judging/standing.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "evaluation/evaluator.h"

namespace cglad::tuning {

std::optional<Standing> Standing::after(std::span<const Change> changes, const Question& question,
                                        const Workers& workers, const Deadline& deadline) {
  const Network changed = withChanges(question.network, changes);
  const evaluation::Evaluator evaluator(changed, evaluation::configurationOf(changed),
                                        evaluation::Detail::AllUtilisations);
  std::optional<evaluation::IntactResult> intact = evaluator.intact(workers, deadline);
  if (!intact) return std::nullopt;
  Standing standing;
  standing.resourceCount_ = changed.resources().size();
  standing.phases_.assign(evaluator.phases().begin(), evaluator.phases().end());
  standing.utilisations_.reserve(question.scenarioCount() * standing.resourceCount_);
  standing.append(*intact);
  evaluator.afterFailures(
      evaluation::absentLinksOf(question.failures), workers, deadline,
      [&](std::size_t /*failure*/, evaluation::ScenarioResult& result) { standing.append(result); });
  if (standing.peaks_.size() < question.scenarioCount()) return std::nullopt;
  standing.worst_ = std::ranges::max(standing.peaks_);
  return standing;
}

void Standing::append(evaluation::ScenarioResult& result) {
  utilisations_.insert(utilisations_.end(), result.utilisations.begin(), result.utilisations.end());
  peaks_.insert(peaks_.end(), result.periodPeaks.begin(), result.periodPeaks.end());
  // Who is cut off is the same whatever is changed.
  for (evaluation::Harm& harm : result.harms) harm.cutOff = {};
  harms_.push_back(std::move(result.harms));
}

bool Standing::isLate(CommodityIndex commodity, const Scenario& scenario) const {
  const std::size_t phase = phaseOf(phases_, scenario.period);
  const bool isLateIntact = std::ranges::binary_search(harms_.front()[phase].late, commodity);
  if (!scenario.failure) return isLateIntact;
  const evaluation::Harm& harm = harms_[*scenario.failure + 1][phase];
  return isLateIntact != std::ranges::binary_search(isLateIntact ? harm.noLongerLate : harm.late, commodity);
}

std::vector<CommodityIndex> Standing::late(const Scenario& scenario) const {
  const std::size_t phase = phaseOf(phases_, scenario.period);
  const std::vector<CommodityIndex>& intact = harms_.front()[phase].late;
  if (!scenario.failure) return intact;
  const evaluation::Harm& harm = harms_[*scenario.failure + 1][phase];
  std::vector<CommodityIndex> still;
  std::ranges::set_difference(intact, harm.noLongerLate, std::back_inserter(still));
  std::vector<CommodityIndex> all;
  std::ranges::merge(still, harm.late, std::back_inserter(all));
  return all;
}

}  // namespace cglad::tuning
