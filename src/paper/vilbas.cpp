#include "paper/vilbas.h"

#include <map>
#include <utility>

#include "model/rules.h"
#include "paper/paths/lightest_path.h"
#include "paper/paths/path_problem.h"

namespace cglad {
namespace {

/// A move must raise a stream's rate by this factor, so that the sweeps end.
constexpr double kWorthMoving = 1.01;
/// What is left of a capacity or a demand counts as nothing below this share of it.
constexpr double kCrumb = 1e-9;

struct Stream {
  LinkPath path;
  double rate = 0;
};

class Rerouting {
 public:
  Rerouting(const Network& network, const Graph& graph, double alpha)
      : network_(network), links_(network.links()), search_(graph), loads_(network.resources().size()) {
    for (const Resource& resource : network.resources()) limits_.push_back(alpha * resource.capacity);
  }

  void admit(std::vector<std::vector<LinkPath>> firstPaths);
  /// Whether any of the commodity's streams gained.
  bool reroute(CommodityIndex commodity);
  [[nodiscard]] double value() const;
  [[nodiscard]] Solution solution() const;

 private:
  /// What a unit of flow takes of each resource.
  [[nodiscard]] std::map<ResourceIndex, double> useOf(const LinkPath& path) const;
  [[nodiscard]] double spare(ResourceIndex resource) const;
  /// The greatest rate that fits on the path, up to `wanted`.
  [[nodiscard]] double room(const LinkPath& path, double wanted) const;
  [[nodiscard]] double flowOf(CommodityIndex commodity) const;
  void addLoad(const LinkPath& path, double rate, std::vector<double>& loads) const;
  LinkPath pathOfLeastUtility(const Commodity& commodity, double delayUnit);

  const Network& network_;
  std::span<const Link> links_;
  LightestPath search_;
  std::vector<double> limits_;
  std::vector<double> loads_;
  std::vector<std::vector<Stream>> streams_;
  std::vector<double> delayUnits_;
};

std::map<ResourceIndex, double> Rerouting::useOf(const LinkPath& path) const {
  std::map<ResourceIndex, double> use;
  for (const LinkIndex link : path) {
    for (const ResourceIndex resource : links_[link].resources)
      use[resource] += loadPerFlow(network_, links_[link], resource);
  }
  return use;
}

double Rerouting::spare(ResourceIndex resource) const {
  const double left = limits_[resource] - loads_[resource];
  return left < kCrumb * limits_[resource] ? 0 : left;
}

double Rerouting::room(const LinkPath& path, double wanted) const {
  for (const auto& [resource, use] : useOf(path)) wanted = std::min(wanted, spare(resource) / use);
  // Nothing limits such a stream. If its path is feasible the problem is unbounded, which the search for a bound finds.
  return wanted == kUnlimited ? 0 : wanted;
}

double Rerouting::flowOf(CommodityIndex commodity) const {
  double flow = 0;
  for (const Stream& stream : streams_[commodity]) flow += stream.rate;
  return flow;
}

void Rerouting::addLoad(const LinkPath& path, double rate, std::vector<double>& loads) const {
  for (const LinkIndex link : path) {
    for (const ResourceIndex resource : links_[link].resources)
      loads[resource] += rate * loadPerFlow(network_, links_[link], resource);
  }
}

// Each stream offers what its path could carry alone, and is throttled by the worst overload that it meets.
void Rerouting::admit(std::vector<std::vector<LinkPath>> firstPaths) {
  std::vector<double> offered(loads_.size());
  streams_.resize(firstPaths.size());
  for (CommodityIndex c = 0; c < firstPaths.size(); ++c) {
    const Commodity& commodity = network_.commodities()[c];
    double slowest = 0;
    for (LinkPath& path : firstPaths[c]) {
      slowest = std::max(slowest, pathDelay(network_, path));
      const double rate = room(path, commodity.demand / static_cast<double>(firstPaths[c].size()));
      addLoad(path, rate, offered);
      streams_[c].push_back({std::move(path), rate});
    }
    const double unit = commodity.maxDelay == kUnlimited ? slowest : commodity.maxDelay;
    delayUnits_.push_back(unit > 0 ? unit : kUnlimited);
  }
  for (std::vector<Stream>& streams : streams_) {
    for (Stream& stream : streams) {
      double overload = 1;
      for (const auto& [resource, use] : useOf(stream.path)) {
        overload = std::max(overload, offered[resource] / limits_[resource]);
      }
      stream.rate /= overload;
      addLoad(stream.path, stream.rate, loads_);
    }
  }
}

// A link's utility is the utilisation of its fullest resource plus its share of the delay bound.
LinkPath Rerouting::pathOfLeastUtility(const Commodity& commodity, double delayUnit) {
  return search_.find(commodity.source, commodity.target, [&](const Arc& arc) {
    double utilisation = 0;
    for (const ResourceIndex resource : links_[arc.link].resources) {
      if (spare(resource) == 0) return kUnlimited;
      utilisation = std::max(utilisation, loads_[resource] / limits_[resource]);
    }
    return utilisation + (arc.delay / delayUnit);
  });
}

bool Rerouting::reroute(CommodityIndex c) {
  const Commodity& commodity = network_.commodities()[c];
  bool gained = false;
  for (Stream& stream : streams_[c]) {
    const double unserved = commodity.demand - flowOf(c);
    if (unserved == 0 || unserved < kCrumb * commodity.demand) break;
    const double wanted = stream.rate + unserved;
    addLoad(stream.path, -stream.rate, loads_);
    const double inPlace = room(stream.path, wanted);
    LinkPath other = pathOfLeastUtility(commodity, delayUnits_[c]);
    const double elsewhere = other.empty() ? 0 : room(other, wanted);
    const double before = stream.rate;
    stream.rate = std::max(before, inPlace);
    if (elsewhere > kWorthMoving * stream.rate) stream = {std::move(other), elsewhere};
    gained = gained || stream.rate > kWorthMoving * before;
    addLoad(stream.path, stream.rate, loads_);
  }
  return gained;
}

double Rerouting::value() const {
  double sum = 0;
  for (CommodityIndex c = 0; c < streams_.size(); ++c) sum += network_.commodities()[c].weight * flowOf(c);
  return sum;
}

Solution Rerouting::solution() const {
  Solution solution{.network = network_, .value = value(), .loads = std::vector<double>(loads_.size())};
  for (CommodityIndex c = 0; c < streams_.size(); ++c) {
    std::map<LinkPath, double> flows;
    for (const Stream& stream : streams_[c]) {
      if (stream.rate > 0) flows[stream.path] += stream.rate;
    }
    for (const auto& [path, flow] : flows) {
      const double delay = pathDelay(network_, path);
      solution.routing.add(c, {flow, delay, path});
      addLoad(path, flow, solution.loads);
      if (delay > delayLimit(network_.commodities()[c])) ++solution.lateRoutes;
    }
  }
  return solution;
}

}  // namespace

Solution rerouteGreedily(const Network& network, const Graph& graph, std::vector<std::vector<LinkPath>> firstPaths,
                         const SolveOptions& options, const Deadline& deadline) {
  Rerouting rerouting(network, graph, options.alpha);
  rerouting.admit(std::move(firstPaths));
  bool gained = true;
  bool stopped = false;
  for (int sweep = 1; gained && !stopped; ++sweep) {
    gained = false;
    for (CommodityIndex c = 0; c < network.commodities().size() && !stopped; ++c) {
      gained = rerouting.reroute(c) || gained;
      stopped = deadline.reached();
    }
    if (options.onProgress) options.onProgress({deadline.elapsed(), sweep, rerouting.value()});
  }
  Solution solution = rerouting.solution();
  solution.status = stopped ? Status::Stopped : Status::Heuristic;
  return solution;
}

}  // namespace cglad
