#include "inputs.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

#include "cglad/error.h"
#include "cglad/io.h"
#include "console.h"
#include "interrupt.h"

namespace cglad::app {
namespace {

Setter setQuantity(std::optional<double>& target, double (*parse)(std::string_view)) {
  return [&target, parse](const std::string& text) { target = parse(text); };
}

Setter setCapacity(InputOptions& input) {
  return [&input](const std::string& text) {
    const std::size_t equals = text.rfind('=');
    if (equals == std::string::npos) {
      if (input.capacity) throw InputError("only one may come without a name; write NAME=X for a technology");
      input.capacity = parseRate(text);
      return;
    }
    const std::string name = text.substr(0, equals);
    if (name.empty()) throw InputError(fmt::format("\"{}\" names no technology; write it as in wifi=54", text));
    if (!input.technologyCapacities.emplace(name, parseRate(text.substr(equals + 1))).second) {
      throw InputError(fmt::format("\"{}\" is given twice; keep one", name));
    }
  };
}

Setter setColumn(InputOptions& input) {
  return [&input](const std::string& text) {
    const std::size_t equals = text.find('=');
    const std::string key = text.substr(0, equals);
    if (!input.columns.emplace(key, equals == std::string::npos ? "" : text.substr(equals + 1)).second) {
      throw InputError(fmt::format("\"{}\" is given twice; keep one", key));
    }
  };
}

Setter addModule(InputOptions& input) {
  return [&input](const std::string& text) {
    const std::size_t colon = text.find(':');
    const std::string capacity = text.substr(0, colon);
    OfferedModule& offered = input.modules.emplace_back();
    if (capacity != "same") offered.capacity = parseRate(capacity);
    if (colon != std::string::npos) offered.cost = parseNumber(text.substr(colon + 1));
  };
}

Setter setCountFrom(std::uint64_t least, std::optional<std::uint32_t>& target) {
  return [&target, least](const std::string& text) {
    target = static_cast<std::uint32_t>(parseCount(text, 1'000'000'000, least));
  };
}

Setter setWord(std::string& target) {
  return [&target](const std::string& text) { target = text; };
}

}  // namespace

std::vector<Option> inputOptions(InputOptions& input) {
  std::vector<Option> options{
      {"--technologies", "FILE", "A table of technologies and capacities", setPath(input.technologies)},
      {.name = "--capacity",
       .placeholder = "X|NAME=X",
       .help = "The capacity of imported links that have none, or of technology NAME; repeatable",
       .set = setCapacity(input),
       .repeatable = true},
      {"--links", "HOW", "Imported links lead one-way, two-way, or both ways on one capacity (shared)",
       setWord(input.links)},
      {.name = "--column",
       .placeholder = "KEY=HEADER",
       .help = "The column or attribute that holds KEY, or with KEY= none; repeatable",
       .set = setColumn(input),
       .repeatable = true},
      {"--all-pairs", "D", "Traffic of demand D from every node to every other",
       setQuantity(input.allPairs, parseRate)},
      {"--gravity", "TOTAL", "Traffic between all pairs, in proportion to their capacities",
       setQuantity(input.gravity, parseRate)},
      {"--period", "NAME|max",
       "Take one period's demands, or each commodity's greatest; name:max is a period called max",
       setWord(input.period)},
      {"--mirror-demands", "", "Add the reverse of each commodity that has none", setFlag(input.mirrorDemands)},
      {"--demand-per-weight", "D", "Give each commodity without a demand D times its weight",
       setQuantity(input.demandPerWeight, parseRate)},
      {"--scale-demands", "K", "Multiply every demand by K", setNumber(input.scaleDemands)},
      {"--max-delay", "D", "Bound every commodity's delay by D", setQuantity(input.maxDelay, parseDelay)},
      {"--stretch", "S", "Bound every commodity's delay by S times its least", setNumber(input.stretch)},
      {"--max-hops", "H", "Limit every commodity's paths to H links", setCountFrom(1, input.maxHops)},
      {.name = "--avoid",
       .placeholder = "NAME",
       .help = "Keep every commodity off this tag, risk, technology or node; repeatable",
       .set = [&input](const std::string& name) { input.avoid.push_back(name); },
       .repeatable = true},
      {"--metric", "WHAT", "Replace the links' metrics by hops, delay, cost, overhead or capacity",
       setWord(input.metric)},
      {.name = "--module",
       .placeholder = "CAPACITY[:COST]",
       .help = "Offer this module wherever none is stated; the capacity same is the resource's own; repeatable",
       .set = addModule(input),
       .repeatable = true},
      {"--max-upgrades", "N", "Allow at most N modules on each resource", setCountFrom(0, input.maxUpgrades)},
      {"--skip-unroutable", "", "Drop commodities that have no feasible path", setFlag(input.skipUnroutable)},
      {"--decimal", "point|comma", "The decimal mark in tables, where 1,500 is ambiguous", setWord(input.decimal)},
      {"--encoding", "NAME", "The encoding of files that are not Unicode, such as windows-1250",
       setWord(input.encoding)},
  };
  for (Option& option : options) option.group = "Input options";
  return options;
}

std::string asArguments(const InputOptions& input) {
  std::vector<std::string> words;
  const auto add = [&words](std::string_view name, const std::optional<double>& number) {
    if (number) words.push_back(fmt::format("{} {}", name, *number));
  };
  if (!input.traffic.empty()) words.push_back(shellWord(input.traffic));
  if (!input.technologies.empty()) words.push_back("--technologies " + shellWord(input.technologies));
  add("--capacity", input.capacity);
  for (const auto& [name, capacity] : input.technologyCapacities) {
    words.push_back("--capacity " + shellWord(fmt::format("{}={}", name, capacity)));
  }
  if (!input.links.empty()) words.push_back(fmt::format("--links {}", input.links));
  for (const auto& [key, header] : input.columns)
    words.push_back("--column " + shellWord(fmt::format("{}={}", key, header)));
  add("--all-pairs", input.allPairs);
  add("--gravity", input.gravity);
  if (!input.period.empty()) words.push_back("--period " + shellWord(input.period));
  if (input.mirrorDemands) words.emplace_back("--mirror-demands");
  add("--demand-per-weight", input.demandPerWeight);
  add("--scale-demands", input.scaleDemands);
  add("--max-delay", input.maxDelay);
  add("--stretch", input.stretch);
  if (input.maxHops) words.push_back(fmt::format("--max-hops {}", *input.maxHops));
  for (const std::string& name : input.avoid) words.push_back("--avoid " + shellWord(name));
  if (!input.metric.empty()) words.push_back(fmt::format("--metric {}", input.metric));
  for (const auto& [capacity, cost] : input.modules) {
    words.push_back(fmt::format("--module {}:{}", capacity ? fmt::format("{}", *capacity) : "same", cost));
  }
  if (input.maxUpgrades) words.push_back(fmt::format("--max-upgrades {}", *input.maxUpgrades));
  if (input.skipUnroutable) words.emplace_back("--skip-unroutable");
  if (!input.decimal.empty()) words.push_back(fmt::format("--decimal {}", input.decimal));
  if (!input.encoding.empty()) words.push_back(fmt::format("--encoding {}", input.encoding));
  return printable(fmt::format("{}", fmt::join(words, " ")));
}

std::vector<Option> NetworkArguments::options() {
  std::vector<Option> all = inputOptions(input);
  all.push_back({.name = "NETWORK",
                 .help = "The network, in any supported format; - is standard input",
                 .set = setPath(path),
                 .required = true});
  all.push_back({"TRAFFIC", "",
                 "Commodities in place of the network's own: a file, or a folder with one for each period",
                 setPath(input.traffic)});
  return all;
}

std::string NetworkArguments::asTyped() const {
  const std::string rest = asArguments(input);
  return rest.empty() ? shellWord(path) : fmt::format("{} {}", shellWord(path), rest);
}

Network NetworkArguments::read() const { return readNetwork(path, input, printWarning); }

Network NetworkArguments::readWithin(double& timeLimit, int threads, bool quiet) {
  // A negative limit is left as it is, for the library to refuse.
  if (timeLimit < 0) return read();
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
    Network network = readNetworkWithin({timeLimit, interruptFlag(), threads, onStart}, path, input, printWarning);
    chargeTime();
    return network;
  } catch (const SearchStopped&) {
    chargeTime();
    throw;
  }
}

}  // namespace cglad::app
