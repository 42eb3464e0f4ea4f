#include <fmt/format.h>

#include <memory>

#include "cglad/io.h"
#include "console.h"
#include "inputs.h"
#include "outputs.h"

namespace cglad::app {
namespace {

struct ConvertArguments {
  NetworkArguments network;
  std::vector<std::string> outputs;
  bool quiet = false;
};

ExitCode run(const ConvertArguments& arguments) {
  checkOutputs(arguments.outputs, {".json"}, arguments.network.files());
  const Network network = arguments.network.read();
  const auto write = [&](const std::string& file) { writeNetwork(network, file); };
  writeThenPrint(arguments.outputs, write, [&] {
    if (arguments.quiet) return;
    printLine(fmt::format("Nodes: {}, links: {}, resources: {}, commodities: {}", network.nodes().size(),
                          network.links().size(), network.resources().size(), network.commodities().size()));
  });
  return ExitCode::Success;
}

}  // namespace

Command convertCommand() {
  const auto arguments = std::make_shared<ConvertArguments>();
  Option output = outputOption(arguments->outputs, "The network file to write (.json)");
  output.required = true;
  Command command{.name = "convert",
                  .purpose = "Write any supported input as a cglad network file",
                  .examples = {"cglad convert examples/backbone.json --gravity 2000 --stretch 1.5 -o busy.json"},
                  .options = {output, {"--quiet", "", "Print no summary", setFlag(arguments->quiet)}},
                  .run = [arguments] { return run(*arguments); }};
  command.add(arguments->network.options());
  return command;
}

}  // namespace cglad::app
