#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "io/import/fields.h"
#include "io/text/source.h"

namespace cglad::io {

/// Watches the values under names that may mean something else, as a graph's elements bring them one by one. If none
/// fits, the name does. If some fit, it is meant, and the first that does not is refused.
class LooseValues {
 public:
  explicit LooseValues(const Source& source) : source_(source) {}

  void addFitting(const Field& field, std::string_view name);
  void addUnfit(const Field& field, std::string_view name, std::size_t offset, std::string_view cause);

 private:
  struct Unfit {
    std::size_t offset = 0;
    std::string cause;
  };
  struct Seen {
    bool hasFitting = false;
    std::optional<Unfit> firstUnfit;
  };

  void refuseIfMixed(const Field& field, const Seen& seen) const;

  const Source& source_;
  std::map<std::pair<const Field*, std::string>, Seen> seen_;
};

}  // namespace cglad::io
