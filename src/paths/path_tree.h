#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "paths/graph.h"

namespace cglad {

using PathId = std::uint32_t;
inline constexpr PathId kEmptyPath = 0;

/// Paths from one source, sharing their beginnings. Equal paths have equal ids, and a path's id is above its parent's,
/// so one pass prices them all and one pass back sums their flows: the cost does not grow with their length.
class PathTree {
 public:
  [[nodiscard]] PathId size() const { return static_cast<PathId>(steps_.size()); }
  [[nodiscard]] PathId parent(PathId path) const { return steps_[path].parent; }
  [[nodiscard]] LinkIndex lastLink(PathId path) const { return steps_[path].link; }

  /// The path that goes on by this link, or the empty one if the tree has none.
  [[nodiscard]] PathId find(PathId path, LinkIndex link) const {
    PathId child = family_[path].firstChild;
    while (child != kEmptyPath && steps_[child].link != link) child = family_[child].nextSibling;
    return child;
  }

  PathId extend(PathId path, LinkIndex link) {
    if (const PathId known = find(path, link); known != kEmptyPath) return known;
    steps_.push_back({link, path});
    family_.push_back({kEmptyPath, family_[path].firstChild});
    return family_[path].firstChild = size() - 1;
  }

  PathId add(std::span<const LinkIndex> links) {
    PathId path = kEmptyPath;
    for (const LinkIndex link : links) path = extend(path, link);
    return path;
  }

  [[nodiscard]] LinkPath links(PathId path) const {
    LinkPath found;
    for (; path != kEmptyPath; path = parent(path)) found.push_back(lastLink(path));
    std::ranges::reverse(found);
    return found;
  }

  /// For every path, `step(the parent's result, last link)`; the empty path has `start`.
  template <typename T, typename Step>
  void fold(T start, Step step, std::vector<T>& results) const {
    results.resize(size());
    results[kEmptyPath] = start;
    for (PathId path = 1; path < size(); ++path) results[path] = step(results[parent(path)], lastLink(path));
  }

  void sum(std::span<const double> linkValues, std::vector<double>& sums) const {
    fold(0.0, [&](double before, LinkIndex link) { return before + linkValues[link]; }, sums);
  }

  void least(std::span<const double> linkValues, std::vector<double>& results) const {
    fold(kUnlimited, [&](double before, LinkIndex link) { return std::min(before, linkValues[link]); }, results);
  }

  /// Adds each path's flow to its links. Spoils `pathFlows`.
  void spread(std::span<double> pathFlows, std::span<double> linkFlows) const {
    for (PathId path = size() - 1; path != kEmptyPath; --path) {
      linkFlows[lastLink(path)] += pathFlows[path];
      pathFlows[parent(path)] += pathFlows[path];
    }
  }

  /// Forgets the paths that are not wanted and lead to none that is. Nonzero entries mark those wanted, and become
  /// their new ids.
  void keepOnly(std::span<PathId> wanted) {
    for (PathId path = size() - 1; path != kEmptyPath; --path) wanted[parent(path)] |= wanted[path];
    wanted[kEmptyPath] = kEmptyPath;
    PathTree kept;
    for (PathId path = 1; path < size(); ++path) {
      if (wanted[path] != 0) wanted[path] = kept.extend(wanted[parent(path)], lastLink(path));
    }
    *this = std::move(kept);
  }

 private:
  struct Step {
    LinkIndex link = 0;
    PathId parent = kEmptyPath;
  };
  /// Apart from the steps, since the passes over all paths do not need it.
  struct Family {
    PathId firstChild = kEmptyPath;
    PathId nextSibling = kEmptyPath;
  };
  std::vector<Step> steps_{Step{}};
  std::vector<Family> family_{Family{}};
};

}  // namespace cglad
