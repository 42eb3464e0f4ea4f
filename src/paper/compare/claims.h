#pragma once

#include <string>
#include <vector>

#include "paper/compare/results.h"

namespace cglad::study {

struct Claim {
  std::string statement;
  std::string measured;
  std::string verdict;  ///< `yes`, `no`, or in how many of the cases.
};

/// The paper's claims, leaving out those that the results say nothing about.
std::vector<Claim> judgeClaims(const Results& results);

}  // namespace cglad::study
