#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "base/numbers.h"
#include "base/text.h"
#include "cglad/report.h"
#include "evaluation/evaluator.h"
#include "model/members.h"
#include "report/clients.h"
#include "report/largest.h"
#include "report/rates.h"
#include "report/simulation/findings.h"
#include "report/simulation/steering.h"
#include "report/simulation/troubles.h"
#include "report/simulation/way_to_best.h"
#include "report/solution/stranded_nodes.h"
#include "report/summary/before_and_after.h"
#include "report/summary/layout.h"
#include "report/summary/radios.h"

namespace cglad {
namespace {

constexpr std::size_t kRowsOfResources = 8;
/// So many of those rows go to the fullest of the intact network, whatever failures do to the others.
constexpr std::size_t kRowsOfFullestToday = 3;
constexpr std::size_t kRowsOfOtherTables = 5;

std::string opening(const Simulation& simulation, const evaluation::Evaluator& evaluator, const Names& names) {
  std::string text = paragraph(headline(simulation));
  if (const std::string rates = whatClientsCouldHave(simulation); !rates.empty()) text += paragraph(rates);
  if (const std::string meaning = whatBestMeans(simulation); !meaning.empty()) text += paragraph(meaning);
  const WayToBest way = wayToBest(simulation);
  if (!way.sentence.empty()) text += paragraph(way.sentence);
  if (!way.command.empty()) text += fmt::format("  {}\n", way.command);
  if (!way.variant.empty()) text += paragraph(way.variant);

  std::string alerts;
  for (const std::string& sentence : whatWasFollowed(simulation, evaluator, names)) alerts += paragraph(sentence);
  for (const std::string& alert : alertsOf(simulation)) alerts += paragraph(alert);
  if (const std::string warning = warningOfFallbacks(evaluator, names); !warning.empty()) alerts += paragraph(warning);
  if (!simulation.failures.empty()) alerts += paragraph(whatFailuresDo(simulation, names));
  return alerts.empty() ? text : fmt::format("{}\n{}", text, alerts);
}

std::string fullestSection(const Simulation& simulation, const Names& names) {
  const Network& network = simulation.network;
  const auto today = [&](ResourceIndex r) { return utilisationAt(network, r, simulation.resources[r].load); };
  const std::vector<ResourceIndex> ranked = rankResources(simulation);
  const std::vector<ResourceIndex> fullestToday = largest(ranked, kRowsOfFullestToday, today);
  std::size_t otherRows = kRowsOfResources - fullestToday.size();

  const bool triedAny = !simulation.failures.empty();
  TextTable table({"resource", ">capacity", ">used", "at", ">worst", "at", "if this fails"});
  for (const ResourceIndex r : ranked) {
    if (std::ranges::count(fullestToday, r) == 0) {
      if (otherRows == 0) continue;
      --otherRows;
    }
    const SimulatedResource& resource = simulation.resources[r];
    const WorstCase& worst = resource.worstLoad;
    table.addRow({shortened(names.resource(r)), formatOwnCapacity(network, r), formatShare(today(r)),
                  resource.load > 0 ? periodName(network, resource.period) : "",
                  triedAny ? formatShare(utilisationAt(network, r, worst.value)) : "",
                  worst.failure ? periodName(network, worst.period) : "",
                  worst.failure ? describeFailure(simulation.failures[*worst.failure], names) : ""});
  }
  const std::size_t rows = std::min(ranked.size(), kRowsOfResources);
  return section(triedAny ? "The fullest resources, with nothing failed and at their worst:" : "The fullest resources:",
                 table, rows, rows);
}

std::string peakSection(const Simulation& simulation, const Names& names) {
  std::vector<std::size_t> ranked = rankFailures(simulation);
  std::erase_if(ranked, [&](std::size_t f) { return !raisesPeak(simulation, simulation.failures[f]); });
  const std::size_t rows = std::min(ranked.size(), kRowsOfOtherTables);
  TextTable table({"failure", ">peak", "at", "on"});
  for (const std::size_t f : std::span(ranked).first(rows)) {
    const SimulatedFailure& failure = simulation.failures[f];
    table.addRow({describeFailure(failure, names), formatShare(failure.value),
                  periodName(simulation.network, failure.period),
                  failure.fullest ? shortened(names.resource(*failure.fullest)) : ""});
  }
  std::string heading =
      fmt::format("Of {}, {} the peak", countedFailures(simulation), counted(ranked.size(), "raises", "raise"));
  if (!isOverloaded(*simulation.value) && !sendsOnlyWeights(simulation.network)) {
    const auto overloads = std::ranges::count_if(simulation.failures, isOverloaded, &SimulatedFailure::value);
    heading += overloads > 0 ? fmt::format(", {} of them above 100%", formatCount(overloads)) : ", but none above 100%";
  }
  return section(heading + ':', table, rows, ranked.size());
}

std::string cuttingSection(const Simulation& simulation, const Names& names) {
  std::vector<std::uint32_t> cutting;
  std::vector<double> lost(simulation.failures.size());
  for (std::uint32_t f = 0; f < lost.size(); ++f) {
    if (!simulation.failures[f].cutOff.empty()) cutting.push_back(f);
    for (const CommodityIndex c : simulation.failures[f].cutOff) lost[f] += mostSent(simulation.network, c);
  }
  const StrandedNodes stranded(simulation.network);
  const bool isWeight = sendsOnlyWeights(simulation.network);
  TextTable table({"failure", isWeight ? ">weight" : ">demand", "commodities"});
  for (const std::uint32_t f : largest(cutting, kRowsOfOtherTables, [&](std::uint32_t one) { return lost[one]; })) {
    const SimulatedFailure& failure = simulation.failures[f];
    table.addRow({describeFailure(failure, names),
                  isWeight ? formatNumber(lost[f]) : formatRate(simulation.network, lost[f]),
                  describeCutOff(names, stranded, failure.cutOff)});
  }
  const bool hasPairs = countSingleFailures(simulation) < simulation.failures.size();
  const std::string count = hasPairs ? counted(cutting.size(), "failure or pair cuts", "failures or pairs cut")
                                     : counted(cutting.size(), "failure cuts", "failures cut");
  return section(count + " traffic off:", table, kRowsOfOtherTables, cutting.size());
}

std::string troubleSections(const Simulation& simulation, const evaluation::Evaluator& evaluator, const Names& names) {
  const auto tableOf = [&](const std::vector<Trouble>& troubles) {
    TextTable table({"commodity", ">failures", "such as", "why"});
    for (const Trouble& one : troubles) {
      table.addRow({shortened(names.commodity(one.commodity)), one.failure ? formatCount(one.failureCount) : "",
                    one.failure ? describeFailure(simulation.failures[*one.failure], names) : "",
                    reasonFor(one, simulation, evaluator, names)});
    }
    return table;
  };
  const std::string_view state = simulation.late.empty() ? "Cut off" : "Late or cut off";
  const std::size_t afterFailures = countLateAfterFailures(simulation);
  return section(fmt::format("{}, with nothing failed:", simulation.cutOff.empty() ? "Late" : state),
                 tableOf(troublesWhenIntact(simulation, kRowsOfOtherTables)), kRowsOfOtherTables,
                 countTroublesWhenIntact(simulation)) +
         section(counted(afterFailures, "commodity is", "commodities are") + " late after some failure:",
                 tableOf(troublesAfterFailures(simulation, kRowsOfOtherTables)), kRowsOfOtherTables, afterFailures);
}

std::string whatWasSimulated(const Simulation& simulation) {
  const Network& network = simulation.network;
  std::string text = fmt::format("{}, {}, {}", counted(network.nodes().size(), "node", "nodes"),
                                 counted(statedLinks(network).size(), "link", "links"),
                                 counted(network.commodities().size(), "commodity", "commodities"));
  if (network.periods().size() > 1) text += fmt::format(", {} periods", formatCount(network.periods().size()));
  if (!simulation.failures.empty()) text += ", " + countedFailures(simulation);
  return fmt::format("\n{}; {}.\n{}", text, formatSeconds(simulation.seconds),
                     simulation.scenarioCount == 0 ? "--fail links shows what each link's failure would do.\n" : "");
}

}  // namespace

std::string summary(const Simulation& simulation) {
  if (!simulation.value) return paragraph(headline(simulation));
  const Names names(simulation.network);
  const evaluation::Evaluator evaluator(simulation);
  return beforeAndAfterSection(simulation, names) + opening(simulation, evaluator, names) +
         fullestSection(simulation, names) + radioSection(simulation, evaluator, names) +
         peakSection(simulation, names) + cuttingSection(simulation, names) +
         troubleSections(simulation, evaluator, names) + whatWasSimulated(simulation);
}

}  // namespace cglad
