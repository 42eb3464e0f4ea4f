#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/json/plain_scanner.h"
#include "io/native/commodity_list_reader.h"
#include "io/native/route_spelling.h"

namespace cglad::io {

/// A quicker `CommodityListReader`, for lines that are just as cglad writes them and match the network in every way.
class WrittenLines {
 public:
  WrittenLines(const Network& network, const RouteSpelling& spelling) : network_(network), spelling_(spelling) {}

  /// `items` has commas between them. Nothing if any is otherwise.
  std::optional<ListedCommodities> read(std::string_view items);

 private:
  bool scanLine(PlainScanner& scanner, ListedCommodities& listed);
  /// Its links lie in `links_`, or its segments in `segments_`.
  std::optional<Route> scanRoute(PlainScanner& scanner);
  // Each goes on to the end of the route.
  bool scanLinks(PlainScanner& scanner);
  bool scanSegments(PlainScanner& scanner);

  const Network& network_;
  const RouteSpelling& spelling_;
  std::vector<LinkIndex> links_;
  std::vector<Segment> segments_;
  std::string room_;
};

}  // namespace cglad::io
