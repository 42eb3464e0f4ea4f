#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/name_table.h"
#include "cglad/builder.h"
#include "io/import/notes.h"
#include "io/text/source.h"

namespace cglad::io {

/// Puts a file's commodities on a finished network. `offset` is the place that an error names.
class TrafficImporter {
 public:
  TrafficImporter(const Source& source, Notes& notes, const Network& network);

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] bool knows(std::string_view name) const;
  /// By id, or else by a label that is unique.
  NodeIndex node(std::size_t offset, std::string_view name);

  void add(std::size_t offset, const Commodity& commodity, std::string_view id = {},
           std::span<const double> periodDemands = {});
  void setPeriods(std::size_t offset, std::vector<std::string> names);
  /// For formats whose names need not be unique: a repeated one gives way to the default id.
  void addNamed(std::size_t offset, const Commodity& commodity, std::string_view name);

  Network build(const WarningHandler& warn) { return builder_.build(warn); }

 private:
  /// The nodes that answer to a name which is not quite an id.
  struct Alias {
    NodeIndex node = 0;
    std::size_t count = 0;
    bool isId = false;
  };

  const Source& source_;
  Notes& notes_;
  Network network_;
  NetworkBuilder builder_;
  /// By `decomposed` name.
  std::unordered_map<std::string, Alias> aliases_;
  /// The nodes whose id is another node's label.
  std::vector<bool> confusable_;
  NameTable names_;
};

}  // namespace cglad::io
