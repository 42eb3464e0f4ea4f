#include "verify/open_paths.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <queue>
#include <tuple>
#include <utility>

#include "model/members.h"
#include "model/rules.h"
#include "verify/exclusions.h"
#include "verify/fronts.h"
#include "verify/path_search.h"

namespace cglad::checker {
namespace {

constexpr std::uint32_t kNowhere = UINT32_MAX;

/// Outweighs the rounding that comes of subtracting delays from one end and adding them from the other.
constexpr double kDelayMargin = 1 + 1e-12;

}  // namespace

/// One web, at one level's prices.
class OpenPaths::Narrowing {
 public:
  Narrowing(Web& web, std::span<const double> linkPrices, std::span<const double> delays, std::span<const double> hops,
            double tie, bool limitsHops)
      : web_(web),
        linkPrices_(linkPrices),
        delays_(delays),
        hops_(hops),
        tie_(tie),
        limitsHops_(limitsHops),
        fronts_(web.placeCount, limitsHops) {}

  void run(std::span<const double> ceilings, std::span<double> leastPrices) {
    const StepsAt incoming(web_, &Step::to);
    const StepsAt outgoing(web_, &Step::from);
    latest_ = allowances(incoming, delays_, [](const Trip& trip) { return trip.delayLimit * kDelayMargin; });
    if (limitsHops_) {
      longest_ = allowances(incoming, hops_, [&](const Trip&) { return web_.rules->maxHops; });
    }
    dearest_ = allowances(incoming, linkPrices_, [&](const Trip& trip) { return ceilings[trip.commodity]; });
    if (dearest_.empty()) {
      for (const Trip& trip : web_.trips) leastPrices[trip.commodity] = -kUnlimited;
      return;
    }
    arriveEverywhere(outgoing);

    std::vector<Trip> trips;
    for (const Trip& trip : web_.trips) {
      const Way* cheapest = nullptr;
      for (std::uint32_t w = lastWay_[trip.end]; w != kNowhere; w = ways_[w].before) {
        if (ways_[w].delay <= trip.delayLimit) cheapest = &ways_[w];
      }
      if (cheapest == nullptr || cheapest->price > ceilings[trip.commodity]) continue;
      leastPrices[trip.commodity] = cheapest->price;
      trips.push_back({trip.commodity, cheapest->arrival, trip.delayLimit});
    }
    web_ = {0, arrivals_.size(), stepsBetweenArrivals(outgoing), std::move(trips), web_.rules};
  }

 private:
  /// The steps, by the place at one of their ends.
  class StepsAt {
   public:
    StepsAt(const Web& web, Place Step::* end) : ends_(web.placeCount + 1), steps_(web.steps.size()) {
      for (const Step& step : web.steps) ++ends_[step.*end + 1];
      std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
      for (const Step& step : web.steps) steps_[ends_[step.*end]++] = step;
    }
    std::span<const Step> operator[](Place place) const {
      return {steps_.data() + (place == 0 ? 0 : ends_[place - 1]), steps_.data() + ends_[place]};
    }

   private:
    std::vector<std::uint32_t> ends_;
    std::vector<Step> steps_;
  };

  /// A path within the hop limit, such that no cheaper one to its place is as fast and as short.
  struct Way {
    double price;
    double delay;
    Place arrival;
    std::uint32_t before;  ///< The next cheaper way to that place.
  };
  /// Ways to one place that tie with the first, or with the first that is fast enough for a trip. It becomes a place of
  /// the next web.
  struct Arrival {
    Place place;
    double lowest;
    double highest;
    double reach;        ///< The highest price that may still join.
    double delay;        ///< The least.
    std::uint32_t hops;  ///< The fewest.
    Place before;        ///< The next cheaper arrival at that place.
  };

  /// For each place, the most that a path may have spent on reaching it and still end within some trip's limit.
  /// Bellman and Ford's method; empty if there is a cycle of negative length.
  template <typename Limit>
  [[nodiscard]] std::vector<double> allowances(const StepsAt& incoming, std::span<const double> lengths,
                                               Limit limitOf) const {
    std::vector<double> most(web_.placeCount, -kUnlimited);
    std::vector<std::uint8_t> isListed(web_.placeCount);
    std::vector<Place> raised;
    const auto raise = [&](Place place, double allowance) {
      if (allowance <= most[place]) return;
      most[place] = allowance;
      if (std::exchange(isListed[place], 1) == 0) raised.push_back(place);
    };
    for (const Trip& trip : web_.trips) raise(trip.end, limitOf(trip));
    std::vector<Place> places;
    for (std::size_t pass = 0; !raised.empty(); ++pass) {
      if (pass > web_.placeCount) return {};
      places.swap(raised);
      raised.clear();
      for (const Place place : places) {
        isListed[place] = 0;
        for (const Step& step : incoming[place]) raise(step.from, most[place] - lengths[step.link]);
      }
    }
    return most;
  }

  /// Takes paths in order of price, keeping those that are ways. Measured against the allowances, no step lowers a
  /// price.
  void arriveEverywhere(const StepsAt& outgoing) {
    const bool isBounded = std::ranges::any_of(web_.trips, [](const Trip& t) { return t.delayLimit < kUnlimited; });
    lastArrival_.assign(web_.placeCount, kNowhere);
    lastWay_.assign(web_.placeCount, kNowhere);
    tightestLimits_.assign(web_.placeCount, kUnlimited);
    for (const Trip& trip : web_.trips)
      tightestLimits_[trip.end] = std::min(tightestLimits_[trip.end], trip.delayLimit);
    using Label =
        std::tuple<double, double, std::uint32_t, double, Place>;  // price less allowance, delay, hops, price, place
    std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
    const auto offer = [&](Place place, double price, double delay, std::uint32_t hops) {
      if (price > dearest_[place] || !isInReach(place, delay, hops) || fronts_.beats(place, delay, hops)) return;
      queue.emplace(price - dearest_[place], delay, hops, price, place);
    };
    for (offer(web_.start, 0, 0, 0); !queue.empty();) {
      const auto [order, delay, hops, price, place] = queue.top();
      queue.pop();
      if (fronts_.beats(place, delay, hops)) continue;
      arrive(place, price, delay, hops);
      for (const Step& step : outgoing[place]) {
        offer(step.to, price + linkPrices_[step.link], isBounded ? delay + delays_[step.link] : 0,
              limitsHops_ ? hops + hopsOn(step) : 0);
      }
    }
  }

  [[nodiscard]] std::uint32_t hopsOn(const Step& step) const { return static_cast<std::uint32_t>(hops_[step.link]); }

  [[nodiscard]] bool isInReach(Place place, double delay, std::uint32_t hops) const {
    return delay <= latest_[place] && (!limitsHops_ || hops <= longest_[place]);
  }

  void arrive(Place place, double price, double delay, std::uint32_t hops) {
    Place& last = lastArrival_[place];
    if (last == kNowhere || price > arrivals_[last].reach) {
      arrivals_.push_back({place, price, price, price + tie_, delay, hops, last});
      last = static_cast<Place>(arrivals_.size() - 1);
    }
    Arrival& arrival = arrivals_[last];
    if (fronts_.fastest(place) > tightestLimits_[place]) arrival.reach = price + tie_;
    arrival.lowest = std::min(arrival.lowest, price);
    arrival.highest = std::max(arrival.highest, price);
    arrival.delay = std::min(arrival.delay, delay);
    arrival.hops = std::min(arrival.hops, hops);
    fronts_.keep(place, delay, hops);
    ways_.push_back({price, delay, last, std::exchange(lastWay_[place], static_cast<std::uint32_t>(ways_.size()))});
  }

  [[nodiscard]] std::vector<Step> stepsBetweenArrivals(const StepsAt& outgoing) const {
    std::vector<Step> steps;
    for (Place from = 0; from < arrivals_.size(); ++from) {
      const Arrival& here = arrivals_[from];
      for (const Step& step : outgoing[here.place]) {
        if (!isInReach(step.to, here.delay + delays_[step.link], here.hops + hopsOn(step))) continue;
        const double price = linkPrices_[step.link];
        for (Place to = lastArrival_[step.to]; to != kNowhere; to = arrivals_[to].before) {
          const Arrival& there = arrivals_[to];
          if (here.lowest + price <= there.highest + tie_ && there.lowest <= here.highest + price + tie_) {
            steps.push_back({from, to, step.link});
          }
        }
      }
    }
    return steps;
  }

  Web& web_;
  std::span<const double> linkPrices_;
  std::span<const double> delays_;
  std::span<const double> hops_;
  double tie_;
  bool limitsHops_;
  Fronts fronts_;
  std::vector<double> longest_;
  std::vector<double> latest_;
  std::vector<double> dearest_;
  std::vector<double> tightestLimits_;  ///< Of the trips that end at each place.
  std::vector<Arrival> arrivals_;
  std::vector<Place> lastArrival_;
  std::vector<Way> ways_;
  std::vector<std::uint32_t> lastWay_;
};

OpenPaths::OpenPaths(const Network& network, std::span<const CommodityIndex> commodities, int threads,
                     const Deadline& deadline)
    : network_(&network), workers_(threads), deadline_(deadline) {
  for (const Link& link : network.links()) delays_.push_back(link.delay);
  hops_ = hopsOfLinks(network);
  // Equal rules have one address.
  std::map<std::pair<const PathRules*, NodeIndex>, std::vector<Trip>> groups;
  for (std::size_t i = 0; i < commodities.size(); ++i) {
    const Commodity& commodity = network.commodities()[commodities[i]];
    groups[{&network.rules(commodities[i]), commodity.source}].push_back({i, commodity.target, delayLimit(commodity)});
  }
  for (auto& [key, trips] : groups) {
    const auto [rules, source] = key;
    webs_.push_back({source, network.nodes().size(), {}, std::move(trips), rules});
  }
}

std::vector<OpenPaths::Step> OpenPaths::firstSteps(const Web& web, const std::vector<bool>& isExcluded) const {
  std::vector<Step> steps;
  const std::span<const Link> links = network_->links();
  const std::span<const Node> nodes = network_->nodes();
  std::vector<bool> isStart(nodes.size());
  isStart[web.start] = true;
  for (const Link& link : links.subspan(statedLinks(*network_).size())) {
    if (link.source == web.start && isGroup(nodes[web.start])) isStart[link.target] = true;
  }
  for (LinkIndex l = 0; l < links.size(); ++l) {
    const bool endsAtGroup = links[l].isMembership && isGroup(nodes[links[l].target]);
    const bool mayLeave = isStart[links[l].source] || nodes[links[l].source].transit || endsAtGroup;
    if (mayLeave && !isExcluded[l] && isUsable(*network_, links[l]))
      steps.push_back({links[l].source, links[l].target, l});
  }
  return steps;
}

std::vector<double> OpenPaths::narrow(std::span<const double> linkPrices, std::span<const double> ceilings,
                                      double tie) {
  std::vector<double> leastPrices(ceilings.size(), kUnlimited);
  std::vector<Exclusions> exclusions(workers_.count(), Exclusions(*network_));
  workers_.forEach(webs_.size(), [&](std::size_t w, std::size_t worker) {
    if (deadline_.reached()) throw OutOfTime();
    Web& web = webs_[w];
    if (isFresh_) web.steps = firstSteps(web, exclusions[worker].of(*web.rules));
    // Where the routes are free and every price is clear, the priced links close and nothing else changes.
    const auto isFree = [&](const Trip& trip) { return ceilings[trip.commodity] == tie; };
    const auto isClear = [&](const Step& step) { return linkPrices[step.link] == 0 || linkPrices[step.link] > tie; };
    if (!isFresh_ && std::ranges::all_of(web.trips, isFree) && std::ranges::all_of(web.steps, isClear)) {
      std::erase_if(web.steps, [&](const Step& step) { return linkPrices[step.link] != 0; });
      for (const Trip& trip : web.trips) leastPrices[trip.commodity] = 0;
    } else if (!web.trips.empty()) {
      const bool limitsHops = web.rules->maxHops < network_->nodes().size();
      Narrowing(web, linkPrices, delays_, hops_, tie, limitsHops).run(ceilings, leastPrices);
    }
  });
  isFresh_ = false;
  return leastPrices;
}

}  // namespace cglad::checker
