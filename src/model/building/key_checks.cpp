#include "model/building/key_checks.h"

#include <fmt/format.h>

#include <cmath>

#include "base/text.h"
#include "model/addressing/addresses.h"
#include "model/rules.h"

namespace cglad {

void checkValue(const Element& element, std::string_view key, KeyType type, const std::string& text) {
  if (type == KeyType::Id || type == KeyType::End) return element.checkName(key, text);
  if (type == KeyType::Address && !text.empty() && !IpPrefix::parse(text)) {
    element.refuse(
        fmt::format("{} {} is no IP address; write it as 192.0.2.1, 192.0.2.1/24 or 2001:db8::1", key, inQuotes(text)));
  }
  element.checkText(key, text);
}

void checkValue(const Element& element, std::string_view key, KeyType type, double number) {
  if (type == KeyType::Positive) return element.checkPositive(key, number);
  if (type == KeyType::NonNegative || type == KeyType::Delay) return element.checkNonNegative(key, number);
  if (type != KeyType::Coordinate) return element.checkLimit(key, number);
  if (!(std::abs(number) <= kLargestNumber)) element.refuse("lat and lon must be numbers up to 1e15");
}

void checkValue(const Element& element, std::string_view key, KeyType type, std::uint32_t count) {
  if (type == KeyType::MplsLabel && count > kHighestLabel) {
    element.refuse(fmt::format("{} is {}, but the highest MPLS label is {}", key, count, kHighestLabel));
  }
  element.checkCount(key, count);
}

void checkValue(const Element& element, std::string_view key, KeyType /*type*/, const std::vector<std::string>& names) {
  element.checkNames(key, names);
}

void checkValue(const Element& element, std::string_view /*key*/, KeyType /*type*/,
                const std::vector<Module>& modules) {
  element.checkModules(modules);
}

}  // namespace cglad
