#include "evaluation/results.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "model/rules.h"

namespace cglad::evaluation {

std::vector<double> loadsOf(const Network& network, std::span<const double> linkFlows) {
  std::vector<double> loads(network.resources().size());
  for (LinkIndex l = 0; l < linkFlows.size(); ++l) {
    const Link& link = network.links()[l];
    for (const ResourceIndex r : link.resources) loads[r] += loadPerFlow(network, link, r) * linkFlows[l];
  }
  return loads;
}

Harm ScenarioResult::harmAtAnyTime() const {
  Harm all;
  for (const Harm& harm : harms) {
    for (const auto list : {&Harm::late, &Harm::cutOff}) {
      std::vector<CommodityIndex> both;
      both.reserve(std::max((all.*list).size(), (harm.*list).size()));
      std::ranges::set_union(all.*list, harm.*list, std::back_inserter(both));
      all.*list = std::move(both);
    }
  }
  return all;
}

}  // namespace cglad::evaluation
