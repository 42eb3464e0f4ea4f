#include "report/summary/radios.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "base/numbers.h"
#include "base/text.h"
#include "model/radios/air.h"
#include "model/rules.h"
#include "report/largest.h"
#include "report/simulation/findings.h"
#include "report/summary/layout.h"

namespace cglad {
namespace {

constexpr std::size_t kMostRadios = 5;

struct RadioUse {
  double flow = 0;  ///< In the units of the load.
  double load = 0;  ///< The flow with its overhead.
  std::size_t links = 0;
  std::size_t usedLinks = 0;

  [[nodiscard]] double overheadShare() const { return std::max(0.0, 1 - (flow / load)); }
};

bool isMesh(const Network& network) {
  const auto isShared = [&](ResourceIndex r) { return network.resources()[r].kind == ResourceKind::Technology; };
  return std::ranges::any_of(network.links(), [&](const Link& link) {
    return isWireless(link) || std::ranges::count_if(link.resources, isShared) == 2;
  });
}

/// One for each technology and each set of airtime, which come first among the resources.
std::vector<RadioUse> measureRadios(const evaluation::Evaluator& evaluator, std::size_t period) {
  const Network& network = evaluator.network();
  std::vector<RadioUse> radios(network.resources().size() -
                               std::ranges::count(network.resources(), ResourceKind::Link, &Resource::kind));
  const auto measure = [&](std::size_t now, std::span<const double> flows, std::span<const double> loads) {
    for (LinkIndex l = 0; now == period && l < flows.size(); ++l) {
      const Link& link = network.links()[l];
      for (const ResourceIndex r : link.resources) {
        if (r >= radios.size()) continue;
        radios[r].flow += flows[l] * loadPerFlow(network, link, r) / link.overhead;
        radios[r].load = loads[r];
        ++radios[r].links;
        if (flows[l] > 0) ++radios[r].usedLinks;
      }
    }
  };
  (void)evaluator.intact(Workers(0), Deadline(), measure);
  return radios;
}

}  // namespace

std::string radioSection(const Simulation& simulation, const evaluation::Evaluator& evaluator, const Names& names) {
  const Network& network = simulation.network;
  if (!isMesh(network)) return "";
  const auto busiest = std::ranges::max_element(simulation.periods, {}, &SimulatedPeriod::value);
  const auto period = static_cast<std::size_t>(busiest - simulation.periods.begin());
  const std::vector<RadioUse> radios = measureRadios(evaluator, period);
  std::vector<ResourceIndex> used;
  RadioUse total;
  for (ResourceIndex r = 0; r < radios.size(); ++r) {
    if (radios[r].load > 0) used.push_back(r);
    total.flow += radios[r].flow;
    total.load += radios[r].load;
  }
  const bool hasChannels = cglad::radios::airOf(network) != nullptr;
  const std::string_view what = hasChannels ? "sets of links that share the air" : "radios";
  if (used.empty())
    return fmt::format("\nThe protocol's routes use none of the {} {}.\n", formatCount(radios.size()), what);

  const auto fullness = [&](ResourceIndex r) { return utilisationAt(network, r, radios[r].load); };
  std::vector<evaluation::LoadQuestion> questions;
  for (const ResourceIndex r : largest(used, kMostRadios, fullness)) questions.push_back({r, {}, period});
  const std::vector<evaluation::LoadAnswer> answers = evaluator.trafficBehind(questions, 0, Workers(1));
  TextTable table({hasChannels ? "airtime" : "radio", ">used", ">commodities", ">links in use", ">overhead"});
  for (std::size_t i = 0; i < questions.size(); ++i) {
    const ResourceIndex r = questions[i].resource;
    table.addRow({shortened(names.resource(r)), formatShare(fullness(r)), formatCount(answers[i].count),
                  fmt::format("{} of {}", radios[r].usedLinks, radios[r].links),
                  formatShare(radios[r].overheadShare())});
  }
  const std::string when = periodName(network, period);
  const std::string heading = fmt::format(
      "{} protocol's routes use {} {} {}, and {} of their airtime goes on overhead, such as sending again. "
      "The fullest:",
      when.empty() ? "The" : fmt::format("At {}, the", when),
      used.size() == radios.size() ? "all" : formatCount(used.size()) + " of the", formatCount(radios.size()), what,
      formatShare(total.overheadShare()));
  return fmt::format("\n{}{}", paragraph(heading), table.text());
}

}  // namespace cglad
