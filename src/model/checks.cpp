#include "model/checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "cglad/error.h"
#include "model/rules.h"

namespace cglad {

std::string nearestIn(const NameTable& names, std::string_view misspelt, std::string_view otherwise) {
  Suggestion suggestion(misspelt);
  for (std::uint32_t i = 0; i < names.size(); ++i) suggestion.offer(names[i]);
  return suggestion.hint(otherwise);
}

void Element::refuse(std::string_view cause) const {
  throw InputError(fmt::format("{}[{}]{}: {}", list_, position_, id_.empty() ? "" : " " + inQuotes(id_), cause));
}

void Element::checkText(std::string_view key, std::string_view text) const {
  if (!isValidUtf8(text)) refuse(fmt::format("{} {} is not valid UTF-8", key, inQuotes(text)));
}

void Element::checkName(std::string_view key, std::string_view name) const {
  if (name.empty()) refuse(fmt::format("{} is empty; give a name or a number", key));
  checkText(key, name);
}

void Element::checkNonNegative(std::string_view key, double number) const {
  if (number == 0 || isPositiveInRange(number)) return;
  if (std::isnan(number)) refuse(fmt::format("{} is not a number", key));
  if (number < 0) refuse(fmt::format("{} is {}; it must not be negative", key, number));
  if (number < kSmallestNumber)
    refuse(fmt::format("{} is {}, below 1e-50; write 0 or use a smaller unit", key, number));
  refuse(fmt::format("{} is {}, above the limit of 1e15; use a larger unit", key, number));
}

void Element::checkPositive(std::string_view key, double number) const {
  if (number <= 0) refuse(fmt::format("{} is {}; it must be above 0", key, number));
  checkNonNegative(key, number);
}

void Element::checkLimit(std::string_view key, double number) const {
  if (number == kUnlimited) return;
  // Tools write the largest number that they have, such as 2^63, where they mean no limit.
  if (number > kLargestNumber) {
    refuse(fmt::format("{} is {}, above the limit of 1e15; for no limit write \"unlimited\", or null in JSON", key,
                       number));
  }
  checkNonNegative(key, number);
}

void Element::checkCount(std::string_view key, double count) const {
  if (!isCount(count)) refuse(fmt::format("{} is {}, above the limit of 1e9; for no limit leave it out", key, count));
}

void Element::checkNumbers(const Commodity& commodity) const {
  // This is asked millions of times, and nearly always of numbers like these.
  const auto isUsualLimit = [](double number) { return number == kUnlimited || isPositiveInRange(number); };
  if (isUsualLimit(commodity.demand) && isUsualLimit(commodity.maxDelay) && isPositiveInRange(commodity.weight)) return;
  checkLimit("demand", commodity.demand);
  checkLimit("max_delay", commodity.maxDelay);
  checkPositive("weight", commodity.weight);
}

void Element::checkNames(std::string_view key, std::span<const std::string> names) const {
  for (const std::string& name : names) {
    if (name.empty()) refuse(fmt::format("{} has an empty name; leave it out", key));
    checkText(key, name);
  }
}

void Element::checkModules(std::span<const Module> modules) const {
  for (const Module& offer : modules) {
    checkPositive("upgrades has a module whose capacity", offer.capacity);
    checkNonNegative("upgrades has a module whose cost", offer.cost);
  }
}

void Element::checkRoom(std::size_t size, std::size_t most) const {
  if (size >= most) refuse(fmt::format("more than the limit of {} {}", fmt::group_digits(most), list_));
}

std::size_t Element::findPeriod(std::string_view key, std::span<const std::string> periods,
                                std::string_view name) const {
  const auto found = std::ranges::find(periods, name);
  if (found != periods.end()) return static_cast<std::size_t>(found - periods.begin());
  Suggestion suggestion(name);
  for (const std::string& period : periods) suggestion.offer(period);
  refuse(fmt::format("{} names {}, which is not a period of the traffic{}", key, inQuotes(name),
                     periods.empty() ? "; the traffic has none, so list its \"periods\""
                                     : suggestion.hint("; name one, such as " + inQuotes(periods.front()))));
}

}  // namespace cglad
