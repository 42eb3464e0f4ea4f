#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

#include "cglad/option_table.h"
#include "model/rules.h"

// What the tables of options are written with.
namespace cglad::options {

/// The numbers that an option takes, and how a refusal describes them.
struct Range {
  bool (*holds)(double) = nullptr;
  std::string_view wanted;
};

inline constexpr Range kAmount{[](double x) { return x >= 0 && x <= kLargestNumber; }, "a number from 0 to 1e15"};
inline constexpr Range kAmountOrNoLimit{[](double x) { return x == kUnlimited || kAmount.holds(x); }, kAmount.wanted};
inline constexpr Range kFromZero{isCount, "a whole number from 0 to 1e9"};
inline constexpr Range kFromOne{[](double x) { return x >= 1 && isCount(x); }, "a whole number from 1 to 1e9"};

/// A row as a table states it.
struct Spec {
  std::string_view name;
  OptionType type = OptionType::Flag;
  std::string_view valueName;
  std::string_view help;
  Range range;  ///< Needed by every type that has numbers.
  std::vector<std::string_view> choices;
  std::string_view flag;     ///< By default the name, with dashes.
  std::string_view keyword;  ///< By default the name.
  std::string_view group = "Options";
  bool required = false;
};

/// The words of an enumeration, as the choices of a member of that type.
template <class Enum>
std::vector<std::string_view> wordsUpTo(Enum last) {
  std::vector<std::string_view> words;
  for (int value = 0; value <= static_cast<int>(last); ++value) words.push_back(toString(static_cast<Enum>(value)));
  return words;
}

namespace detail {

/// All but `get` and `set`.
OptionRow unbound(const Spec& spec);

void check(const Spec& spec, const OptionValue& value);

using Choices = std::span<const std::string_view>;

template <class Member>
concept IsOptional = std::is_same_v<Member, std::optional<typename Member::value_type>>;
template <class Member>
concept IsEnumList = std::is_enum_v<typename Member::value_type>;
template <class Member>
concept IsPath = requires(Member path) { path.native(); };

template <class Member>
OptionValue valueOf(const Member& member) {
  if constexpr (IsOptional<Member>) {
    return member ? valueOf(*member) : OptionValue();
  } else if constexpr (std::is_same_v<Member, bool> || std::is_pointer_v<Member>) {
    return member ? OptionValue(member) : OptionValue();
  } else if constexpr (std::is_arithmetic_v<Member>) {
    return static_cast<double>(member);
  } else if constexpr (std::is_enum_v<Member>) {
    return std::string(toString(member));
  } else if constexpr (IsPath<Member>) {
    return valueOf(member.string());
  } else if constexpr (IsEnumList<Member>) {
    std::vector<std::string> words;
    words.reserve(member.size());
    for (const auto item : member) words.emplace_back(toString(item));
    return valueOf(words);
  } else {
    return member.empty() ? OptionValue() : OptionValue(member);
  }
}

/// `value` has passed `check`.
template <class Member>
Member memberFrom(const OptionValue& value, Choices choices) {
  if constexpr (IsOptional<Member>) {
    return memberFrom<typename Member::value_type>(value, choices);
  } else if constexpr (std::is_arithmetic_v<Member> && !std::is_same_v<Member, bool>) {
    return static_cast<Member>(std::get<double>(value));
  } else if constexpr (std::is_enum_v<Member>) {
    return static_cast<Member>(std::ranges::find(choices, std::get<std::string>(value)) - choices.begin());
  } else if constexpr (IsPath<Member>) {
    return std::get<std::string>(value);
  } else if constexpr (IsEnumList<Member>) {
    Member items;
    for (const std::string& word : std::get<std::vector<std::string>>(value)) {
      items.push_back(memberFrom<typename Member::value_type>(word, choices));
    }
    return items;
  } else {
    return std::get<Member>(value);
  }
}

}  // namespace detail

/// A member that is an enumeration, or a list of one, needs `wordsUpTo` for its choices.
template <class Member>
OptionRow row(Member& member, const Spec& spec) {
  OptionRow bound = detail::unbound(spec);
  bound.get = [&member] { return detail::valueOf(member); };
  bound.set = [&member, spec](const OptionValue& value) {
    detail::check(spec, value);
    member = detail::memberFrom<Member>(value, spec.choices);
  };
  return bound;
}

/// Throws `InputError` for the first option that is out of range.
template <class Options>
void checkRanges(Options copy) {
  for (const OptionRow& option : optionTable(copy)) {
    const OptionValue value = option.get();
    if (!std::holds_alternative<std::monostate>(value)) option.set(value);
  }
}

}  // namespace cglad::options
