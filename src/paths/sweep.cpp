#include "paths/sweep.h"

#include <algorithm>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace cglad {
namespace {

using Lanes = Sweep::Lanes;

/// Compilers turn this form, and not always `std::min`, into the vector instructions that every processor has.
void lowerTo(Lanes& to, const Lanes& from, double price) {
  for (std::size_t lane = 0; lane < Sweep::kLanes; ++lane) {
    const double around = from[lane] + price;
    to[lane] = around < to[lane] ? around : to[lane];
  }
}

/// From the highest rank down, each node takes the cheapest way from its higher neighbours, which are final by then.
void fallPortably(const Hierarchy& hierarchy, std::span<const EdgePrice> edgePrices, std::span<Lanes> least) {
  const std::span<const Hierarchy::EdgeIndex> firstEdges = hierarchy.firstEdges();
  const std::span<const NodeRank> upperEnds = hierarchy.upperEnds();
  for (std::size_t rank = least.size(); rank-- > 0;) {
    Lanes own = least[rank];
    for (std::size_t edge = firstEdges[rank]; edge < firstEdges[rank + 1]; ++edge) {
      lowerTo(own, least[upperEnds[edge]], edgePrices[edge].falling);
    }
    least[rank] = own;
  }
}

#ifdef __x86_64__
/// The same, with the lanes in two registers of four.
[[gnu::target("avx2")]] void fallByAvx2(const Hierarchy& hierarchy, std::span<const EdgePrice> edgePrices,
                                        std::span<Lanes> least) {
  constexpr std::size_t kHalf = Sweep::kLanes / 2;
  const Hierarchy::EdgeIndex* const firstEdges = hierarchy.firstEdges().data();
  const NodeRank* const upperEnds = hierarchy.upperEnds().data();
  for (std::size_t rank = least.size(); rank-- > 0;) {
    double* const own = least[rank].data();
    __m256d low = _mm256_load_pd(own);
    __m256d high = _mm256_load_pd(own + kHalf);
    for (std::size_t edge = firstEdges[rank]; edge < firstEdges[rank + 1]; ++edge) {
      const double* const upper = least[upperEnds[edge]].data();
      const __m256d price = _mm256_set1_pd(edgePrices[edge].falling);
      low = _mm256_min_pd(low, _mm256_add_pd(_mm256_load_pd(upper), price));
      high = _mm256_min_pd(high, _mm256_add_pd(_mm256_load_pd(upper + kHalf), price));
    }
    _mm256_store_pd(own, low);
    _mm256_store_pd(own + kHalf, high);
  }
}
#endif

}  // namespace

void Sweep::run(const Graph& graph, const Hierarchy& hierarchy, const HierarchyPrices& prices,
                std::span<const double> linkPrices, std::span<const NodeIndex> sources) {
  hierarchy_ = &hierarchy;
  Lanes unreached;
  unreached.fill(kUnlimited);
  least_.assign(hierarchy.nodeCount(), unreached);
  isAbove_.assign(hierarchy.nodeCount(), false);
  above_.clear();
  for (std::size_t lane = 0; lane < sources.size(); ++lane) {
    start(lane, sources[lane], 0);
    if (graph.transit[sources[lane]] != 0) continue;
    // The hierarchy has no links out of a node without transit, so such a source starts from their far ends.
    for (const Arc& arc : graph.out[sources[lane]]) start(lane, arc.node, linkPrices[arc.link]);
  }
  rise(prices.edges());
#ifdef __x86_64__
  if (instructions_ == Instructions::Avx2) return fallByAvx2(hierarchy, prices.edges(), least_);
#endif
  fallPortably(hierarchy, prices.edges(), least_);
}

/// All that a node can rise to lies on the chain of its lowest higher neighbour, that one's, and so on.
void Sweep::start(std::size_t lane, NodeIndex node, double price) {
  const std::span<const Hierarchy::EdgeIndex> firstEdges = hierarchy_->firstEdges();
  NodeRank rank = hierarchy_->rankOf(node);
  least_[rank][lane] = std::min(least_[rank][lane], price);
  while (!isAbove_[rank]) {
    isAbove_[rank] = true;
    above_.push_back(rank);
    if (firstEdges[rank] < firstEdges[rank + 1]) rank = hierarchy_->upperEnds()[firstEdges[rank]];
  }
}

void Sweep::rise(std::span<const EdgePrice> edgePrices) {
  const std::span<const Hierarchy::EdgeIndex> firstEdges = hierarchy_->firstEdges();
  const std::span<const NodeRank> upperEnds = hierarchy_->upperEnds();
  std::ranges::sort(above_);
  for (const NodeRank rank : above_) {
    const Lanes own = least_[rank];
    for (std::size_t edge = firstEdges[rank]; edge < firstEdges[rank + 1]; ++edge) {
      lowerTo(least_[upperEnds[edge]], own, edgePrices[edge].rising);
    }
  }
}

}  // namespace cglad
