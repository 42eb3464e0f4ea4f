#include "rounding/negotiation.h"

#include <algorithm>
#include <cmath>

#include "engine/tolerances.h"
#include "rounding/routings.h"

// The constants here were set by trials on backbones with gravity traffic. They bear on the quality of the routes and
// on the time, and never on what is proved.
namespace cglad::rounding {
namespace {

/// So many of the largest routes may move, and about as many of the others.
constexpr std::size_t kLargeParcels = 4000;

/// Under `congestion`, a share of a capacity pays this much, and up to the second for the fractional optimum's price.
constexpr double kPriceOfLength = 1e-3;
constexpr double kPriceOfScarcity = 0.5;
/// Under `cost`, the least penalty as a share of what a unit of flow costs on the mean link.
constexpr double kLeastCostPenalty = 0.02;

/// A route to move is the largest of 1, 2, 4 and so on, up to this many sizes.
constexpr std::size_t kTournamentSizes = 5;
/// A resource's penalty rises by this factor when so many of its routes in a row will not leave.
constexpr int kTriesBeforeRaise = 4;
constexpr double kPenaltyRaise = 2;
constexpr double kGreatestPenalty = 1e12;
/// After so many raises, penalties keep only this share of what they have gained.
constexpr std::size_t kRaisesBetweenEasing = 30;
constexpr double kEasing = 0.8;

/// Targets that are not met within so many tries become this much less ambitious, down to the least, and then begin
/// again.
constexpr double kFirstAmbition = 0.5;
constexpr std::size_t kTriesForTarget = 600;
constexpr double kAmbitionFall = 4;
constexpr double kLeastAmbition = 0.005;
/// With new targets, the search most often goes on from the best routing.
constexpr double kChanceOfReturn = 0.7;

/// A gain is worth the name if it leaves at most this share of the gap.
constexpr double kWorthwhileGain = 0.95;
/// From this gap up, the search goes on for so many tries or so much work after such a gain. Below it, for less in
/// proportion.
constexpr double kWideGap = 1e-3;
constexpr double kPatientTries = 200'000;
constexpr double kPatientWork = 1e8;

}  // namespace

Placement placeForNegotiation(const Goal& goal, const Flows& routes, Random& random) {
  std::vector<double> flows;
  for (const ColumnPool& pool : routes.pools) {
    for (const Column& route : pool.columns) flows.push_back(route.flow);
  }
  const double sampledShare = static_cast<double>(kLargeParcels) / static_cast<double>(flows.size() + 1);
  double large = 0;
  if (flows.size() > 2 * kLargeParcels) {
    std::ranges::nth_element(flows, flows.begin() + kLargeParcels, std::greater<>());
    large = flows[kLargeParcels];
  }
  Placement placement(goal, routes, [&](const ColumnPool& /*pool*/, const Column& route) {
    return route.flow > large || (route.flow > 0 && random.unit() < sampledShare);
  });
  placement.listUsers();
  return placement;
}

Negotiation::Negotiation(const Goal& goal, Placement placement, std::span<const double> prices, double bound,
                         std::uint64_t seed)
    : goal_(goal),
      placement_(std::move(placement)),
      bound_(bound),
      random_(seed),
      rerouter_(goal),
      ambition_(kFirstAmbition),
      bestLinks_(placement_.parcels.size()),
      hasMovedSinceBest_(placement_.parcels.size()) {
  cost_ = placement_.cost;
  setTariffs(prices);
  setTargets();
  review();
}

void Negotiation::setTariffs(std::span<const double> prices) {
  const std::vector<double>& limits = goal_.limits;
  double mostPaid = 0;
  double totalLoad = 0;
  for (ResourceIndex r = 0; r < limits.size(); ++r) {
    mostPaid = std::max(mostPaid, prices[r] * limits[r]);
    totalLoad += tariffs()[r].load;
  }
  leastPenalties_.resize(limits.size());
  for (ResourceIndex r = 0; r < limits.size(); ++r) {
    if (limits[r] == 0) continue;
    Tariff& tariff = placement_.tariffs[r];
    if (minimisesPeak()) {
      tariff.price = (kPriceOfLength / limits[r]) + (mostPaid > 0 ? kPriceOfScarcity * prices[r] / mostPaid : 0);
      tariff.penalty = 1 / limits[r];
    } else {
      tariff.penalty = prices[r] + (kLeastCostPenalty * (cost_ > 0 && totalLoad > 0 ? cost_ / totalLoad : 1));
    }
    leastPenalties_[r] = tariff.penalty;
  }
}

void Negotiation::setTargets() {
  double share = 1 + (kOverloadTolerance / 2);
  if (minimisesPeak()) share = best_ ? *best_ - (ambition_ * (*best_ - bound_)) : kUnlimited;
  overloaded_.clear();
  for (ResourceIndex r = 0; r < goal_.limits.size(); ++r) {
    if (goal_.limits[r] > 0) placement_.tariffs[r].target = share * goal_.limits[r];
    if (isOverloaded(r)) overloaded_.push_back(r);
  }
  triesAtTarget_ = tries_;
}

void Negotiation::run(double persistence) {
  while (!placement_.parcels.empty() && !hasLostPatience(persistence) && !goal_.context.deadline.reached()) {
    if (overloaded_.empty()) {
      economise();
    } else {
      relieve(overloaded_[random_.below(overloaded_.size())]);
    }
    if (!minimisesPeak() || tries_ < triesAtTarget_ + kTriesForTarget) continue;
    ambition_ = ambition_ / kAmbitionFall < kLeastAmbition ? kFirstAmbition : ambition_ / kAmbitionFall;
    easePenalties(0);
    if (random_.unit() < kChanceOfReturn) returnToBest();
    setTargets();
    review();
  }
}

double Negotiation::gap() const { return best_ ? relativeGap(*best_, bound_) : 1 + leastOverload_; }

bool Negotiation::hasLostPatience(double persistence) const {
  if (gap() <= std::max(goal_.options.gap, kRounding)) return true;
  const double patience = persistence * std::min(1.0, gap() / kWideGap);
  return static_cast<double>(tries_ - lastGain_.tries) > patience * kPatientTries ||
         rerouter_.work() - lastGain_.work > patience * kPatientWork;
}

void Negotiation::relieve(ResourceIndex resource) {
  for (int attempt = 0; attempt < kTriesBeforeRaise && !placement_.users[resource].empty(); ++attempt) {
    if (tryToMove(pickUser(resource))) return;
  }
  ++tries_;
  double& penalty = placement_.tariffs[resource].penalty;
  penalty = std::min(penalty * kPenaltyRaise, kGreatestPenalty * leastPenalties_[resource]);
  if (++raises_ % kRaisesBetweenEasing == 0) easePenalties(kEasing);
}

/// While all fits, penalties fall until some route finds a cheaper way worth the overload.
void Negotiation::economise() {
  if (tryToMove(static_cast<std::uint32_t>(random_.below(placement_.parcels.size())))) return;
  if (tries_ % kRaisesBetweenEasing == 0) easePenalties(kEasing);
}

void Negotiation::easePenalties(double share) {
  for (ResourceIndex r = 0; r < leastPenalties_.size(); ++r) {
    double& penalty = placement_.tariffs[r].penalty;
    penalty = leastPenalties_[r] + (share * (penalty - leastPenalties_[r]));
  }
}

/// The largest of a few, or of many, so that small and large routes both get their turns.
std::uint32_t Negotiation::pickUser(ResourceIndex resource) {
  const std::vector<Placement::User>& users = placement_.users[resource];
  const auto loadOf = [&](const Placement::User& user) { return user.amount * placement_.parcels[user.parcel].flow; };
  const Placement::User* largest = &users[random_.below(users.size())];
  for (std::size_t draws = std::min(std::size_t{1} << random_.below(kTournamentSizes), users.size() / 2); draws > 1;
       --draws) {
    const Placement::User& other = users[random_.below(users.size())];
    if (loadOf(other) > loadOf(*largest)) largest = &other;
  }
  return largest->parcel;
}

bool Negotiation::tryToMove(std::uint32_t parcel) {
  ++tries_;
  const Parcel& moved = placement_.parcels[parcel];
  placement_.lift(moved);
  const bool gains = rerouter_.improve(placement_, moved, random_) > 0;
  if (gains) {
    cost_ += moved.flow * (rerouter_.found().cost - moved.route.cost);
    placement_.swapRoute(parcel, rerouter_.found());
  }
  placement_.drop(moved);
  if (!gains) return false;

  if (!hasMovedSinceBest_[parcel]) {
    movedSinceBest_.push_back(parcel);
    bestLinks_[parcel] = rerouter_.found().links;
  }
  hasMovedSinceBest_[parcel] = true;
  std::erase_if(overloaded_, [&](ResourceIndex r) { return !isOverloaded(r); });
  for (const Use& use : moved.route.uses) {
    const bool isNew = isOverloaded(use.resource) && std::ranges::find(overloaded_, use.resource) == overloaded_.end();
    if (isNew) overloaded_.push_back(use.resource);
  }
  review();
  return true;
}

void Negotiation::returnToBest() {
  for (const std::uint32_t parcel : movedSinceBest_) {
    MeasuredRoute route{bestLinks_[parcel]};
    route.measure(goal_, rerouter_.meter());
    placement_.lift(placement_.parcels[parcel]);
    placement_.swapRoute(parcel, route);
    placement_.drop(placement_.parcels[parcel]);
    hasMovedSinceBest_[parcel] = false;
  }
  movedSinceBest_.clear();
}

/// Records the present routes if they are the best so far.
void Negotiation::review() {
  const auto utilisation = [&](ResourceIndex r) { return tariffs()[r].load / goal_.limits[r]; };
  if (minimisesPeak()) {
    double peak = 0;
    for (const ResourceIndex r : overloaded_) peak = std::max(peak, utilisation(r));
    for (ResourceIndex r = 0; overloaded_.empty() && r < goal_.limits.size(); ++r) {
      if (goal_.limits[r] > 0) peak = std::max(peak, utilisation(r));
    }
    record(peak);
    if (overloaded_.empty()) setTargets();
  } else if (overloaded_.empty()) {
    record(cost_);
  } else if (!best_) {
    double overload = 0;
    for (const ResourceIndex r : overloaded_) overload += utilisation(r) - 1;
    if (overload > kWorthwhileGain * leastOverload_) return;
    leastOverload_ = overload;
    lastGain_ = {tries_, rerouter_.work()};
  }
}

void Negotiation::record(double value) {
  if (best_ && value >= *best_ * (1 - kRounding)) return;
  best_ = value;
  for (const std::uint32_t parcel : movedSinceBest_) {
    bestLinks_[parcel] = placement_.parcels[parcel].route.links;
    hasMovedSinceBest_[parcel] = false;
  }
  movedSinceBest_.clear();
  if (gap() < kWorthwhileGain * lastGain_.gap) lastGain_ = {tries_, rerouter_.work(), gap()};
}

Flows Negotiation::bestRoutes(Flows routes) const {
  for (std::size_t p = 0; p < bestLinks_.size(); ++p) {
    if (!bestLinks_[p].empty()) Placement::writeBack(placement_.parcels[p], bestLinks_[p], routes);
  }
  for (ColumnPool& pool : routes.pools) mergeEqualRoutes(pool);
  return routes;
}

}  // namespace cglad::rounding
