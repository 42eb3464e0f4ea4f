#include "cglad/solve.h"

#include <fmt/format.h>

#include "api/solve_checks.h"
#include "cglad/failures.h"
#include "model/periods.h"
#include "model/radios/air.h"
#include "paper/methods.h"
#include "planning/dense_air.h"
#include "planning/failure_study.h"
#include "rounding/solver.h"

namespace cglad {

Solution solve(const Network& network, const SolveOptions& options) {
  const Deadline deadline(options.timeLimit, options.stop);
  checkOnePeriod(network);
  checkSolvable(network, options);
  const auto solveByOwnMethod = radios::isDense(network) ? dense_air::solve : rounding::solve;
  Solution solution = options.method == Method::Auto ? solveByOwnMethod(network, options, deadline)
                                                     : solveByPaperMethod(network, options, deadline);
  solution.seconds = deadline.elapsed();
  warnOfUnroutable(solution, options);
  return solution;
}

FailureStudy analyseFailures(const Network& network, FailureKind kind, const SolveOptions& options,
                             const FailureHandler& onFailure) {
  return analyseFailures(network, std::vector{kind}, options, onFailure);
}

FailureStudy analyseFailures(const Network& network, const std::vector<FailureKind>& kinds, const SolveOptions& options,
                             const FailureHandler& onFailure) {
  const Deadline deadline(options.timeLimit, options.stop);
  checkSolvable(network, options);
  if (options.method != Method::Auto) {
    throw InputError(fmt::format("failures are solved by the method auto alone, not {}", toString(options.method)));
  }
  radios::checkNotDense(network, "failures");
  if (kinds.empty()) throw InputError("name what is to fail: links, nodes, technologies or risks");
  FailureStudy study = sweepFailures(network, kinds, options, deadline, onFailure);
  study.seconds = deadline.elapsed();
  warnOfUnroutable(study.intact, options);
  return study;
}

}  // namespace cglad
