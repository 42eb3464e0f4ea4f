#pragma once

#include <functional>
#include <memory>

#include "objectives/task.h"

// Two ways to replace an optimal result's routes with the optimal ones of least total delay. If they do not get there,
// they leave optimal routes all the same, and make the status `Stopped` or `Unproved`.
namespace cglad {

inline bool wantsLeastDelay(const Task& task, const Result& result) {
  return task.options.thenDelay && result.status == Status::Optimal;
}

/// For an optimum that demands and limits can hold: those of `terms`, whose link costs are the delays.
void minimiseDelayWithin(Task& task, Result& result, Terms terms, Pricer* pricer = nullptr);

/// For any other. `formulate(emphasis)` weighs the objective by that factor against the total delay, and
/// `valueOfRoutes` gives the objective's own value of the incumbent.
void minimiseDelayByEmphasis(Task& task, Result& result,
                             const std::function<std::unique_ptr<Formulation>(double emphasis)>& formulate,
                             const std::function<double()>& valueOfRoutes);

/// For new routes whose value differs from the old by rounding.
void restateValue(Result& result, double value);

}  // namespace cglad
