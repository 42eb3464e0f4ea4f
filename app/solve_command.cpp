#include <memory>

#include "cglad/io.h"
#include "cglad/report.h"
#include "outputs.h"
#include "solving.h"

namespace cglad::app {
namespace {

Solution solveWithProgress(const Network& network, const SolveArguments& arguments) {
  ProgressLine progress("finding the first routes", arguments.quiet);
  return solve(network, arguments.interactive(progress));
}

Solution stoppedSolution(const Network& network, const SolveOptions& options) {
  return {.network = network,
          .status = Status::Stopped,
          .objective = options.objective,
          .method = options.method,
          .alpha = options.alpha,
          .gapTolerance = options.gap,
          .thenDelay = options.thenDelay,
          .loads = std::vector<double>(network.resources().size()),
          .maxRoutes = options.maxRoutes,
          .segments = options.segments};
}

Solution loadAndSolve(SolveArguments& arguments) {
  try {
    return solveWithProgress(arguments.load({".json", ".csv", ".html"}), arguments);
  } catch (const SearchStopped& stopped) {
    printWarning(stopped.what());
    return stoppedSolution(stopped.network(), arguments.solve);
  }
}

ExitCode run(SolveArguments& arguments) {
  Solution solution = loadAndSolve(arguments);
  solution.seconds += arguments.network.searchSeconds;
  const auto write = [&](const std::string& file) { writeSolution(solution, file); };
  writeThenPrint(arguments.outputs, write, [&] {
    if (arguments.json) return printLine(toJsonLine(solution));
    if (!arguments.quiet) print(summary(solution));
  });
  return exitCode(solution.status);
}

}  // namespace

Command solveCommand() {
  const auto arguments = std::make_shared<SolveArguments>();
  Command command{
      .name = "solve",
      .purpose = "Find the best routes, and prices that prove them optimal",
      .examples = {"cglad solve examples/home.json", "cglad solve examples/mesh.json --objective fair -o report.html",
                   "cglad solve examples/backbone.json --objective congestion --then-delay -o routes.csv",
                   "cglad solve examples/home.json --max-routes 1",
                   "cglad solve examples/carrier.json --period max --objective congestion --segments 2 --max-routes 1",
                   "cglad solve examples/backbone.json --gravity 2000 --stretch 1.5 --json"},
      .options = arguments->options(optionTable(arguments->solve),
                                    "Write the solution (.json), the routes (.csv) or a report (.html); repeatable"),
      .run = [arguments] { return run(*arguments); }};
  command.add(arguments->network.options());
  return command;
}

}  // namespace cglad::app
