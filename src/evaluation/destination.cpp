#include "evaluation/destination.h"

#include "model/path_rules.h"
#include "model/rules.h"

namespace cglad::evaluation {

Destination::Destination(const Setting& setting)
    : graph(setting.topology),
      flow(setting.topology),
      paths(setting.topology),
      setting_(&setting),
      setOfClass_(setting.avoided.size(), kNoSet) {}

void Destination::route(NodeIndex target, PeriodBatch batch) {
  phase_ = &setting_->phases[batch.phase];
  graph.build(target, phase_->down);
  setting_->putDemands(target, batch, flow);
  flow.push(graph);
}

void Destination::measurePaths() {
  const std::span<const Commodity> commodities = setting_->network.commodities();
  const std::span<const PathRules> classes = ruleClasses(setting_->network);
  const std::span<const std::uint32_t> classOf = ruleClassOf(setting_->network);
  // Only the exclusions of this target's commodities are watched, since the network may have very many.
  std::vector<std::span<const LinkIndex>> watchedSets;
  std::vector<std::uint32_t> watchedClasses;
  clients_.clear();
  for (const auto& [c, source] : setting_->traffic.to(graph.target())) {
    if (phase_->isSteered[c]) continue;
    const std::uint32_t ruleClass = classOf.empty() ? 0 : classOf[c];
    if (!setting_->avoided[ruleClass].empty() && setOfClass_[ruleClass] == kNoSet) {
      setOfClass_[ruleClass] = static_cast<std::uint32_t>(watchedSets.size());
      watchedSets.emplace_back(setting_->avoided[ruleClass]);
      watchedClasses.push_back(ruleClass);
    }
    clients_.push_back({c, source, delayLimit(commodities[c]), classes[ruleClass].maxHops, setOfClass_[ruleClass]});
  }
  for (const std::uint32_t ruleClass : watchedClasses) setOfClass_[ruleClass] = kNoSet;
  paths.measure(graph, watchedSets);
}

}  // namespace cglad::evaluation
