#include "routers/label_book.h"

#include <fmt/format.h>

#include <string>

#include "model/addressing/addresses.h"
#include "routers/refusals.h"

namespace cglad::routers {
namespace {

std::string segmentInMessage(const Network& network, Segment segment) {
  return segment.kind == SegmentKind::Node ? nodeInMessage(network, segment.index)
                                           : linkInMessage(network, segment.index);
}

}  // namespace

LabelBook::LabelBook(const Network& network) : network_(&network) {
  for (NodeIndex n = 0; n < network.nodes().size(); ++n) {
    if (const auto label = network.nodes()[n].sid) nodesByLabel_[*label].push_back(n);
  }
  for (LinkIndex l = 0; l < network.links().size(); ++l) {
    const Link& link = network.links()[l];
    if (link.sid) linksByLabelAndSource_[{*link.sid, link.source}].push_back(l);
  }
}

std::optional<Segment> LabelBook::rivalOf(Segment segment, std::uint32_t label) const {
  if (const auto nodes = nodesByLabel_.find(label); nodes != nodesByLabel_.end()) {
    for (const NodeIndex node : nodes->second) {
      const Segment rival{SegmentKind::Node, node};
      if (rival != segment) return rival;
    }
  }
  if (segment.kind == SegmentKind::Node) {
    const auto links = linksByLabelAndSource_.lower_bound({label, 0});
    if (links == linksByLabelAndSource_.end() || links->first.first != label) return std::nullopt;
    return Segment{SegmentKind::Link, links->second.front()};
  }
  for (const LinkIndex link : linksByLabelAndSource_.at({label, network_->links()[segment.index].source})) {
    if (link != segment.index) return Segment{SegmentKind::Link, link};
  }
  return std::nullopt;
}

std::uint32_t LabelBook::labelOf(Segment segment, CommodityIndex commodity) const {
  const bool isNode = segment.kind == SegmentKind::Node;
  const auto label = isNode ? network_->nodes()[segment.index].sid : network_->links()[segment.index].sid;
  const auto refusal = [&](const std::string& cause) {
    return InputError(fmt::format("{}, a segment of {}, {}", segmentInMessage(*network_, segment),
                                  commodityInMessage(*network_, commodity), cause));
  };
  if (!label) {
    const bool isAdded = !isNode && network_->links()[segment.index].id.ends_with(":rev");
    throw refusal(
        fmt::format("has no label; {}give it a \"sid\" in the network, or save FRR's database with segment routing on",
                    isAdded ? "list this direction as a link of its own, and " : ""));
  }
  if (*label < kLowestLabel) {
    throw refusal(
        fmt::format("has the sid {}, a reserved label; give the label itself, such as 16001, not an index", *label));
  }
  if (const std::optional<Segment> rival = rivalOf(segment, *label)) {
    throw refusal(fmt::format("has the sid {} as {} does, so routers cannot tell them apart; give each its own", *label,
                              segmentInMessage(*network_, *rival)));
  }
  return *label;
}

}  // namespace cglad::routers
