#include "options/rows.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.h"
#include "cglad/error.h"

namespace cglad::options::detail {
namespace {

std::string flagOf(const Spec& spec) {
  if (!spec.flag.empty()) return std::string(spec.flag);
  std::string flag = fmt::format("--{}", spec.name);
  std::ranges::replace(flag, '_', '-');
  return flag;
}

/// Refuses each kind of value that does not fit a row.
struct Checker {
  const Spec& spec;

  void checkNumber(std::string_view what, double number) const {
    if (!spec.range.holds(number)) throw InputError(fmt::format("{} is {}; give {}", what, number, spec.range.wanted));
  }

  void operator()(double number) const { checkNumber(flagOf(spec), number); }

  void operator()(const std::string& word) const {
    if (!spec.choices.empty() && std::ranges::find(spec.choices, word) == spec.choices.end()) {
      throw InputError(
          fmt::format("{} is {}; choose one of {}", flagOf(spec), inQuotes(word), fmt::join(spec.choices, ", ")));
    }
    if (word.empty()) throw InputError(fmt::format("{} is empty; give a name, or leave it out", flagOf(spec)));
  }

  void operator()(const std::vector<std::string>& words) const {
    for (const std::string& word : words) (*this)(word);
  }

  void operator()(const CapacitiesByName& capacities) const {
    for (const auto& [name, capacity] : capacities) {
      checkNumber(fmt::format("{} NAME=X for {}", flagOf(spec), inQuotes(name)), capacity);
    }
  }

  void operator()(const std::vector<OfferedModule>& modules) const {
    for (const auto& [capacity, cost] : modules) {
      if (capacity && !isPositiveInRange(*capacity)) {
        throw InputError(
            fmt::format("{} has the capacity {}; give one above 0 and up to 1e15, or same", flagOf(spec), *capacity));
      }
      checkNumber(fmt::format("a cost of {}", flagOf(spec)), cost);
    }
  }

  void operator()(const auto& /*anything else*/) const {}
};

}  // namespace

OptionRow unbound(const Spec& spec) {
  return {.name = std::string(spec.name),
          .flag = flagOf(spec),
          .keyword = std::string(spec.keyword.empty() ? spec.name : spec.keyword),
          .type = spec.type,
          .valueName = spec.valueName,
          .help = spec.help,
          .group = spec.group,
          .choices = spec.choices,
          .required = spec.required};
}

void check(const Spec& spec, const OptionValue& value) { std::visit(Checker{spec}, value); }

}  // namespace cglad::options::detail
