#pragma once

#include <span>
#include <vector>

#include "paths/labels.h"

namespace cglad {

/// One search for all the commodities of a source. A workspace: each thread reuses its own.
class TreeSearch {
 public:
  /// Answers every query, or returns false if it gave up. A link of infinite price is absent.
  [[nodiscard]] bool run(const Graph& graph, std::span<const double> linkPrices, NodeIndex source,
                         std::span<PathQuery> queries, const Deadline& deadline);

  [[nodiscard]] std::span<const Label> labels() const { return search_.labels(); }

 private:
  struct Guide;

  LabelSearch search_;
  /// The open queries at each node, as linked lists.
  std::vector<std::uint32_t> firstWaiting_;
  std::vector<std::uint32_t> nextWaiting_;
};

}  // namespace cglad
