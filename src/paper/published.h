#pragma once

#include <array>
#include <cstddef>

// Tables II to IV of Hu, Huang and Kou, "An exact column generation algorithm for load balancing in capacity sharing
// networks".
namespace cglad {

struct PublishedGroup {
  std::size_t nodes;
  std::size_t links;
  std::size_t commodities;  ///< There are as many technologies.
  /// Means over ten problems for CGLAD, CGBB, CGDB and ViLBaS; 0 where the method failed.
  std::array<double, 4> seconds;
  std::array<double, 4> throughput;
};

/// Throws `InputError` unless `group` is 1 to 20.
const PublishedGroup& publishedGroup(int group);

}  // namespace cglad
