#include "model/radios/neighbourhood.h"

#include <algorithm>
#include <utility>

#include "base/sorted.h"

namespace cglad::radios {

Neighbourhood::Neighbourhood(const ConflictGraph& graph, std::vector<BundleIndex> bundles)
    : bundles_(std::move(bundles)), wordCount_(Places(size()).words.size()) {
  std::vector<SpotIndex> spots;
  for (const BundleIndex b : bundles_) spots.insert(spots.end(), {graph.bundles()[b].one, graph.bundles()[b].other});
  sortWithoutRepeats(spots);
  std::vector<std::uint64_t> ending(spots.size() * wordCount_);
  for (std::size_t place = 0; place < size(); ++place) {
    const Bundle& bundle = graph.bundles()[bundles_[place]];
    for (const SpotIndex end : {bundle.one, bundle.other}) {
      rows_.push_back(static_cast<std::size_t>(std::ranges::lower_bound(spots, end) - spots.begin()) * wordCount_);
      ending[rows_.back() + (place / Places::kBits)] |= std::uint64_t{1} << (place % Places::kBits);
    }
  }
  disturbed_.resize(ending.size());
  for (std::size_t listener = 0; listener < spots.size(); ++listener) {
    std::size_t speaker = 0;
    for (const SpotIndex heard : graph.heardBy(spots[listener])) {
      while (speaker + 1 < spots.size() && spots[speaker] < heard) ++speaker;
      if (spots[speaker] != heard) continue;
      for (std::size_t w = 0; w < wordCount_; ++w)
        disturbed_[(listener * wordCount_) + w] |= ending[(speaker * wordCount_) + w];
    }
  }
}

Places Neighbourhood::all() const {
  Places places(size());
  for (std::size_t place = 0; place < size(); ++place) places.add(place);
  return places;
}

}  // namespace cglad::radios
