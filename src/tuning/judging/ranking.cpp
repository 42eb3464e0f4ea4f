#include "tuning/judging/ranking.h"

#include <algorithm>

namespace cglad::tuning {

std::weak_ordering Ranking::order() {
  const auto compare = [](double own, double other) {
    if (isAbove(own, other)) return std::weak_ordering::greater;
    return isAbove(other, own) ? std::weak_ordering::less : std::weak_ordering::equivalent;
  };
  if (own_.empty()) return std::weak_ordering::equivalent;
  // The highest mostly decide.
  if (const auto first = compare(std::ranges::max(own_), std::ranges::max(others_)); std::is_neq(first)) return first;
  std::ranges::make_heap(own_);
  std::ranges::make_heap(others_);
  while (!own_.empty()) {
    if (const auto next = compare(own_.front(), others_.front()); std::is_neq(next)) return next;
    for (std::vector<double>* list : {&own_, &others_}) {
      std::ranges::pop_heap(*list);
      list->pop_back();
    }
  }
  return std::weak_ordering::equivalent;
}

}  // namespace cglad::tuning
