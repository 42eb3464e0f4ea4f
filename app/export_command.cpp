#include <fmt/format.h>

#include <memory>

#include "cglad/export.h"
#include "cglad/report.h"
#include "cglad/verify.h"
#include "outputs.h"
#include "recorded_inputs.h"
#include "solving.h"

namespace cglad::app {
namespace {

struct ExportArguments {
  NetworkArguments network;
  std::string solution;
  ExportOptions options;
  bool quiet = false;
};

std::string account(const Export& exported, const ExportArguments& arguments, std::size_t commodities) {
  const bool isLinux = arguments.options.to == ExportTarget::Linux;
  return fmt::format("Wrote {} files into {}, with {} for {} of {} {}. No router has changed.\n{}",
                     exported.files.size(), shellWord(arguments.options.folder.string()),
                     isLinux ? "a route" : "a policy", exported.steeredCount, commodities,
                     commodities == 1 ? "commodity" : "commodities",
                     isLinux ? "On each node, run its NODE.apply with ip -batch. NODE.remove takes it back."
                             : "On each source, run its NODE.conf with vtysh -f. NODE.undo takes it back.");
}

ExitCode exportOwnPolicies(const ExportArguments& arguments) {
  const Network network = arguments.network.read();
  checkOutputFolder(arguments.options.folder.string(), network.inputOptions().traffic);
  const Export exported = [&] {
    const ProgressLine progress("checking and exporting the policies", arguments.quiet);
    return exportPolicies(network, arguments.options);
  }();
  if (!arguments.quiet) printLine(account(exported, arguments, network.commodities().size()));
  return ExitCode::Success;
}

ExitCode run(ExportArguments& arguments) {
  arguments.options.onWarning = printWarning;
  if (arguments.solution.empty()) return exportOwnPolicies(arguments);
  const Network network = asRecorded(arguments.network, arguments.solution).read();
  checkOutputFolder(arguments.options.folder.string(), network.inputOptions().traffic);
  if (readResultKind(arguments.solution) != ResultKind::Solution) {
    throw InputError(
        fmt::format("{}: only a solution has routes; export the network that --apply writes, without --solution",
                    arguments.solution));
  }
  Export exported;
  {
    const ProgressLine progress("checking and exporting the solution", arguments.quiet);
    const SolutionFile file = readSolution(arguments.solution, network);
    // The export checks it too, but a rejection has an exit code of its own, and more to say than fits an error.
    if (const Verdict verdict = verify(file, arguments.options.threads); !verdict.accepted) {
      printError(fmt::format("{}: the checker rejects this solution, so nothing is exported", arguments.solution));
      if (!arguments.quiet) print(summary(verdict));
      return ExitCode::Rejected;
    }
    exported = exportRoutes(file, arguments.options);
  }
  if (!arguments.quiet) printLine(account(exported, arguments, network.commodities().size()));
  return ExitCode::Success;
}

}  // namespace

Command exportCommand() {
  const auto arguments = std::make_shared<ExportArguments>();
  Command command{
      .name = "export",
      .purpose = "Write a network's policies or a solution's routes as files for routers",
      .examples = {"cglad convert examples/formats/frr-isis.txt examples/formats/frr-traffic.csv -o net.json",
                   "cglad solve net.json --objective congestion --max-routes 1 -o routes.json",
                   "cglad export net.json --solution routes.json --to frr -o policies"},
      .options = {{.name = "--solution",
                   .placeholder = "FILE",
                   .help = "Routes, one for each commodity, in place of the network's policies; the input options "
                           "that it records hold unless given here",
                   .set = setPath(arguments->solution)}},
      .run = [arguments] { return run(*arguments); }};
  command.add(flagsOf(optionTable(arguments->options)));
  command.add({{"--quiet", "", "Print no summary", setFlag(arguments->quiet)}});
  command.add(arguments->network.options());
  return command;
}

}  // namespace cglad::app
