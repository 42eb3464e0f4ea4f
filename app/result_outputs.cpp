#include "result_outputs.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <utility>

#include "outputs.h"

namespace cglad::app {

std::vector<Option> ResultOutputs::options(std::string filesHelp, std::string appliedHelp) {
  std::vector<Option> all{outputOption(files, std::move(filesHelp)),
                          {"--json", "", "Print JSON instead of the summary", setFlag(json)},
                          {"--quiet", "", "Print no summary and no progress", setFlag(quiet)}};
  if (!appliedHelp.empty())
    all.insert(all.begin(), {"--apply", "NETWORK.json", std::move(appliedHelp), setPath(applied)});
  return all;
}

void ResultOutputs::check(const NetworkArguments& network, std::vector<std::string> otherInputs) const {
  std::ranges::copy(network.files(), std::back_inserter(otherInputs));
  checkOutputs(files, {".json", ".csv", ".html"}, otherInputs);
  if (applied.empty()) return;
  checkOutputs({applied}, {".json"}, otherInputs);
  const auto resolved = [](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path));
  };
  for (const std::string& file : files) {
    if (resolved(file) != resolved(applied)) continue;
    throw InputError(fmt::format("{}: both --apply and -o would write it; choose another name for one", file));
  }
  if (!network.input.down.empty()) {
    printWarning(fmt::format("{} will lack the links that --down takes out of service", applied));
  }
}

void ResultOutputs::writeThenPrint(const std::function<void(const std::string& file)>& write,
                                   const std::function<Network()>& apply,
                                   const std::function<void()>& printResult) const {
  std::vector<std::string> all = files;
  if (!applied.empty() && apply) {
    all.push_back(applied);
  } else if (!applied.empty()) {
    printWarning(fmt::format("{}: not written, since there is no plan to apply", applied));
  }
  app::writeThenPrint(
      all, [&](const std::string& file) { file == applied ? writeNetwork(apply(), file) : write(file); }, printResult);
}

}  // namespace cglad::app
