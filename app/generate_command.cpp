#include <limits>
#include <memory>
#include <optional>

#include "cglad/io.h"
#include "cglad/study.h"
#include "console.h"
#include "outputs.h"

namespace cglad::app {
namespace {

constexpr std::uint64_t kAnyCount = std::numeric_limits<std::size_t>::max();

struct GenerateArguments {
  GenerateOptions network;
  std::optional<GenerateOptions> group;
  std::optional<std::size_t> nodes;
  std::vector<std::string> outputs;
  bool mesh = false;
  bool quiet = false;
};

GenerateOptions combined(const GenerateArguments& arguments) {
  GenerateOptions options = arguments.network;
  if (arguments.mesh) options.kind = NetworkKind::Mesh;
  options.nodes = arguments.nodes.value_or(options.nodes);
  if (!arguments.group) return options;
  if (arguments.mesh || arguments.nodes || options.links || options.commodities || options.technologies) {
    throw InputError("--group settles the kind and all sizes; leave out either it or --mesh and the sizes");
  }
  options.nodes = arguments.group->nodes;
  options.links = arguments.group->links;
  options.commodities = arguments.group->commodities;
  options.technologies = arguments.group->technologies;
  return options;
}

ExitCode run(const GenerateArguments& arguments) {
  checkOutputs(arguments.outputs, {".json"}, {});
  const Network network = generate(combined(arguments));
  const auto write = [&](const std::string& file) { writeNetwork(network, file); };
  writeThenPrint(arguments.outputs, write, [&] {
    if (!arguments.quiet) printLine(network.description());
  });
  return ExitCode::Success;
}

Setter setSize(std::optional<std::size_t>& size) {
  return [&size](const std::string& text) { size = parseCount(text, kAnyCount); };
}

std::vector<Option> optionsOf(GenerateArguments& arguments) {
  GenerateOptions& network = arguments.network;
  Option output = outputOption(arguments.outputs, "The network file to write (.json)");
  output.required = true;
  return {
      output,
      {"--group", "G", "The sizes of the paper's group G, 1 to 20",
       [&arguments](const std::string& text) {
         arguments.group = paperGroup(static_cast<int>(parseCount(text, std::numeric_limits<int>::max())));
       }},
      {"--seed", "N", "The same seed gives the same file everywhere (default 1)",
       [&network](const std::string& text) { network.seed = parseCount(text, kAnyCount); }},
      {"--mesh", "", "A wireless mesh with a radio at each node, instead of the paper's kind", setFlag(arguments.mesh)},
      {"--nodes", "N", "How many nodes (default 100)", setSize(arguments.nodes)},
      {"--links", "N", "How many directed links (default 5 for each node, or 6 in a mesh)", setSize(network.links)},
      {"--commodities", "N", "How many commodities (default: one for 16 nodes, at least 8)",
       setSize(network.commodities)},
      {"--technologies", "N", "How many technologies (the same default)", setSize(network.technologies)},
      {"--stretch", "S", "Bound each delay by S times its least, or none (default 1.4, unless --max-delay)",
       [&network](const std::string& text) { network.stretch = text == "none" ? kUnlimited : parseNumber(text); }},
      {"--max-delay", "D", "Bound every delay by D", setNumber(network.maxDelay)},
      {"--demand", "D", "Give every commodity this demand (default: no limit)", setNumber(network.demand)},
      {"--quiet", "", "Print no summary", setFlag(arguments.quiet)},
  };
}

}  // namespace

Command generateCommand() {
  const auto arguments = std::make_shared<GenerateArguments>();
  return {.name = "generate",
          .purpose = "Make a random network, such as one of the paper's",
          .examples = {"cglad generate --group 20 --seed 1 -o group20.json",
                       "cglad generate --mesh --nodes 300 --commodities 50 --demand 5 -o mesh.json"},
          .options = optionsOf(*arguments),
          .run = [arguments] { return run(*arguments); }};
}

}  // namespace cglad::app
