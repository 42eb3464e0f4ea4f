#include "engine/sifting.h"

#include <algorithm>
#include <utility>

// The constants here were set by timing the benchmark's cases. They bear on speed alone.
namespace cglad {
namespace {

/// So many choices wake in a round, and so many that have settled stay active.
constexpr std::size_t kWoken = 200;
constexpr std::size_t kKeptSettled = 200;
/// But at least one in so many of those that would gain wakes.
constexpr std::size_t kCandidatesForWoken = 100;
/// So many splits are left to the simplex.
constexpr std::size_t kKeptSplits = 1000;
/// From then on none goes back to rest, which rules out going round in circles.
constexpr int kRoundsOfResting = 200;
constexpr std::size_t kChoicesInBlock = 2048;

double priceOf(const Alternative& alternative, std::span<const double> prices) {
  double price = alternative.cost;
  for (const Use& use : alternative.uses) price += use.amount * prices[use.resource];
  return price;
}

/// Whether it could leave the program without changing the basis. What grows must stay on its key.
bool isSettled(const Choice& choice) {
  const auto firstBasic = std::ranges::find_if(choice.alternatives, &Alternative::basic);
  if (choice.demand == kUnlimited || firstBasic == choice.alternatives.end()) return false;
  if (choice.growth > 0 && firstBasic != choice.alternatives.begin()) return false;
  const auto isInUse = [](const Alternative& alternative) { return alternative.basic || alternative.flow > 0; };
  return std::ranges::count_if(choice.alternatives, isInUse) == 1;
}

/// What a unit of flow would save on the cheapest other alternative; negative if all are dearer.
double gainOf(const Choice& settled, std::span<const double> prices) {
  double own = 0;
  double other = kUnlimited;
  for (const Alternative& alternative : settled.alternatives) {
    const double price = priceOf(alternative, prices);
    if (alternative.basic) {
      own = price;
    } else {
      other = std::min(other, price);
    }
  }
  return own - other;
}

/// Moves the `count` of `from` that rank highest to `to`. Both keep their order.
void moveHighest(std::vector<std::pair<double, std::size_t>> ranked, std::size_t count, std::vector<Choice*>& from,
                 std::vector<Choice*>& to) {
  if (ranked.size() > count) {
    std::ranges::nth_element(ranked, ranked.begin() + static_cast<std::ptrdiff_t>(count), std::greater<>());
    ranked.resize(count);
    std::ranges::sort(ranked, {}, &std::pair<double, std::size_t>::second);
  }
  for (const auto& [rank, place] : ranked) to.push_back(std::exchange(from[place], nullptr));
  std::erase(from, nullptr);
}

/// Puts all flow on the alternative that best makes up for the `errors` so far, which are relative to the scales.
void makeWhole(Choice& choice, std::span<const double> scales, std::vector<double>& errors) {
  const auto add = [&](const Alternative& alternative, double flow) {
    for (const Use& use : alternative.uses) errors[use.resource] += use.amount * flow / scales[use.resource];
  };
  for (Alternative& alternative : choice.alternatives) add(alternative, -alternative.flow);
  const auto squaresAdded = [&](const Alternative& alternative) {
    double sum = alternative.flow > 0 ? 0 : kUnlimited;
    for (const Use& use : alternative.uses) {
      const double change = use.amount * choice.demand / scales[use.resource];
      sum += change * ((2 * errors[use.resource]) + change);
    }
    return sum;
  };
  const Alternative* const best = &*std::ranges::min_element(choice.alternatives, {}, squaresAdded);
  add(*best, choice.demand);
  for (Alternative& alternative : choice.alternatives) {
    alternative.basic = &alternative == best;
    alternative.flow = alternative.basic ? choice.demand : 0;
  }
}

}  // namespace

void Sifting::takeAll(std::vector<Choice*> choices) {
  active_ = std::move(choices);
  resting_.clear();
  rounds_ = 0;
}

void Sifting::roundSmallSplits(std::span<const double> scales) {
  if (active_.size() <= kFewChoices) return;
  std::vector<std::pair<double, std::size_t>> splits;
  for (std::size_t place = 0; place < active_.size(); ++place) {
    const Choice& choice = *active_[place];
    if (choice.demand == kUnlimited || isSettled(choice)) continue;
    const double largest = std::ranges::max(choice.alternatives, {}, &Alternative::flow).flow;
    splits.emplace_back(choice.demand - largest, place);
  }
  if (splits.size() <= kKeptSplits) return;
  std::ranges::sort(splits, std::greater<>());
  std::vector<double> errors(scales.size());
  for (const auto& [size, place] : std::span(splits).subspan(kKeptSplits)) makeWhole(*active_[place], scales, errors);
}

void Sifting::narrow(std::span<const double> prices, double level) {
  if (active_.size() <= kFewChoices) return;
  const auto settled = std::ranges::stable_partition(active_, [](const Choice* choice) { return !isSettled(*choice); });
  resting_.assign(settled.begin(), settled.end());
  active_.erase(settled.begin(), settled.end());
  wakeSome(prices, level, 0);
}

bool Sifting::sift(std::span<const double> prices, double level, double negligible) {
  if (resting_.empty()) return false;
  if (++rounds_ < kRoundsOfResting) restSome(prices);
  return wakeSome(prices, level, negligible);
}

/// The greatest gains are mostly the same detour over and over, so it draws at random, in proportion to the gain.
bool Sifting::wakeSome(std::span<const double> prices, double level, double negligible) {
  std::vector<double> gains(resting_.size());
  workers_.forEach((gains.size() / kChoicesInBlock) + 1, [&](std::size_t block, std::size_t /*worker*/) {
    const std::size_t end = std::min(gains.size(), (block + 1) * kChoicesInBlock);
    for (std::size_t place = block * kChoicesInBlock; place < end; ++place) {
      const Choice& choice = *resting_[place];
      gains[place] = gainOf(choice, prices) * (choice.demand + (level * choice.growth));
    }
  });
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t place = 0; place < gains.size(); ++place) {
    if (gains[place] > negligible) ranked.emplace_back(gains[place] / (1 - random_.unit()), place);
  }
  const bool hasAny = !ranked.empty();
  const std::size_t count = std::max(kWoken, ranked.size() / kCandidatesForWoken);
  moveHighest(std::move(ranked), count, resting_, active_);
  return hasAny;
}

/// Those that are farthest from moving.
void Sifting::restSome(std::span<const double> prices) {
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t place = 0; place < active_.size(); ++place) {
    if (!isSettled(*active_[place])) continue;
    if (const double gain = gainOf(*active_[place], prices); gain <= 0) ranked.emplace_back(-gain, place);
  }
  const std::size_t count = ranked.size() - std::min(ranked.size(), kKeptSettled);
  moveHighest(std::move(ranked), count, active_, resting_);
}

}  // namespace cglad
