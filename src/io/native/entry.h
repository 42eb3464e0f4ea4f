#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/builder.h"
#include "io/import/reading.h"
#include "io/json/json.h"
#include "model/storage.h"

namespace cglad::io {

/// The refusal of a key that is neither among `known` nor the user's own.
std::string unknownKey(std::string_view key, std::span<const std::string_view> known);
inline bool isUsersOwn(std::string_view key) { return key.starts_with("x-"); }
/// Writes out such a member, whatever its value, as `detail::OwnKeys` holds it.
std::string ownKeyText(const JsonValue& member);

/// A commodity's `policy`.
std::vector<PolicySpec> policiesIn(const JsonValue& value);

/// Where one object of a network file's list stands, and its members. An object may span many lines.
struct EntryPlace {
  std::size_t offset = 0;
  /// The keys that it has, each with its offset.
  std::vector<std::pair<std::string_view, std::size_t>> members;

  /// Places the builder's refusal at the line of the key that it names.
  template <class Action>
  void submit(const Source& source, const Action& action) const {
    try {
      action();
    } catch (const InputError& error) {
      source.refuse(offsetOf(error.what()), error.what());
    }
  }
  [[nodiscard]] std::size_t offsetOf(std::string_view refusal) const;
};

/// One such object, read by the table of `model/keys.h`. A member that is null counts as absent.
template <class Spec>
struct Entry : EntryPlace {
  Spec spec;
  detail::OwnKeys ownKeys;
};

/// What reads a list, and calls `add` for each of its objects.
template <class Spec>
JsonValue::Visitor eachEntry(Reading& reading, std::function<void(Entry<Spec>&)> add);

}  // namespace cglad::io
