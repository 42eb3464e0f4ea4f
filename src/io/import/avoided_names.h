#pragma once

#include <string>
#include <string_view>

#include "io/import/node_finder.h"
#include "io/import/notes.h"
#include "model/rule_table.h"

namespace cglad::io {

/// Finds what traffic or `--avoid` means by a name. A node may go by its label, as it may for an end.
class AvoidedNames {
 public:
  explicit AvoidedNames(const NodeFinder& nodes);

  /// As the network spells it. Throws an `InputError` with no place.
  std::string find(std::string_view name, Notes& notes);

 private:
  const NodeFinder& nodes_;
  AvoidableNames exact_;
};

/// Tags or risks such as `Leased` and `leased` are two, which is seldom meant.
void warnOfLookalikeGroups(const Network& network, Notes& notes);

}  // namespace cglad::io
