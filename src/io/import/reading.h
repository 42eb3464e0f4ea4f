#pragma once

#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/input_options.h"
#include "io/import/capacities.h"
#include "io/import/notes.h"
#include "io/import/unit_use.h"

namespace cglad::io {

/// What the files that make up one network share: the options, and what has been noticed so far.
struct Reading {
  explicit Reading(InputOptions given) : options(std::move(given)), capacities(options) {}

  /// Gives the quantity's value, and remembers whether it had a unit. `key` must be a constant.
  double noted(std::string_view key, Dimension dimension, const Quantity& quantity) {
    units.add(notes.file(), key, dimension, quantity);
    return quantity.value;
  }

  InputOptions options;
  Capacities capacities;
  Notes notes;
  UnitUse units;
  /// The keys of `--column` whose header some file has.
  std::set<std::string_view> columnsFound;
  /// Those of `--nodes`, until a table of links takes them.
  std::vector<Node> givenNodes;
  /// Whether the traffic's files are a folder's, and so each a period.
  bool isInFolder = false;
  /// Whether the network needs no traffic, since counters will give it some.
  bool mayLackTraffic = false;
  /// Whether the network is a mesh map, or was made of one.
  bool delaysAreDistances = false;
  /// For `withMissingCapacity`.
  std::string missingCapacity;
};

}  // namespace cglad::io
