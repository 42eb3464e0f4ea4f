// How a trial works its scenarios out from nothing.
#include <algorithm>
#include <numeric>
#include <ranges>
#include <tuple>

#include "evaluation/trial/trial.h"
#include "model/metrics.h"
#include "model/rules.h"
#include "model/scenarios.h"

namespace cglad::evaluation {
namespace {

Buckets<Trial::Draw> drawsOfLinks(const Network& network) {
  return {network.links().size(), [&](auto add) {
            for (LinkIndex l = 0; l < network.links().size(); ++l) {
              const Link& link = network.links()[l];
              for (const ResourceIndex r : link.resources) {
                const double capacity = network.resources()[r].capacity;
                if (capacity > 0 && capacity < kUnlimited) add(l, {r, loadPerFlow(network, link, r) / capacity});
              }
            }
          }};
}

/// What each node holds at first becomes all that it forwards.
void pushInward(const igp::ForwardingGraph& graph, std::size_t lanes, std::span<double> held,
                std::span<double> linkFlows) {
  for (const NodeIndex node : std::views::reverse(graph.nearestFirst())) {
    const std::span<const igp::Arc> hops = graph.nextHops(node);
    for (const igp::Arc& hop : hops) {
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        const double part = held[(node * lanes) + lane] / static_cast<double>(hops.size());
        linkFlows[(hop.link * lanes) + lane] += part;
        held[(hop.node * lanes) + lane] += part;
      }
    }
  }
}

}  // namespace

Trial::Trial(const Network& network, std::span<const Outage> failures, Metrics metrics)
    : network_(network),
      failures_(failures),
      metrics_(metrics),
      topology_(network, linkMetrics(network, {})),
      traffic_(std::make_shared<igp::TrafficByTarget>(network)),
      draws_(drawsOfLinks(network)),
      schedules_(network.commodities().size()),
      tracer_(network),
      repair_(topology_),
      isOnIntactMove_(network.links().size()),
      sums_(network.resources().size()),
      isUpstream_(network.nodes().size()) {
  for (CommodityIndex c = 0; network.hasPolicies() && c < schedules_.size(); ++c) {
    schedules_[c] = Schedule(network.policies(c), periodCount(network));
  }
}

std::size_t Trial::bytesForSituation(const Network& network, Metrics metrics, std::size_t periods) {
  const std::size_t nodes = network.nodes().size();
  const std::size_t forHeld = metrics == Metrics::MayChange ? nodes * nodes * sizeof(double) : 0;
  const std::size_t forCells = network.resources().size() * 2 * sizeof(double);
  return ForwardingTable::bytesFor(nodes, network.links().size()) + (periods * (forHeld + forCells));
}

void Trial::place(const Scenario& scenario) {
  std::vector<LinkIndex> outages = network_.linksDownIn(scenario.period);
  auto situation = std::ranges::find_if(situations_, [&](const Situation& known) {
    return known.failure == scenario.failure && known.outages == outages;
  });
  if (situation == situations_.end()) situation = situations_.insert(situation, {scenario.failure, std::move(outages)});
  if (std::ranges::any_of(situation->lanes, [&](std::uint32_t s) { return scenarios_[s] == scenario; })) return;
  places_.push_back({static_cast<std::size_t>(situation - situations_.begin()), situation->lanes.size()});
  situation->lanes.push_back(static_cast<std::uint32_t>(scenarios_.size()));
  scenarios_.push_back(scenario);
}

bool Trial::watch(std::span<const Scenario> scenarios, const Workers& workers, const Deadline& deadline) {
  commit();
  const std::size_t known = scenarios_.size();
  for (const Scenario& scenario : scenarios) {
    place({.period = scenario.period});
    if (scenario.failure) place(scenario);
  }
  std::vector<double> wider(sums_.size() * scenarios_.size());
  for (std::size_t r = 0; r < sums_.size(); ++r) {
    std::copy_n(utilisations_.data() + (r * known), known, wider.data() + (r * scenarios_.size()));
  }
  utilisations_ = std::move(wider);
  isListed_ = Stamps(utilisations_.size());
  order_.resize(situations_.size());
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::sort(order_, {},
                    [&](std::size_t s) { return std::tie(situations_[s].outages, situations_[s].failure); });

  std::vector<Situation*> grown;
  for (Situation& situation : situations_) {
    if (situation.lanes.back() >= known) grown.push_back(&situation);
  }
  workers.forEach(grown.size(), [&](std::size_t s, std::size_t /*worker*/) { build(*grown[s], deadline); });
  work_ += grown.size() * topology_.nodeCount() * (topology_.nodeCount() + topology_.linkCount());
  return !deadline.reached();
}

void Trial::setMetrics(std::span<const double> metrics) {
  commit();
  for (LinkIndex l = 0; l < metrics.size(); ++l) topology_.setMetric(l, metrics[l]);
  for (Situation& situation : situations_) build(situation, Deadline());
  work_ += situations_.size() * topology_.nodeCount() * (topology_.nodeCount() + topology_.linkCount());
}

void Trial::build(Situation& situation, const Deadline& deadline) {
  const std::size_t lanes = situation.lanes.size();
  const std::size_t forTarget = topology_.nodeCount() * lanes;
  const bool keepsHeld = metrics_ == Metrics::MayChange;
  const std::vector<LinkIndex> down = Phase{.down = situation.outages}.downWith(
      situation.failure ? failures_[*situation.failure].links : std::span<const LinkIndex>());
  situation.table.shared = std::make_shared<ForwardingTable>(topology_, down);
  situation.table.mayChange = keepsHeld;
  situation.held.assign(keepsHeld ? forTarget * topology_.nodeCount() : 0, 0);

  igp::ForwardingGraph graph(topology_);
  std::vector<double> held;
  std::vector<double> linkFlows(topology_.linkCount() * lanes);
  for (NodeIndex target = 0; target < topology_.nodeCount(); ++target) {
    if (deadline.reached()) return;
    graph.build(target, down);
    situation.table.shared->record(graph);
    held.assign(forTarget, 0);
    for (const auto& [c, source] : traffic_->to(target)) {
      if (!schedules_[c].isDirect()) continue;
      for (std::size_t lane = 0; lane < lanes; ++lane)
        held[(source * lanes) + lane] += amount(c, situation.lanes[lane]);
    }
    pushInward(graph, lanes, held, linkFlows);
    if (keepsHeld) std::ranges::copy(held, &situation.held[target * forTarget]);
  }
  addSteeredTraffic(situation, linkFlows);

  for (ResourceIndex r = 0; r < sums_.size(); ++r) {
    for (const std::uint32_t scenario : situation.lanes) utilisations_[indexOf({r, scenario})] = 0;
  }
  for (LinkIndex l = 0; l < topology_.linkCount(); ++l) {
    for (const auto& [resource, utilisation] : draws_[l]) {
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        utilisations_[indexOf({resource, situation.lanes[lane]})] += utilisation * linkFlows[(l * lanes) + lane];
      }
    }
  }
}

void Trial::addSteeredTraffic(Situation& situation, std::span<double> linkFlows) const {
  PolicyTracer tracer(network_);
  const std::size_t lanes = situation.lanes.size();
  for (CommodityIndex c = 0; c < schedules_.size(); ++c) {
    if (schedules_[c].isDirect()) continue;
    std::span<const PolicyTracer::Step> steps;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const std::uint32_t scenario = situation.lanes[lane];
      if (lane == 0 || !schedules_[c].isConstant()) {
        steps = tracer.follow(topology_, *situation.table.shared, c, schedules_[c].in(scenarios_[scenario].period));
      }
      const double sent = amount(c, scenario);
      for (const auto& [link, toward, share] : steps) {
        linkFlows[(link * lanes) + lane] += sent * share;
        if (situation.held.empty() || toward == PolicyTracer::kOverLink) continue;
        situation.held[(((toward * topology_.nodeCount()) + topology_.source(link)) * lanes) + lane] += sent * share;
      }
    }
  }
}

}  // namespace cglad::evaluation
