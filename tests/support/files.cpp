#include "support/files.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <random>
#include <sstream>

namespace cglad::test {

using ::testing::ContainsRegex;

std::string contentOf(const std::filesystem::path& path) {
  return (std::ostringstream() << std::ifstream(path, std::ios::binary).rdbuf()).str();
}

std::string linksOf(const Network& network) {
  std::string text;
  for (const Link& link : network.links()) {
    text += fmt::format("{}{}>{}", text.empty() ? "" : ", ", network.nodes()[link.source].id,
                        network.nodes()[link.target].id);
    for (const ResourceIndex r : link.resources) {
      const Resource& resource = network.resources()[r];
      text += fmt::format(" {}{}", resource.kind == ResourceKind::Link ? "" : resource.id + "=", resource.capacity);
    }
  }
  return text;
}

std::string trafficOf(const Network& network) {
  std::string text;
  for (const Commodity& commodity : network.commodities()) {
    text += fmt::format("{}{}>{} {}", text.empty() ? "" : ", ", network.nodes()[commodity.source].id,
                        network.nodes()[commodity.target].id, commodity.demand);
  }
  return text;
}

std::string seriesOf(const Network& network) {
  std::string text = fmt::format("{}:", fmt::join(network.periods(), "|"));
  for (CommodityIndex c = 0; c < network.commodities().size(); ++c) {
    const Commodity& commodity = network.commodities()[c];
    text += fmt::format("{} {}>{}", c > 0 ? "," : "", network.nodes()[commodity.source].id,
                        network.nodes()[commodity.target].id);
    for (const double demand : network.periodDemands(c)) text += fmt::format(" {}", demand);
  }
  return text;
}

void expectInputError(const std::function<void()>& action, const std::string& pattern) {
  EXPECT_THAT(action, ::testing::ThrowsMessage<InputError>(ContainsRegex(pattern)));
}

Files::Files() : folder(std::filesystem::temp_directory_path() / fmt::format("cglad-test-{}", std::random_device()())) {
  std::filesystem::create_directories(folder);
}

Files::~Files() { std::filesystem::remove_all(folder); }

std::string Files::file(const std::string& name, const std::string& content) {
  std::ofstream(folder / name, std::ios::binary) << content;
  return folder / name;
}

Network Files::read(const std::string& content, const InputOptions& options) {
  warnings.clear();
  return readNetwork(file("in", content), options, [&](const std::string& text) { warnings.push_back(text); });
}

void Files::expectRefusal(const std::string& content, const std::string& pattern, const InputOptions& options) {
  SCOPED_TRACE(content.substr(0, 500));
  expectInputError([&] { read(content, options); }, pattern);
}

void Files::expectAmongWarnings(const std::string& pattern) {
  EXPECT_THAT(warnings, ::testing::Contains(::testing::ContainsRegex(pattern)));
}

void Files::expectWarning(const std::string& pattern) {
  EXPECT_THAT(warnings, ::testing::Contains(ContainsRegex(pattern)).Times(1));
}

}  // namespace cglad::test
