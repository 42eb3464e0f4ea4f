#include "cglad/report.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include "cglad/version.h"
#include "evaluation/evaluator.h"
#include "report/html/heading.h"
#include "report/html/page_data.h"
#include "report/html/page_text.h"
#include "report/html/plan_data.h"
#include "report/html/plan_excerpt.h"
#include "report/html/simulation_data.h"
#include "report/html/simulation_excerpt.h"
#include "report/solution/insights.h"

namespace cglad {
namespace html {
namespace {

Json totals(const Network& network, std::size_t shortCount) {
  const auto technologies = std::ranges::count(network.resources(), ResourceKind::Technology, &Resource::kind);
  return Json::object({{"nodes", network.nodes().size()},
                       {"links", network.links().size()},
                       {"resources", network.resources().size()},
                       {"technologies", technologies},
                       {"commodities", network.commodities().size()},
                       {"short", shortCount}});
}

std::size_t countShort(const Solution& solution) {
  if (!solution.value) return solution.unroutable.size() + solution.unbounded.size();
  return solution.network.commodities().size() - totalTraffic(solution).satisfied;
}

std::string pageWith(const Json& data) { return fmt::format("{}{}{}", kPageBeforeData, data.text(), kPageAfterData); }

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
                                  {"limits", limitData(solution, excerpt)},
                                  {"value", solution.value},
                                  {"valueName", valueName(solution)},
                                  {"totals", totals(network, countShort(solution))},
                                  {"map", mapData(network, excerpt)},
                                  {"links", linkData(network, excerpt)},
                                  {"resources", resourceData(solution, excerpt)},
                                  {"bottlenecks", bottleneckData(solution, excerpt)},
                                  {"commodities", commodityData(solution, excerpt)},
                                  {"study", study}});
  return pageWith(data);
}

std::string page(const Simulation& simulation) {
  const Network& network = simulation.network;
  const evaluation::Evaluator evaluator(simulation);
  const SimulationExcerpt excerpt(simulation, evaluator);
  return pageWith(Json::object({{"version", kVersion},
                                {"description", network.description()},
                                {"heading", heading(simulation)},
                                {"value", simulation.value},
                                {"totals", totals(network, 0)},
                                {"map", mapData(network, excerpt)},
                                {"links", linkData(network, excerpt)},
                                {"resources", resourceData(simulation, excerpt)},
                                {"commodities", commodityData(simulation, excerpt)},
                                {"simulation", simulationData(simulation, evaluator, excerpt)}}));
}

std::string page(const Plan& plan) {
  const Network& network = plan.network;
  const PlanExcerpt excerpt(plan);
  return pageWith(Json::object({{"version", kVersion},
                                {"description", network.description()},
                                {"heading", heading(plan, excerpt)},
                                {"status", toString(plan.status)},
                                {"alpha", plan.alpha},
                                {"value", plan.value},
                                {"totals", totals(network, 0)},
                                {"map", mapData(network, excerpt)},
                                {"links", linkData(network, excerpt)},
                                {"resources", resourceData(plan, excerpt)},
                                {"commodities", commodityData(plan, excerpt)},
                                {"plan", planData(plan, excerpt)}}));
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

std::string htmlReport(const Simulation& simulation) {
  // After a very early stop there is only the network to show, as with a solve that was stopped so.
  if (!simulation.value) return htmlReport(Solution{.network = simulation.network, .seconds = simulation.seconds});
  return html::page(simulation);
}

std::string htmlReport(const Plan& plan) { return html::page(plan); }

}  // namespace cglad
