#include "io/import/node_finder.h"

#include <fmt/format.h>

#include <utility>

#include "base/text.h"
#include "io/import/node_names.h"
#include "io/text/spelling.h"
#include "io/text/words.h"
#include "model/addressing/addresses.h"

namespace cglad::io {
namespace {

constexpr Note kIdOverLabel{"took", "name", "names", " for a node's id, though another node has such a label"};
constexpr Note kLabelOverId{"took", "name", "names",
                            " for a node's label, as all in the traffic are, though another node has such an id"};

/// A host's without the length of its prefix. Empty for what is no address.
std::string plainAddress(std::string_view text) {
  const std::optional<IpPrefix> address = IpPrefix::parse(text);
  if (!address) return "";
  return (address->namesHost() ? address->host() : *address).text();
}

}  // namespace

NodeFinder::NodeFinder(Network network) : network_(std::move(network)), confusable_(network_.nodes().size()) {
  const auto nodes = network_.nodes();
  for (NodeIndex n = 0; n < nodes.size(); ++n) {
    if (!isAscii(nodes[n].id)) ++accentedIds_.try_emplace(decomposed(nodes[n].id), Alias{n}).first->second.count;
    if (nodes[n].label.empty()) continue;
    ++labels_.try_emplace(decomposed(trimmed(nodes[n].label)), Alias{n}).first->second.count;
    if (const auto other = network_.findNode(nodes[n].label); other && *other != n) {
      confusable_[*other] = true;
      hasLabelsThatAreIds_ = true;
    }
  }
}

const NodeFinder::Alias* NodeFinder::lookUp(const Aliases& aliases, const std::string& name) {
  const auto found = aliases.find(name);
  return found == aliases.end() ? nullptr : &found->second;
}

const NodeFinder::Alias* NodeFinder::inAnyCase(std::string_view name) const {
  if (caseless_.empty()) {
    const auto nodes = network_.nodes();
    for (NodeIndex n = 0; n < nodes.size(); ++n) {
      const std::string id = caseFolded(nodes[n].id);
      const std::string label = caseFolded(trimmed(nodes[n].label));
      ++caseless_.try_emplace(id, Alias{n}).first->second.count;
      if (!label.empty() && label != id) ++caseless_.try_emplace(label, Alias{n}).first->second.count;
    }
  }
  return lookUp(caseless_, caseFolded(name));
}

const NodeFinder::Alias* NodeFinder::byAddress(std::string_view name) const {
  const std::string wanted = plainAddress(name);
  if (wanted.empty()) return nullptr;
  if (!addresses_) {
    const auto add = [](Aliases& aliases, const std::string& address, NodeIndex node) {
      Alias& alias = aliases.try_emplace(plainAddress(address), Alias{node, 1}).first->second;
      if (alias.node != node) ++alias.count;
    };
    Aliases own;
    for (NodeIndex n = 0; n < network_.nodes().size(); ++n) add(own, network_.nodes()[n].address, n);
    Aliases ofLinks;
    for (const Link& link : network_.links()) {
      add(ofLinks, link.sourceAddress, link.source);
      add(ofLinks, link.targetAddress, link.target);
    }
    own.merge(ofLinks);
    addresses_ = std::move(own);
  }
  return lookUp(*addresses_, wanted);
}

bool NodeFinder::knows(std::string_view name) const {
  return network_.findNode(name) || inAnyCase(name) != nullptr || byAddress(name) != nullptr;
}

NodeIndex NodeFinder::find(std::string_view name, Notes& notes) const {
  const std::optional<NodeIndex> byId = network_.findNode(name);
  // Our own tables put an apostrophe before a name that a spreadsheet would run.
  if (!byId && name.starts_with('\'') && network_.findNode(name.substr(1))) return find(name.substr(1), notes);
  if (prefersLabels_) {
    const Alias* label = lookUp(labels_, decomposed(name));
    if (label == nullptr || label->count > 1) throw NotALabel();
    if (byId && *byId != label->node) notes.name(kLabelOverId, name);
    return label->node;
  }
  if (byId) {
    if (confusable_[*byId]) notes.name(kIdOverLabel, name);
    return *byId;
  }
  const std::string key = decomposed(name);
  const Alias* alias = accentedIds_.contains(key) ? lookUp(accentedIds_, key) : lookUp(labels_, key);
  if (alias != nullptr && alias->count > 1) {
    throw InputError(fmt::format("{} nodes have the label {}; name one by its id, such as {}", alias->count,
                                 inQuotes(name), inQuotes(network_.nodes()[alias->node].id)));
  }
  if (alias != nullptr) return alias->node;
  alias = inAnyCase(name);
  if (const Alias* owner = alias == nullptr ? byAddress(name) : nullptr) {
    if (owner->count == 1) return owner->node;
    throw InputError(fmt::format("several nodes have the address {}; name one by its id, such as {}", inQuotes(name),
                                 inQuotes(network_.nodes()[owner->node].id)));
  }
  if (alias == nullptr || alias->count > 1) refuseUnknown(name);
  notes.name(kOtherCase, name);
  return alias->node;
}

void NodeFinder::refuseUnknown(std::string_view name) const {
  Suggestion suggestion(name);
  for (const Node& known : network_.nodes()) {
    suggestion.offer(known.id);
    if (!known.label.empty()) suggestion.offer(known.label);
  }
  throw InputError(fmt::format("{} is not a node of the network{}", inQuotes(name),
                               suggestion.hint("; name one by its id, its label or its address")));
}

}  // namespace cglad::io
