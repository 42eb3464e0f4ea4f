#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/solution.h"
#include "io/json/json.h"

namespace cglad::io {

/// A solution's list `commodities`, or a piece of it. Entries go by their position in the piece.
struct ListedCommodities {
  struct Mismatch {
    std::size_t position = 0;
    std::string text;
  };

  std::vector<std::optional<CommodityIndex>> commodities;  ///< Absent for an id that the network lacks.
  Routing routing;
  std::vector<Mismatch> mismatches;
};

/// Matches the routes of such a list to a network. It needs nothing from other pieces, so each thread may have one.
class CommodityListReader {
 public:
  explicit CommodityListReader(const Network& network) : network_(network) {}

  /// Adds one entry of the list to `listed`.
  void readEntry(const JsonValue& object, ListedCommodities& listed);

 private:
  struct StatedRoute {
    double flow = 0;
    std::optional<double> delay;
    std::vector<LinkIndex> links;
    std::vector<std::string_view> nodes;
    std::vector<Segment> segments;
    std::string fault;
  };

  void readRoute(const JsonValue& object, StatedRoute& route);
  void readSegment(const JsonValue& object, StatedRoute& route) const;
  void readLinks(const JsonValue& list, StatedRoute& route);
  [[nodiscard]] bool nodesAgreeWithLinks(const StatedRoute& route) const;
  /// Fills in the links of a route that gives nodes alone. Says what is wrong with the route, if anything.
  std::string complete(StatedRoute& route);
  void addRoutes(std::span<StatedRoute> routes, std::string_view id, const JsonValue& statedFlow,
                 ListedCommodities& listed);

  const Network& network_;
  std::vector<std::pair<std::pair<NodeIndex, NodeIndex>, LinkIndex>> linksByEnds_;
  std::vector<StatedRoute> routes_;
  std::vector<std::string_view> linkIds_;
};

}  // namespace cglad::io
