#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "tuning/search/metric_moves.h"
#include "tuning/search/policy_moves.h"

namespace cglad::tuning {

/// How a stretch of the search judges its moves.
struct Stage {
  Power power;
  double temperature = 0;  ///< A move may raise the strain that it is for by about this share.
  bool isExact = false;    ///< A move must lower the strains lexicographically. The power then only ranks moves.
};

/// Local search on the watched scenarios, by ejection chains. It relieves a hot spot, even if that heats another or
/// passes a limit. Then it gives up the change that helps least, relieves what it has heated most, and so on. It keeps
/// the chain as soon as the whole is a gain, and else takes it back.
class Climber {
 public:
  explicit Climber(Workbench& bench) : bench_(bench), policies_(bench), metrics_(bench) {}

  /// Until so much work is done, or nothing is above the target. The hot spots must be up to date, and stay so.
  void climb(const Stage& stage, std::uint64_t work, const Deadline& deadline);
  /// Gives up changes until the limits hold. False if it cannot. It does not commit.
  bool keepLimits();
  /// Gives up the changes that help nothing.
  void prune(const Deadline& deadline);

 private:
  void tryChain(const Stage& stage);
  bool relieve(Cell cell);
  bool giveUpChange();
  [[nodiscard]] bool accepts(const Stage& stage, std::span<const Shift> shifts, double level, double luck);
  void keep(std::span<const Shift> shifts);

  Workbench& bench_;
  PolicyMoves policies_;
  MetricMoves metrics_;
  /// Where both kinds may change, each gets half of the work.
  std::array<std::uint64_t, 2> workByKind_{};
};

}  // namespace cglad::tuning
