#include <memory>

#include "cglad/io.h"
#include "cglad/report.h"
#include "solving.h"

namespace cglad::app {
namespace {

Solution solveWithProgress(const Network& network, const SolveArguments& arguments) {
  ProgressLine progress("finding the first routes", arguments.quiet);
  return solve(network, arguments.interactive(progress));
}

ExitCode run(SolveArguments& arguments) {
  const Solution solution = solveWithProgress(arguments.load({".json", ".csv", ".html"}), arguments);
  // Printing comes first, so that a run which fails at it has replaced no file.
  if (arguments.json) {
    printLine(toJsonLine(solution));
  } else if (!arguments.quiet) {
    print(summary(solution));
  }
  for (const std::string& output : arguments.outputs) writeSolution(solution, output);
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
      .options = arguments->options("Write the solution (.json), the routes (.csv) or a report (.html); repeatable"),
      .run = [arguments] { return run(*arguments); }};
  command.add(arguments->network.options());
  return command;
}

}  // namespace cglad::app
