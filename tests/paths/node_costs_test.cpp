#include "paths/node_costs.h"

#include <gmock/gmock.h>

#include "base/random.h"

namespace cglad::test {
namespace {

TEST(NodeCosts, FindTheSameNodesAsAPlainLoopOnAnyInstructions) {
  Random random(1);
  // Whole numbers, so that many sums lie exactly on the limits.
  const auto draw = [&] { return random.below(8) == 0 ? kUnlimited : static_cast<double>(random.below(5)); };
  for (const Instructions instructions : {Instructions::Portable, fastestInstructions()}) {
    NodeCosts costs(instructions);
    for (std::size_t count = 1; count < 200; ++count) {
      std::vector<double> prices;
      std::vector<double> delays;
      std::vector<NodeIndex> wanted;
      costs.clear(count);
      for (NodeIndex node = 0; node < count; ++node) {
        prices.push_back(draw());
        delays.push_back(draw());
        if (random.below(1 + (count % 10)) > 0) continue;
        const double price = draw();
        const double delay = draw();
        costs.lower(node, price, delay);
        if (price + prices.back() < 5 && delay + delays.back() <= 5) wanted.push_back(node);
      }
      EXPECT_THAT(costs.within({prices, delays}, 5, 5), ::testing::ElementsAreArray(wanted));
    }
  }
}

}  // namespace
}  // namespace cglad::test
