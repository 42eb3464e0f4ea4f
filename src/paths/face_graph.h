#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "paths/corridor.h"
#include "paths/tree_search.h"

namespace cglad {

/// The paths from one source that were the cheapest under each of a sequence of prices, as a graph of their own.
///
/// Under a delay bound these are not all the paths over some set of links, so a node of the network appears once for
/// each amount that the way there has paid. Paying leads onwards, so no cycle has an arc that was ever priced, and the
/// price of such an arc may now be negative.
struct FaceGraph {
  static constexpr NodeIndex kNoTarget = UINT32_MAX;
  /// An arc between two stages.
  struct Crossing {
    std::uint32_t from;
    std::uint32_t to;
    LinkIndex arc;
  };

  /// Always narrow. Its arcs name places in `links`. Its target and delays serve a single query alone.
  Corridor corridor;
  std::vector<LinkIndex> links;
  std::vector<NodeIndex> targets;  ///< For each query.
  /// For each node, its strongly connected part. The source's is 0, and no arc leads to a lower one.
  std::vector<std::uint32_t> stages;
  std::uint32_t stageCount = 0;
  std::vector<Crossing> crossings;  ///< By rising `to`.

  /// Sets the stages and crossings from the graph.
  void findStages();
};

/// Link prices as some face see them. Each stage is credited with the least price of reaching it, which changes all
/// the paths to a target alike and leaves no arc negative.
class FacePrices {
 public:
  /// Sets the credits, and turns the queries into ones on the face' own nodes and prices.
  void pose(const FaceGraph& face, std::span<const double> linkPrices, std::span<const PathQuery> queries);
  /// For the face and prices last posed.
  std::span<const double> ofArcs(const FaceGraph& face, std::span<const double> linkPrices);

  [[nodiscard]] std::span<PathQuery> queries() { return queries_; }

 private:
  std::vector<double> credits_;
  std::vector<double> arcPrices_;
  std::vector<PathQuery> queries_;
};

/// Searches face. A workspace: each thread reuses its own.
class FaceSearch {
 public:
  /// Answers the queries that the face were made for, or returns false if it gave up.
  [[nodiscard]] bool run(const FaceGraph& face, std::span<const double> linkPrices, std::span<PathQuery> queries,
                         const Deadline& deadline);

  /// Of the paths found alone, with the network's links and their true prices.
  [[nodiscard]] std::span<const Label> labels() const { return found_; }

 private:
  LabelIndex copyPath(std::span<const Label> labels, LabelIndex last, const FaceGraph& face,
                      std::span<const double> linkPrices);

  FacePrices prices_;
  CorridorSearch corridorSearch_;
  TreeSearch treeSearch_;
  std::vector<Label> found_;
  std::vector<LinkIndex> path_;
};

}  // namespace cglad
