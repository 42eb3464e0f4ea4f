#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/parallel.h"
#include "evaluation/setting.h"

namespace cglad::evaluation {

/// See `Evaluator::trafficBehind`.
std::vector<LoadAnswer> findTrafficBehind(const Setting& setting, std::span<const LoadQuestion> questions,
                                          std::size_t most, const Workers& workers);

}  // namespace cglad::evaluation
