#include "io/import/node_names.h"

#include <fmt/format.h>

#include "io/text/spelling.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr Note kLookalike{"kept apart", "pair", "pairs", " of nodes with nearly the same name"};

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
