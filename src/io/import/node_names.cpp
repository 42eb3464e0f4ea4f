#include "io/import/node_names.h"

#include <fmt/format.h>

#include "io/text/spelling.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr Note kLookalike{"kept apart", "pair", "pairs", " of nodes with nearly the same name"};
constexpr Note kWithDomain{"kept apart",      "pair",
                           "pairs",           " of nodes whose names differ only by a domain",
                           NoteKind::Assumed, "if they are one, spell them alike"};

/// The same for names that differ by a slip: in case, width or padding, by a closing full stop, or as 7 and 7.0.
std::string roughly(std::string_view name) {
  name = trimmed(name);
  if (name.ends_with(".0")) name.remove_suffix(1);
  if (name.ends_with('.')) name.remove_suffix(1);
  return caseFolded(narrowed(name));
}

}  // namespace

void NodeNames::add(std::string_view name) {
  if (names_.find(name)) return;
  const std::uint32_t index = names_.add(name);
  if (!isAscii(name)) byDecomposed_.try_emplace(decomposed(name), index);
  const std::string rough = roughly(name);
  if (const auto known = roughNames_.find(rough)) {
    byRoughName_[*known].areSeveral = true;
    notes_.count(kLookalike, fmt::format("{} / {}", names_[byRoughName_[*known].first], name));
  } else {
    roughNames_.add(rough);
    byRoughName_.push_back({index});
    noteDomains(rough, index);
  }
}

void NodeNames::noteDomains(std::string_view rough, std::uint32_t index) {
  constexpr std::size_t kLongestDomainName = 253;
  const auto note = [&](std::uint32_t other) {
    notes_.count(kWithDomain, fmt::format("{} / {}", names_[other], names_[index]));
  };
  if (const auto full = byHostName_.find(std::string(rough)); full != byHostName_.end()) note(full->second);
  // The last part of a domain has no digit, while that of an address or a port's name does.
  if (rough.size() > kLongestDomainName || rough.find(' ') != std::string_view::npos || rough.empty() ||
      isDigit(rough.back()))
    return;
  for (std::size_t dot = rough.find('.'); dot != std::string_view::npos; dot = rough.find('.', dot + 1)) {
    byHostName_.try_emplace(std::string(rough.substr(0, dot)), index);
    if (const auto host = roughNames_.find(rough.substr(0, dot))) note(byRoughName_[*host].first);
  }
}

std::optional<std::string_view> NodeNames::find(std::string_view name) const {
  if (const auto index = names_.find(name)) return names_[*index];
  if (isAscii(name)) return std::nullopt;
  const auto found = byDecomposed_.find(decomposed(name));
  return found == byDecomposed_.end() ? std::nullopt : std::optional(names_[found->second]);
}

std::optional<std::string_view> NodeNames::findInAnyCase(std::string_view name) const {
  if (const auto found = find(name)) return found;
  const auto rough = roughNames_.find(roughly(name));
  if (!rough || byRoughName_[*rough].areSeveral) return std::nullopt;
  const std::string_view candidate = names_[byRoughName_[*rough].first];
  if (caseFolded(candidate) != caseFolded(name)) return std::nullopt;
  notes_.name(kOtherCase, name);
  return candidate;
}

}  // namespace cglad::io
