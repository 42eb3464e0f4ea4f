#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "cglad/network.h"
#include "io/import/notes.h"

namespace cglad::io {

/// Finds the node that traffic means by a name: by id, else by a label that is unique, else by either in another case,
/// else by its own address or one of its links'.
///
/// NetworkX's GML renumbers the ids and keeps its own numbers in the labels, so that a name can be one node's id and
/// another's label. Traffic is then first read with `preferLabels`, and read again without if `NotALabel` is thrown.
class NodeFinder {
 public:
  struct NotALabel {};

  explicit NodeFinder(Network network);

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] bool hasLabelsThatAreIds() const { return hasLabelsThatAreIds_; }
  void preferLabels(bool prefer) { prefersLabels_ = prefer; }
  /// For traffic that is known to use ids.
  void insistOnIds() const {
    if (prefersLabels_) throw NotALabel();
  }

  [[nodiscard]] bool knows(std::string_view name) const;
  /// Throws an `InputError` with no place.
  NodeIndex find(std::string_view name, Notes& notes) const;

 private:
  /// The nodes that answer to a name.
  struct Alias {
    NodeIndex node = 0;
    std::size_t count = 0;
  };
  using Aliases = std::unordered_map<std::string, Alias>;
  static const Alias* lookUp(const Aliases& aliases, const std::string& name);
  [[nodiscard]] const Alias* inAnyCase(std::string_view name) const;
  [[nodiscard]] const Alias* byAddress(std::string_view name) const;
  [[noreturn]] void refuseUnknown(std::string_view name) const;

  Network network_;
  // Both by `decomposed` name.
  Aliases accentedIds_;
  Aliases labels_;
  /// Ids and labels by `caseFolded` name. Filled when first needed, which most files spare.
  mutable Aliases caseless_;
  /// Likewise, by the address in its plain spelling.
  mutable std::optional<Aliases> addresses_;
  /// The nodes whose id is another node's label.
  std::vector<bool> confusable_;
  bool hasLabelsThatAreIds_ = false;
  bool prefersLabels_ = false;
};

}  // namespace cglad::io
