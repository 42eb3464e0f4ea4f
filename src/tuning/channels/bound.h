#pragma once

#include <cstddef>
#include <vector>

#include "tuning/channels/assignment.h"

namespace cglad::tuning::channels {

/// A sum that some of these cells reach, whichever channels they get.
struct ChannelBound {
  double sum = 0;
  std::vector<CellIndex> cells;
};

/// The highest that it can prove, from the cells around the assignment's highest sums.
ChannelBound findChannelBound(const Contests& contests, const Assignment& assignment, std::size_t effort,
                              const Deadline& deadline);

}  // namespace cglad::tuning::channels
