#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <limits>
#include <memory>

#include "cglad/io.h"
#include "cglad/study.h"
#include "interrupt.h"
#include "outputs.h"
#include "solving.h"

namespace cglad::app {
namespace {

struct CompareArguments {
  CompareOptions study;
  std::vector<std::string> networks;
  InputOptions input;
  std::string folder;
  bool quiet = false;
};

int parseInt(std::string_view text) { return static_cast<int>(parseCount(text, std::numeric_limits<int>::max())); }

std::vector<std::string_view> splitAtCommas(std::string_view list) {
  std::vector<std::string_view> items;
  for (std::size_t comma = list.find(','); comma != std::string_view::npos; comma = list.find(',')) {
    items.push_back(list.substr(0, comma));
    list.remove_prefix(comma + 1);
  }
  items.push_back(list);
  return items;
}

/// As in `1-3,20`.
std::vector<int> parseGroups(std::string_view list) {
  std::vector<int> groups;
  for (const std::string_view range : splitAtCommas(list)) {
    const std::size_t dash = range.find('-', 1);
    const int first = parseInt(range.substr(0, dash));
    const int last = dash == std::string_view::npos ? first : parseInt(range.substr(dash + 1));
    paperGroup(last);
    if (first > last) throw InputError(fmt::format("{} runs backwards; write {}-{}", range, last, first));
    for (int group = first; group <= last; ++group) groups.push_back(group);
  }
  return groups;
}

void readNetworks(CompareArguments& arguments) {
  if (arguments.networks.empty() && arguments.input != InputOptions()) {
    throw InputError("input options apply to files, not to --groups; make the files with cglad generate");
  }
  checkOutputFolder(arguments.folder, arguments.input.traffic);
  if (std::error_code absent; std::filesystem::is_directory(arguments.folder, absent)) {
    std::vector<std::string> inputs = arguments.networks;
    inputs.insert(inputs.end(), {arguments.input.traffic, arguments.input.technologies, arguments.input.nodes});
    std::vector<std::string> outputs;
    for (const char* name :
         {"runs.csv", "runs.journal", "tables.md", "time-profile.svg", "throughput-profile.svg", "delays.svg"}) {
      outputs.push_back((std::filesystem::path(arguments.folder) / name).string());
    }
    checkOutputs(outputs, {".csv", ".journal", ".md", ".svg"}, inputs);
  }
  for (const std::string& path : arguments.networks) {
    arguments.study.networks.emplace_back(path, readNetwork(path, arguments.input, printWarning));
  }
}

Comparison compareWithProgress(const CompareArguments& arguments) {
  ProgressLine progress("starting", arguments.quiet);
  CompareOptions options = arguments.study;
  options.stop = stopOnInterrupt();
  options.onWarning = printWarning;
  options.onProgress = [&progress](std::size_t done, std::size_t total, const std::string& run) {
    progress.update(fmt::format("{} of {} runs done; {}", done, total, run));
  };
  return compare(arguments.folder, options);
}

ExitCode run(CompareArguments& arguments) {
  readNetworks(arguments);
  const Comparison comparison = compareWithProgress(arguments);
  if (!arguments.quiet) print(comparison.tables);
  if (comparison.missingRuns == 0 || arguments.study.savedOnly) return ExitCode::Success;
  printWarning(fmt::format("interrupted with {} of the runs left; the same command resumes", comparison.missingRuns));
  return ExitCode::Stopped;
}

std::vector<Option> optionsOf(CompareArguments& arguments) {
  CompareOptions& study = arguments.study;
  Option threads = threadsOption(study.threads);
  threads.help = "Use at most N threads, or 0 for all cores (default 1)";
  return {
      {.name = "NETWORK",
       .help = "Networks in any supported format",
       .set = [&arguments](const std::string& text) { setPath(arguments.networks.emplace_back())(text); },
       .repeatable = true},
      {"-o,--output", "FOLDER", "Where results are kept; runs that are already there are not repeated",
       setPath(arguments.folder), true},
      {"--groups", "LIST", "The paper's groups, as in 1-20 or 1-3,20",
       [&study](const std::string& text) { study.groups = parseGroups(text); }},
      {"--seeds", "N", "Problems in each group (default 10)",
       [&study](const std::string& text) { study.seeds = parseInt(text); }},
      {"--methods", "LIST", "Some of auto,cglad,cgbb,cgdb,vilbas (default: all)",
       [&study](const std::string& text) {
         study.methods.clear();
         for (const std::string_view word : splitAtCommas(text)) study.methods.push_back(parseMethod(word));
       }},
      {"--time-limit", "S", "Stop each run after S seconds (default 60)", setNumber(study.timeLimit)},
      threads,
      {"--saved-only", "", "Report on the runs in the folder, and start no other", setFlag(study.savedOnly)},
      {"--quiet", "", "Print no tables and no progress", setFlag(arguments.quiet)},
  };
}

}  // namespace

Command compareCommand() {
  const auto arguments = std::make_shared<CompareArguments>();
  Command command{.name = "compare",
                  .purpose = "Run methods side by side, on files or on the paper's groups",
                  .examples = {"cglad compare --groups 1-2 --seeds 1 -o study",
                               "cglad compare examples/home.json examples/mesh.json --methods auto,cglad -o mine"},
                  .options = optionsOf(*arguments),
                  .run = [arguments] { return run(*arguments); }};
  OptionTable input = optionTable(arguments->input);
  // All positional arguments are networks here.
  OptionRow& traffic = *std::ranges::find(input, "traffic", &OptionRow::name);
  traffic.flag = "--traffic";
  traffic.valueName = "FILE";
  command.add(flagsOf(input));
  return command;
}

}  // namespace cglad::app
