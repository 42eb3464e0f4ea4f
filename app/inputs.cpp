#include "inputs.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "cglad/error.h"
#include "cglad/io.h"
#include "console.h"
#include "interrupt.h"

namespace cglad::app {
namespace {

Network readExplained(const NetworkArguments& network, const SearchLimits& limits) {
  try {
    return readNetworkWithin(limits, network.path, network.input, printWarning);
  } catch (const InputError& error) {
    if (network.recordedIn.empty()) throw;
    throw InputError(fmt::format("{} (with what {} records, the input options are: {})", error.what(),
                                 network.recordedIn, asArguments(network.input)));
  }
}

}  // namespace

std::vector<Option> NetworkArguments::options() {
  std::vector<Option> all = flagsOf(optionTable(input));
  all.insert(all.begin(), {.name = "NETWORK",
                           .help = "The network, in any supported format; - is standard input",
                           .set = setPath(path),
                           .required = true});
  return all;
}

NetworkArguments NetworkArguments::withPath(std::string other) const {
  if (input.traffic == "-" || input.technologies == "-" || input.nodes == "-" || (path == "-" && other == "-")) {
    throw InputError("standard input can be read only once, and two networks need it; save it to a file first");
  }
  return {.path = std::move(other), .input = input, .recordedIn = recordedIn};
}

std::string NetworkArguments::asTyped() const {
  const std::string rest = asArguments(input);
  return rest.empty() ? shellWord(path) : fmt::format("{} {}", shellWord(path), rest);
}

Network NetworkArguments::read() const { return readExplained(*this, {}); }

Network NetworkArguments::readWithin(double& timeLimit, int threads, bool quiet) {
  std::optional<ProgressLine> progress;
  const auto onStart = [&] {
    stopOnInterrupt();
    progress.emplace("searching each commodity's quickest path", quiet);
  };
  const auto chargeTime = [&] {
    searchSeconds = progress ? progress->seconds() : 0;
    timeLimit = std::max(0.0, timeLimit - searchSeconds);
  };
  try {
    Network network = readExplained(*this, {timeLimit, interruptFlag(), threads, onStart});
    chargeTime();
    return network;
  } catch (const SearchStopped&) {
    chargeTime();
    throw;
  }
}

}  // namespace cglad::app
