#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "base/name_table.h"
#include "cglad/network.h"

namespace cglad {

/// `; did you mean "x"?`, or else `otherwise`.
std::string nearestIn(const NameTable& names, std::string_view misspelt, std::string_view otherwise);

/// An element under validation. Its checks throw an `InputError` that starts with its name, as in `links[12] "up"`.
class Element {
 public:
  Element(std::string_view list, std::size_t position, std::string_view id)
      : list_(list), position_(position), id_(id) {}

  [[noreturn]] void refuse(std::string_view cause) const;

  void checkText(std::string_view key, std::string_view text) const;
  void checkName(std::string_view key, std::string_view name) const;
  void checkNonNegative(std::string_view key, double number) const;
  void checkPositive(std::string_view key, double number) const;
  /// Non-negative or `kUnlimited`.
  void checkLimit(std::string_view key, double number) const;
  void checkCount(std::string_view key, double count) const;
  void checkNumbers(const Commodity& commodity) const;
  void checkNames(std::string_view key, std::span<const std::string> names) const;
  void checkModules(std::span<const Module> modules) const;
  /// That a list of `size` may grow.
  void checkRoom(std::size_t size, std::size_t most) const;
  /// The position of the period that `key` names.
  [[nodiscard]] std::size_t findPeriod(std::string_view key, std::span<const std::string> periods,
                                       std::string_view name) const;

 private:
  std::string_view list_;
  std::size_t position_;
  std::string_view id_;
};

}  // namespace cglad
