#include "model/metrics.h"

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "cglad/builder.h"

namespace cglad::test {
namespace {

Network fourUnlikeLinks() {
  NetworkBuilder builder;
  builder.addTechnology("air", 10);
  builder.addLink({.source = "a", .target = "b", .capacity = 100, .delay = 2, .cost = 0, .metric = 7});
  builder.addLink({.source = "a", .target = "b", .technologies = {"air"}, .capacity = 50, .overhead = 3, .cost = 0});
  builder.addLink({.source = "a", .target = "b", .delay = 4, .cost = 0});
  builder.addLink({.source = "a", .target = "b", .capacity = 0, .delay = 8, .cost = 0});
  return builder.build();
}

TEST(Metrics, AMissingOneIsOneWithAWarning) {
  std::vector<std::string> warnings;
  const auto warn = [&](const std::string& warning) { warnings.push_back(warning); };
  EXPECT_EQ(linkMetrics(fourUnlikeLinks(), warn), (std::vector<double>{7, 1, 1, 1}));
  linkMetrics(withMetricsFrom(fourUnlikeLinks(), "hops"), warn);
  EXPECT_THAT(warnings, ::testing::ElementsAre(::testing::HasSubstr("a metric of 1 for 3 links")));
}

TEST(Metrics, CanBeWorkedOutFromAnotherKey) {
  const auto from = [](std::string_view basis) { return linkMetrics(withMetricsFrom(fourUnlikeLinks(), basis), {}); };
  EXPECT_EQ(from("hops"), (std::vector<double>{1, 1, 1, 1}));
  EXPECT_EQ(from("delay"), (std::vector<double>{2, 0.002, 4, 8}));
  EXPECT_EQ(from("overhead"), (std::vector<double>{1, 3, 1, 1}));
  EXPECT_EQ(from("capacity"), (std::vector<double>{1, 10, 1, 1}));
  EXPECT_THAT([&] { from("cost"); }, ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("no link has a cost")));
}

}  // namespace
}  // namespace cglad::test
