#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/builder.h"
#include "io/json/json.h"

namespace cglad::io {

using Keys = std::span<const std::string_view>;

/// The refusal of a key that is neither among `known` nor the user's own.
std::string unknownKey(std::string_view key, Keys known);
inline bool isUsersOwn(std::string_view key) { return key.starts_with("x-"); }
/// Writes out such a member, whatever its value, as `detail::OwnKeys` holds it.
std::string ownKeyText(const JsonValue& member);

/// One object in a list of the network file, such as a link. A member that is null counts as absent.
class Entry {
 public:
  /// Calls `add` for each object of `list`, having refused keys other than `keys`.
  static void forEach(const JsonValue& list, Keys keys, const std::function<void(const Entry&)>& add);

  [[nodiscard]] std::size_t offset() const { return object_.offset(); }
  /// In its list.
  [[nodiscard]] std::size_t position() const { return position_; }
  /// The user's own members, each as from `ownKeyText`.
  [[nodiscard]] const std::string& ownKeys() const { return ownKeys_; }
  /// The same for each item of a member that is a list. Empty if no item has any.
  [[nodiscard]] std::vector<std::string> ownKeysOfItems(std::string_view key) const;
  [[nodiscard]] const JsonValue* find(std::string_view key) const;
  /// Refuses an entry without it.
  [[nodiscard]] std::string_view id(std::string_view key) const;
  [[nodiscard]] std::string_view optionalId(std::string_view key) const { return find(key) != nullptr ? id(key) : ""; }
  [[nodiscard]] bool boolean(std::string_view key, bool otherwise) const;
  /// Calls `visit` with each item of a member that is a list, or else with the member itself.
  void forEachValue(std::string_view key, const JsonValue::Visitor& visit) const;
  /// Calls `visit` with each item of a member that must be a list of objects, and with that item's members other than
  /// the user's own.
  void forEachObject(
      std::string_view key,
      const std::function<void(const JsonValue& object, std::span<const JsonValue> members)>& visit) const;

  /// The member `policy`, which is read as it passes, since it lies too deep to be kept.
  [[nodiscard]] const std::vector<PolicySpec>& policy() const { return policy_; }

  /// Places the builder's refusal at the line of the key that it names, since an object may span many lines.
  template <class Action>
  void submit(const Action& action) const {
    try {
      action();
    } catch (const InputError& error) {
      refuse(error.what());
    }
  }

 private:
  static constexpr std::size_t kMostKeys = 20;

  [[noreturn]] void refuse(std::string_view cause) const;
  [[nodiscard]] std::size_t slotOf(std::string_view key) const;
  void keep(const JsonValue& member);

  Keys keys_;
  JsonValue object_;
  std::size_t position_ = 0;
  std::array<JsonValue, kMostKeys> members_;
  std::array<bool, kMostKeys> seen_{};
  /// Those of all members that are lists. Each knows its list's key.
  std::vector<JsonValue> items_;
  /// The members of those items that are objects, in the order of the file.
  std::vector<JsonValue> itemMembers_;
  std::vector<PolicySpec> policy_;
  std::string ownKeys_;
  /// By the position in `items_`, for those that have any.
  std::map<std::size_t, std::string> ownKeysByItem_;
};

}  // namespace cglad::io
