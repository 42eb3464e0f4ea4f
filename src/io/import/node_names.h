#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/name_table.h"
#include "io/import/notes.h"

namespace cglad::io {

inline constexpr Note kOtherCase{"took", "name", "names", " for the node that differs only in case"};

/// The names of a network's nodes as its file spells them. It joins the two Unicode forms of an accent, and warns of
/// names so alike that one is probably a slip.
class NodeNames {
 public:
  explicit NodeNames(Notes& notes) : notes_(notes) {}

  /// Makes it a name of its own, if it is not one yet.
  void add(std::string_view name);
  [[nodiscard]] std::size_t size() const { return names_.size(); }
  /// The name that was added for it, in either form.
  [[nodiscard]] std::optional<std::string_view> find(std::string_view name) const;
  /// Likewise, or else the only one that differs just in case, with a warning.
  [[nodiscard]] std::optional<std::string_view> findInAnyCase(std::string_view name) const;

 private:
  /// The names that are the same but for a slip.
  struct Lookalikes {
    std::uint32_t first = 0;
    bool areSeveral = false;
  };

  void noteDomains(std::string_view rough, std::uint32_t index);

  Notes& notes_;
  NameTable names_;
  /// For names beyond ASCII.
  std::unordered_map<std::string, std::uint32_t> byDecomposed_;
  NameTable roughNames_;
  std::vector<Lookalikes> byRoughName_;
  /// By what stands before a dot in it, the first name with a domain.
  std::unordered_map<std::string, std::uint32_t> byHostName_;
};

}  // namespace cglad::io
