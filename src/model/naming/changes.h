#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "cglad/tune.h"
#include "model/naming/names.h"

namespace cglad {

/// What a person calls some changes. The network must outlive it, and threads may share it.
class ChangeNames {
 public:
  ChangeNames(const Network& network, std::span<const Change> changes, std::size_t longestLabel = Names::kWholeLabel);

  /// The commodity, the cell, the link, or with its reverse the circuit.
  [[nodiscard]] Name subject(const Change& change) const;
  /// `10`, `shortest paths`, `via Denver` or `via Denver from 18:00 to 22:00`.
  [[nodiscard]] std::string today(const Change& change) const;
  [[nodiscard]] std::string tuned(const Change& change) const;

 private:
  void nameCells();
  [[nodiscard]] std::string describe(std::span<const PeriodPolicy> policies) const;
  [[nodiscard]] std::string describe(std::span<const Segment> segments) const;

  Names names_;
  std::map<LinkIndex, std::string> cells_;  ///< Each by its first link.
};

}  // namespace cglad
