#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "io/import/importer.h"

namespace cglad::io {

/// `Gi0/1` is `GigabitEthernet0/1`: the same number, and a kind that begins alike.
struct PortName {
  explicit PortName(std::string_view name);

  [[nodiscard]] bool hasKindOf(const PortName& other) const {
    return kind.empty() == other.kind.empty() && (kind.starts_with(other.kind) || other.kind.starts_with(kind));
  }

  std::string kind;
  std::string number;
};

/// Makes one link of the rows that name the same two ports, as LLDP and CDP do from both ends. It looks at the links
/// from `first` on. The link is down if all the rows from one of its ends say so.
void joinReportsOfPorts(Importer& importer, std::size_t first);

}  // namespace cglad::io
