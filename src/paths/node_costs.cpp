#include "paths/node_costs.h"

#include <algorithm>
#include <bit>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace cglad {
namespace {

#ifdef __x86_64__
/// Going through all nodes, four at a time, beats going through a list that holds more than one in so many.
constexpr std::size_t kSparseness = 6;
constexpr std::size_t kLanes = 4;

/// Takes the whole multiples of `kLanes`, and returns how many it has found.
[[gnu::target("avx2")]] std::size_t findByAvx2(const NodeCosts::Steps costs, const NodeCosts::Steps steps,
                                               double tooDear, double latest, NodeIndex* found) {
  const __m256d priceLimit = _mm256_set1_pd(tooDear);
  const __m256d delayLimit = _mm256_set1_pd(latest);
  std::size_t count = 0;
  for (NodeIndex first = 0; first + kLanes <= costs.prices.size(); first += kLanes) {
    const __m256d price = _mm256_add_pd(_mm256_loadu_pd(&costs.prices[first]), _mm256_loadu_pd(&steps.prices[first]));
    const __m256d delay = _mm256_add_pd(_mm256_loadu_pd(&costs.delays[first]), _mm256_loadu_pd(&steps.delays[first]));
    const __m256d fits =
        _mm256_and_pd(_mm256_cmp_pd(price, priceLimit, _CMP_LT_OQ), _mm256_cmp_pd(delay, delayLimit, _CMP_LE_OQ));
    for (auto lanes = static_cast<unsigned>(_mm256_movemask_pd(fits)); lanes != 0; lanes &= lanes - 1) {
      found[count++] = first + static_cast<NodeIndex>(std::countr_zero(lanes));
    }
  }
  return count;
}
#endif

}  // namespace

void NodeCosts::clear(std::size_t nodeCount) {
  for (const NodeIndex node : nodes_) prices_[node] = delays_[node] = kUnlimited;
  nodes_.clear();
  prices_.resize(nodeCount, kUnlimited);
  delays_.resize(nodeCount, kUnlimited);
  found_.resize(nodeCount);
}

void NodeCosts::lower(NodeIndex node, double price, double delay) {
  if (nodes_.empty() || nodes_.back() < node) nodes_.push_back(node);
  prices_[node] = std::min(prices_[node], price);
  delays_[node] = std::min(delays_[node], delay);
}

std::span<const NodeIndex> NodeCosts::within(const Steps& steps, double tooDear, double latest) {
  std::span<const NodeIndex> rest = nodes_;
  std::size_t count = 0;
#ifdef __x86_64__
  if (instructions_ == Instructions::Avx2 && kSparseness * nodes_.size() > prices_.size()) {
    count = findByAvx2({prices_, delays_}, steps, tooDear, latest, found_.data());
    rest = {std::ranges::lower_bound(rest, prices_.size() / kLanes * kLanes), rest.end()};
  }
#endif
  for (const NodeIndex node : rest) {
    const bool isCheap = prices_[node] + steps.prices[node] < tooDear;
    const bool isOnTime = delays_[node] + steps.delays[node] <= latest;
    found_[count] = node;
    count += static_cast<std::size_t>(isCheap) & static_cast<std::size_t>(isOnTime);
  }
  return std::span(found_).first(count);
}

}  // namespace cglad
