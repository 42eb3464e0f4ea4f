#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/name_table.h"
#include "cglad/builder.h"
#include "io/import/avoided_names.h"
#include "io/import/node_finder.h"
#include "io/import/reading.h"
#include "io/import/series.h"
#include "io/text/source.h"
#include "model/storage.h"

namespace cglad::io {

/// A commodity in one row of a table.
struct TrafficRow {
  Commodity commodity;
  std::string_view id;
  bool isIdUnique = true;  ///< Otherwise a repeated one gives way to the default id.
  const PathRules& rules;
  std::span<const SegmentSpec> policy;
  bool isMissed = false;  ///< Its demand is 0 because the sample is blank.
};

/// Puts a file's commodities on a finished network. `offset` is the place that an error names.
class TrafficImporter {
 public:
  TrafficImporter(const Source& source, Reading& reading, const NodeFinder& nodes);

  [[nodiscard]] const NodeFinder& nodes() const { return nodes_; }
  [[nodiscard]] bool knows(std::string_view name) const { return nodes_.knows(name); }
  NodeIndex node(std::size_t offset, std::string_view name);
  /// The names as the network spells them.
  std::vector<std::string> avoided(std::size_t offset, std::vector<std::string> names);

  // A file either gives each commodity whole, with these,
  void setPeriods(std::size_t offset, std::vector<std::string> names);
  void add(std::size_t offset, const Commodity& commodity, std::string_view id = {},
           std::span<const double> periodDemands = {}, const PathRules& rules = {});
  /// For formats whose names need not be unique: a repeated one gives way to the default id.
  void addNamed(std::size_t offset, const Commodity& commodity, std::string_view name,
                std::span<const double> periodDemands = {}, const PathRules& rules = {});
  void addRow(std::size_t offset, const TrafficRow& row);
  /// For cglad's own file. It respells the names that `commodity` avoids.
  void addStated(std::size_t offset, CommoditySpec& commodity, const detail::OwnKeys& ownKeys);

  // or one period after another. From this call on, what is added belongs to the named period.
  void enterPeriod(std::size_t offset, std::string_view name);

  /// For files that often hold half of a symmetric matrix: warns if no commodity turns out to have a reverse.
  void expectBothWays() { expectsBothWays_ = true; }

  Network build();

 private:
  /// The name, or nothing if it is taken.
  std::string_view claim(std::string_view name);

  const Source& source_;
  Reading& reading_;
  const NodeFinder& nodes_;
  AvoidedNames avoidedNames_;
  NetworkBuilder builder_;
  NameTable names_;
  Series series_;
  bool expectsBothWays_ = false;
};

}  // namespace cglad::io
