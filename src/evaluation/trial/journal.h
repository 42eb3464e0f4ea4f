#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace cglad::evaluation {

/// Overwrites values, and remembers what they were, so that a change that was only tried is taken back to the last bit.
template <class Value>
class Journal {
 public:
  void write(Value& place, Value value) { entries_.emplace_back(&place, std::exchange(place, value)); }
  [[nodiscard]] std::size_t size() const { return entries_.size(); }

  void undoTo(std::size_t size) {
    for (; entries_.size() > size; entries_.pop_back()) *entries_.back().first = entries_.back().second;
  }
  void clear() { entries_.clear(); }

 private:
  std::vector<std::pair<Value*, Value>> entries_;
};

/// A set of small numbers that is emptied at no cost.
class Stamps {
 public:
  explicit Stamps(std::size_t size = 0) : stamps_(size) {}

  void clear() { ++now_; }
  [[nodiscard]] bool contains(std::size_t item) const { return stamps_[item] == now_; }
  /// Whether it is new.
  bool insert(std::size_t item) { return std::exchange(stamps_[item], now_) != now_; }

 private:
  std::vector<std::uint64_t> stamps_;
  std::uint64_t now_ = 1;
};

}  // namespace cglad::evaluation
