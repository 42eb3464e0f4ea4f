#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "planning/upgrade/cover_program.h"
#include "planning/upgrade/cuts.h"

namespace cglad::upgrade {

/// The master with whole modules: an integer program over those of the cuts that have mattered so far.
class WholeMaster {
 public:
  struct Proposal {
    std::optional<Additions> additions;  ///< They meet all the cuts, and cost less than the cutoff.
    std::optional<double> bound;         ///< At most the cutoff.
    bool isComplete = false;             ///< Whether the search ended within its nodes.
    bool isStuck = false;                ///< Asking again would give nothing new.
  };

  explicit WholeMaster(const Problem& problem) : problem_(problem) {}

  /// Takes in the cuts that are nearly tight at these additions, if whole modules were rounded down.
  void watchNear(std::span<const Cut> cuts, const Additions& additions, std::size_t most);

  /// An answer that breaks some of the other cuts is no proposal, and those count from then on. The cuts must keep
  /// their places from call to call.
  Proposal propose(std::span<const Cut> cuts, double cutoff, int mostNodes, const Deadline& deadline);

  /// As in `IntegerAnswer`.
  [[nodiscard]] double work() const { return work_; }

 private:
  [[nodiscard]] CoverProgram build(std::span<const Cut> cuts) const;

  const Problem& problem_;
  std::vector<bool> isWatched_;
  double work_ = 0;
};

}  // namespace cglad::upgrade
