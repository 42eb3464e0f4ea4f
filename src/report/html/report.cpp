#include "cglad/report.h"

#include <fmt/format.h>

#include "cglad/version.h"
#include "report/html/heading.h"
#include "report/html/page_data.h"
#include "report/html/page_text.h"
#include "report/insights.h"

namespace cglad {
namespace html {
namespace {

Json totals(const Solution& solution) {
  const Network& network = solution.network;
  const std::size_t shortCount = solution.value ? network.commodities().size() - totalTraffic(solution).satisfied
                                                : solution.unroutable.size() + solution.unbounded.size();
  const auto technologies = std::ranges::count(network.resources(), ResourceKind::Technology, &Resource::kind);
  return Json::object({{"nodes", network.nodes().size()},
                       {"links", network.links().size()},
                       {"technologies", technologies},
                       {"commodities", network.commodities().size()},
                       {"short", shortCount}});
}

std::string page(const Solution& solution, const Excerpt& excerpt, const Json& heading,
                 const std::optional<Json>& study) {
  const Network& network = solution.network;
  const Json data = Json::object({{"version", kVersion},
                                  {"description", network.description()},
                                  {"heading", heading},
                                  {"status", toString(solution.status)},
                                  {"objective", toString(solution.objective)},
                                  {"method", toString(solution.method)},
                                  {"alpha", solution.alpha},
                                  {"value", solution.value},
                                  {"valueName", valueName(solution)},
                                  {"totals", totals(solution)},
                                  {"map", mapData(network, excerpt)},
                                  {"links", linkData(network, excerpt)},
                                  {"resources", resourceData(solution, excerpt)},
                                  {"bottlenecks", bottleneckData(solution, excerpt)},
                                  {"commodities", commodityData(solution, excerpt)},
                                  {"study", study}});
  return fmt::format("{}{}{}", kPageBeforeData, data.text(), kPageAfterData);
}

}  // namespace
}  // namespace html

std::string htmlReport(const Solution& solution) {
  return html::page(solution, html::Excerpt(solution, {}), html::heading(solution), std::nullopt);
}

std::string htmlReport(const FailureStudy& study) {
  const html::Excerpt excerpt(study.intact, study.failures);
  return html::page(study.intact, excerpt, html::heading(study, excerpt.names), html::studyData(study, excerpt));
}

}  // namespace cglad
