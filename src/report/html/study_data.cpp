#include <algorithm>

#include "report/failures/study_findings.h"
#include "report/html/page_data.h"
#include "report/largest.h"
#include "report/solution/insights.h"
#include "report/solution/stranded_nodes.h"

namespace cglad::html {
namespace {

/// How many cut-off commodities the page names, and how many stranded nodes it marks, over all failures.
constexpr std::size_t kNamedInAll = 60'000;

}  // namespace

Json studyData(const FailureStudy& study, const Excerpt& excerpt) {
  const Network& network = study.intact.network;
  const std::vector<Failure> all = worstOfEach(study);
  const std::span<const Failure> listed = firstOf(all, kListedFailures);
  const std::size_t cutting = std::ranges::count_if(listed, [](const Failure& one) { return !one.cutOff.empty(); });
  const std::size_t mostNamed = kNamedInAll / std::max<std::size_t>(cutting, 10);
  const auto flow = [&](CommodityIndex c) { return study.intact.routing.flow(c); };
  const StrandedNodes stranded(network);

  Table failures;
  for (const Failure& failure : listed) {
    std::vector<Json> named;
    for (const CommodityIndex c : largest(failure.cutOff, mostNamed, flow)) named.push_back(placeOrName(c, excerpt));
    std::vector<NodeIndex> nodes = stranded.of(failure.cutOff);
    nodes.resize(std::min(nodes.size(), mostNamed));
    failures.add({{"id", failure.failed},
                  {"name", excerpt.names.failure(failure).text()},
                  {"element", elementName(failure.kind)},
                  {"period", periodName(study, failure.period)},
                  {"intactValue", failure.intactValue},
                  {"lateCount", failure.late.size()},
                  {"late", describeCutOff(excerpt.names, stranded, failure.late)},
                  {"lowestShare", failure.lowestShare},
                  {"links", excerpt.links.placesOf(failure.links)},
                  {"status", toString(failure.status)},
                  {"value", failure.value},
                  {"bound", study.intact.maxRoutes ? failure.bound : std::nullopt},
                  {"harm", failure.weightLost ? failure.weightLost : failure.harm},
                  {"harmful", doesHarm(study, failure)},
                  {"cutOffCount", failure.cutOff.size()},
                  {"cutOffFlow", failure.cutOffFlow},
                  {"cutOff", named},
                  {"stranded", excerpt.nodes.placesOf(nodes)},
                  {"provedByIntact", failure.provedByIntact}});
  }
  return Json::object({{"element", elementName(study)},
                       {"meaningOfHarm", meaningOfHarm(study)},
                       {"finished", all.size()},
                       {"failures", failures.json()}});
}

}  // namespace cglad::html
