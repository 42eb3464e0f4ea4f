#include "tuning/search/hot_spots.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace cglad::tuning {
namespace {

/// So many are listed anew when there are half or twice as many.
constexpr std::size_t kListed = 128;

}  // namespace

std::size_t drawRank(Random& random, std::size_t count) {
  const double rank = std::exp(random.unit() * std::log(static_cast<double>(count + 1))) - 1;
  return std::min(static_cast<std::size_t>(rank), count - 1);
}

void HotSpots::measure(const Trial& trial, const Aim& aim) {
  floor_ = aim.floor();
  strains_.resize(trial.topology().network().resources().size());
  isUpdated_ = evaluation::Stamps(strains_.size());
  for (ResourceIndex r = 0; r < strains_.size(); ++r) measure(trial, aim, r);
  listHottest();
}

void HotSpots::measure(const Trial& trial, const Aim& aim, ResourceIndex resource) {
  const std::span<const double> utilisations = trial.utilisations(resource);
  double highest = 0;
  for (std::uint32_t s = 0; s < utilisations.size(); ++s) highest = std::max(highest, aim.strain(s, utilisations[s]));
  strains_[resource] = highest;
}

void HotSpots::update(const Trial& trial, const Aim& aim, std::span<const Shift> shifts) {
  isUpdated_.clear();
  for (const Shift& shift : shifts) {
    if (!isUpdated_.insert(shift.resource)) continue;
    const bool wasListed = strains_[shift.resource] > threshold_;
    measure(trial, aim, shift.resource);
    if (!wasListed && strains_[shift.resource] > threshold_) hottest_.push_back(shift.resource);
  }
  std::erase_if(hottest_, [&](ResourceIndex r) { return strains_[r] <= threshold_; });
  const bool areTooFew = hottest_.size() < kListed / 2 && threshold_ > floor_ * (1 + kFeasibilityTolerance);
  areTooFew || hottest_.size() > 2 * kListed ? listHottest() : sortHottest();
}

void HotSpots::listHottest() {
  threshold_ = floor_ * (1 + kFeasibilityTolerance);
  if (strains_.size() > kListed) {
    std::vector<double> sorted = strains_;
    std::ranges::nth_element(sorted, sorted.begin() + kListed, std::greater());
    // Those that tie with the last are listed too, or else none might be.
    threshold_ = std::max(threshold_, std::nextafter(sorted[kListed], 0.0));
  }
  hottest_.clear();
  for (ResourceIndex r = 0; r < strains_.size(); ++r) {
    if (strains_[r] > threshold_) hottest_.push_back(r);
  }
  std::ranges::stable_sort(hottest_, std::greater(), [&](ResourceIndex r) { return strains_[r]; });
}

/// By insertion, since few have moved.
void HotSpots::sortHottest() {
  for (std::size_t next = 1; next < hottest_.size(); ++next) {
    for (std::size_t i = next; i > 0 && strains_[hottest_[i - 1]] < strains_[hottest_[i]]; --i)
      std::swap(hottest_[i - 1], hottest_[i]);
  }
}

Cell HotSpots::draw(const Trial& trial, const Aim& aim, std::size_t ranks, Random& random) {
  const ResourceIndex resource = hottest_[drawRank(random, std::min(ranks, hottest_.size()))];
  // Rounding may have moved it since it was listed.
  measure(trial, aim, resource);
  // What cannot be helped in its worst scenario must not hide what can in another.
  const double least = std::min(strains_[resource], strainAtRank(ranks - 1));
  const std::span<const double> utilisations = trial.utilisations(resource);
  scenarios_.clear();
  for (std::uint32_t s = 0; s < utilisations.size(); ++s) {
    if (const double strain = aim.strain(s, utilisations[s]); strain >= least) scenarios_.emplace_back(-strain, s);
  }
  const std::size_t rank = random.below(2) == 0 ? 0 : drawRank(random, scenarios_.size());
  std::ranges::nth_element(scenarios_, scenarios_.begin() + static_cast<std::ptrdiff_t>(rank));
  return {resource, scenarios_[rank].second};
}

}  // namespace cglad::tuning
