#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cglad/io.h"
#include "io/text/json.h"

namespace cglad::io {

/// Matches the names in a solution file to a network, and lists what does not fit.
class SolutionMatcher {
 public:
  explicit SolutionMatcher(SolutionFile& file)
      : network_(file.solution.network), file_(file), places_(network_.commodities().size(), kNotListed) {}

  void mismatch(std::string text);
  std::optional<CommodityIndex> commodity(const JsonValue& id);
  /// `kind` is null where the file gives none.
  std::optional<ResourceIndex> resource(const JsonValue& kind, const JsonValue& id);
  /// Reads the list `commodities`, or the next part of it.
  void addCommodities(const JsonValue& list);
  /// Once, after all of them.
  Routing takeRouting();

 private:
  static constexpr CommodityIndex kNotListed = UINT32_MAX;
  struct StatedRoute {
    double flow = 0;
    std::optional<double> delay;
    std::vector<LinkIndex> links;
    std::vector<NodeIndex> nodes;
    std::string fault;
  };

  void readRoute(const JsonValue& object, StatedRoute& route) const;
  /// Fills in the links of a route that gives nodes alone. Says what is wrong with the route, if anything.
  std::string complete(StatedRoute& route);
  void addRoutes(std::span<StatedRoute> routes, std::string_view id, const JsonValue& statedFlow);

  const Network& network_;
  SolutionFile& file_;
  std::vector<std::pair<std::pair<NodeIndex, NodeIndex>, LinkIndex>> linksByEnds_;

  // A `Routing` takes commodities in rising order, so they are first kept by their place in the file.
  Routing asListed_;
  std::vector<CommodityIndex> places_;  ///< For each commodity.
  CommodityIndex listed_ = 0;
  bool isInOrder_ = true;
};

/// Keeps the scalar members that `slots` names and hands the rest to `other`. One that is absent stays null.
void readMembers(const JsonValue& object, std::initializer_list<std::pair<std::string_view, JsonValue*>> slots,
                 const JsonValue::Visitor& other = {});

/// Refuses `object` if `member` is absent.
JsonValue required(const JsonValue& member, std::string_view key, const JsonValue& object);

/// Whether two numbers differ by more than rounding.
bool differ(double a, double b);

}  // namespace cglad::io
