#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "cglad/estimate.h"
#include "io/counters/counter_columns.h"
#include "io/import/node_finder.h"

namespace cglad::io {

/// The cells that say what a row is about. Any may be blank.
struct RowNames {
  std::string_view link;
  std::string_view source;
  std::string_view target;
  std::string_view interface;
};

/// Finds what a row measures. Its `InputError`s name no place.
class CounterFinder {
 public:
  CounterFinder(const Network& network, Notes& notes);

  struct Found {
    Counter counter;  ///< With no loads.
    /// The row is one of perhaps several interfaces toward a neighbour, which the network does not tell apart.
    bool isPart = false;
  };
  /// `way` is absent for a plain load.
  [[nodiscard]] Found find(const RowNames& names, std::optional<Way> way) const;

  [[nodiscard]] bool isNode(std::string_view name) const { return nodes_.knows(name); }

 private:
  /// One link's end.
  struct Port {
    LinkIndex link;
    bool isAtSource;
  };

  [[nodiscard]] std::optional<NodeIndex> node(std::string_view name) const;
  [[nodiscard]] Port portOfLink(std::string_view id, std::optional<NodeIndex> near) const;
  [[nodiscard]] std::vector<Port> portsNamed(std::string_view name, std::optional<NodeIndex> near) const;
  [[nodiscard]] Counter counterAt(const std::vector<Port>& ports, Way way) const;
  [[nodiscard]] Counter counterBetween(NodeIndex near, NodeIndex far, Way way) const;

  Network network_;
  NodeFinder nodes_;
  Notes& notes_;
  std::vector<std::optional<LinkIndex>> reverses_;
  std::vector<std::vector<Port>> ports_;  ///< For each node.
};

}  // namespace cglad::io
