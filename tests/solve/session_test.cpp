#include "cglad/session.h"

#include <gmock/gmock.h>

#include <set>

#include "base/random.h"
#include "cglad/study.h"
#include "model/circuits.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

/// Makes random changes to a session, and the same to plain lists, from which it builds the network anew.
class Twins {
 public:
  Twins(const Network& network, std::uint64_t seed) : session(network), first_(network), random_(seed) {
    for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
      const Commodity& commodity = network.commodities()[c];
      commodities_.push_back({.id = std::string(network.commodityId(c)),
                              .source = network.nodes()[commodity.source].id,
                              .target = network.nodes()[commodity.target].id,
                              .demand = commodity.demand,
                              .maxDelay = commodity.maxDelay,
                              .weight = commodity.weight,
                              .maxHops = network.rules(c).maxHops,
                              .avoid = network.rules(c).avoid});
    }
    known_ = commodities_;
  }

  void change() {
    // Most keep the engine, which is where a stale state would hide.
    const std::size_t kind = random_.below(10);
    if (kind < 3) return changeOneDemand();
    if (kind < 5) return changeAllDemands();
    if (kind < 8) return changeCapacity();
    kind == 8 ? toggleCircuit() : replaceCommodity();
  }

  [[nodiscard]] Network rebuilt() const {
    NetworkBuilder builder(first_);
    for (const CommoditySpec& commodity : commodities_) builder.addCommodity(commodity);
    return builder.build().with({.removedLinks = {down_.begin(), down_.end()}, .capacities = capacities_});
  }

  Session session;

 private:
  double amount() { return random_.below(6) == 0 ? 0 : 1 + (20 * random_.unit()); }

  void changeOneDemand() {
    CommoditySpec& commodity = commodities_[random_.below(commodities_.size())];
    session.setDemand(commodity.id, commodity.demand = amount());
  }

  void changeAllDemands() {
    std::vector<double> demands;
    demands.reserve(commodities_.size());
    for (CommoditySpec& commodity : commodities_) demands.push_back(commodity.demand *= 0.9 + (0.2 * random_.unit()));
    session.setDemands(demands);
  }

  void changeCapacity() {
    if (first_.resources().empty()) return;
    const auto index = static_cast<ResourceIndex>(random_.below(first_.resources().size()));
    const Resource& resource = first_.resources()[index];
    const double capacity = random_.below(10) == 0 ? kUnlimited : 5 * amount();
    capacities_.emplace_back(index, capacity);
    resource.kind == ResourceKind::Link ? session.setLinkCapacity(resource.id, capacity)
                                        : session.setTechnologyCapacity(resource.id, capacity);
  }

  void toggleCircuit() {
    const std::vector<Circuit> circuits = findCircuits(first_);
    const Circuit& circuit = circuits[random_.below(std::min<std::size_t>(circuits.size(), 3))];
    const LinkIndex other = circuit.reverse.value_or(circuit.link);
    if (down_.erase(circuit.link) + down_.erase(other) > 0) return session.restoreLink(first_.links()[other].id);
    down_.insert({circuit.link, other});
    session.failLink(first_.links()[circuit.link].id);
  }

  void replaceCommodity() {
    const auto leaver = commodities_.begin() + static_cast<std::ptrdiff_t>(random_.below(commodities_.size()));
    CommoditySpec newcomer = known_[random_.below(known_.size())];
    newcomer.id = leaver->id;
    session.removeCommodity(leaver->id);
    commodities_.erase(leaver);
    session.addCommodity(commodities_.emplace_back(newcomer));
  }

  Network first_;
  Random random_;
  std::vector<CommoditySpec> known_;
  std::vector<CommoditySpec> commodities_;
  std::vector<std::pair<ResourceIndex, double>> capacities_;
  std::set<LinkIndex> down_;
};

void expectColdAnswers(const Network& network, const SolveOptions& options, std::uint64_t seed) {
  Twins twins(network, seed);
  for (int step = 0; step < 16 && !::testing::Test::HasFailure(); ++step) {
    SCOPED_TRACE(step);
    const Solution solution = twins.session.solve(options);
    expectSameAnswer(solution, solve(twins.rebuilt(), options));
    expectVerified(solution);
    for (int count = 0; count <= step % 3; ++count) twins.change();
  }
}

TEST(Sessions, AnswerAsAColdSolveAfterAnyChanges) {
  forEachSeed(240, [](std::uint64_t seed) {
    const Objective objective = kObjectives.at(seed % 4);
    SolveOptions options{.objective = objective, .threads = 1, .thenDelay = seed % 5 == 0};
    if (seed % 7 == 0 && objective != Objective::Fair) options.segments = 2;
    expectColdAnswers(sketchFor(objective, seed, seed % 3 == 0).build(), options, seed);
  });
}

TEST(Sessions, AnswerAsAColdSolveWhereTheyBalance) {
  forEachSeed(16, [](std::uint64_t seed) {
    const Network network = generate({.nodes = 25, .commodities = 120, .seed = seed, .demand = 1});
    expectColdAnswers(network, {.objective = kObjectives.at(seed % 4)}, seed);
  });
}

TEST(Sessions, GoOnAfterAStopAndUnderOtherOptions) {
  const Network network = generate({.nodes = 25, .commodities = 120, .seed = 1, .demand = 1});
  Session session(network);
  const std::atomic<bool> stop = true;
  for (const SolveOptions& options : {SolveOptions{}, SolveOptions{.alpha = 0.1}, SolveOptions{.segments = 2},
                                      SolveOptions{.objective = Objective::Congestion}, SolveOptions{.maxRoutes = 1}}) {
    for (int turn = 0; turn < 2; ++turn) {
      SolveOptions stopped = options;
      stopped.stop = &stop;
      session.setDemand("c0", 20 + turn);
      expectVerified(session.solve(stopped));
      expectSameAnswer(session.solve(options), solve(session.network(), options));
    }
  }
}

}  // namespace
}  // namespace cglad::test
