#pragma once

#include <algorithm>
#include <vector>

namespace cglad {

template <class Item>
void sortWithoutRepeats(std::vector<Item>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace cglad
