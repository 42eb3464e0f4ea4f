#include "io/import/traffic.h"

#include <fmt/format.h>

#include "base/text.h"
#include "io/text/spelling.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr Note kIdOverLabel{"took", "name", "names", " for a node's id, though another node has such a label"};
constexpr Note kRenamed{"numbered", "commodity", "commodities", " whose name was taken"};

}  // namespace

TrafficImporter::TrafficImporter(const Source& source, Notes& notes, const Network& network)
    : source_(source), notes_(notes), network_(network), builder_(network), confusable_(network.nodes().size()) {
  const auto nodes = network.nodes();
  const auto offer = [&](std::string_view name, NodeIndex node, bool isId) {
    Alias& alias = aliases_.try_emplace(decomposed(name), Alias{node, 0, isId}).first->second;
    if (alias.isId == isId) ++alias.count;
  };
  for (NodeIndex n = 0; n < nodes.size(); ++n) {
    if (!isAscii(nodes[n].id)) offer(nodes[n].id, n, true);
  }
  for (NodeIndex n = 0; n < nodes.size(); ++n) {
    if (nodes[n].label.empty()) continue;
    offer(trimmed(nodes[n].label), n, false);
    if (const auto other = network.findNode(nodes[n].label); other && *other != n) confusable_[*other] = true;
  }
}

bool TrafficImporter::knows(std::string_view name) const {
  return network_.findNode(name) || aliases_.contains(decomposed(name));
}

NodeIndex TrafficImporter::node(std::size_t offset, std::string_view name) {
  if (const auto found = network_.findNode(name)) {
    if (confusable_[*found]) notes_.name(kIdOverLabel, name);
    return *found;
  }
  if (const auto found = aliases_.find(decomposed(name)); found != aliases_.end()) {
    const Alias& alias = found->second;
    if (alias.count == 1) return alias.node;
    source_.refuse(offset, fmt::format("{} nodes have the label {}; name one by its id, such as {}", alias.count,
                                       inQuotes(name), inQuotes(network_.nodes()[alias.node].id)));
  }
  Suggestion suggestion(name);
  for (const Node& known : network_.nodes()) {
    suggestion.offer(known.id);
    if (!known.label.empty()) suggestion.offer(known.label);
  }
  source_.refuse(offset, fmt::format("{} is not a node of the network{}", inQuotes(name),
                                     suggestion.hint("; name one by its id or its label")));
}

void TrafficImporter::add(std::size_t offset, const Commodity& commodity, std::string_view id,
                          std::span<const double> periodDemands) {
  source_.at(offset, [&] { builder_.addCommodityByIndex(commodity, id, periodDemands); });
}

void TrafficImporter::setPeriods(std::size_t offset, std::vector<std::string> names) {
  source_.at(offset, [&] { builder_.setPeriods(std::move(names)); });
}

void TrafficImporter::addNamed(std::size_t offset, const Commodity& commodity, std::string_view name) {
  if (!name.empty() && names_.find(name)) {
    notes_.count(kRenamed, name);
    return add(offset, commodity);
  }
  if (!name.empty()) names_.add(name);
  add(offset, commodity, name);
}

}  // namespace cglad::io
