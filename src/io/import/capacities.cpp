#include "io/import/capacities.h"

#include <fmt/format.h>

#include <memory>
#include <utility>
#include <vector>

#include "base/text.h"
#include "io/import/own_key_text.h"
#include "io/text/spelling.h"

namespace cglad::io {
namespace {

constexpr Note kUnused{"ignored", "technology", "technologies", " that no link uses", NoteKind::Dropped};

}  // namespace

Capacities::Capacities(const InputOptions& options) : default_(options.capacity) {
  for (const auto& [name, capacity] : options.technologyCapacities) supplied_[decomposed(name)] = {name, capacity};
}

void Capacities::addTable(const TechnologyTable& table, bool isFromOption) {
  for (const auto& [name, stated] : table) {
    const auto& [capacity, upgrades, ownKeys] = stated;
    if (ownKeys != detail::OwnKeys()) ownKeys_.try_emplace(decomposed(name), ownKeys);
    if (upgrades.isStated()) upgrades_.try_emplace(decomposed(name), upgrades);
    if (capacity) supplied_.try_emplace(decomposed(name), Supplied{name, *capacity, true, !isFromOption});
  }
}

bool Capacities::has(std::string_view technology) const { return supplied_.contains(decomposed(technology)); }

std::optional<double> Capacities::take(std::string_view technology) {
  const auto found = supplied_.find(decomposed(technology));
  if (found == supplied_.end()) return std::nullopt;
  found->second.used = true;
  return found->second.capacity;
}

const std::string& Capacities::spelling(std::string_view technology) const {
  return supplied_.at(decomposed(technology)).name;
}

std::optional<double> Capacities::takeDefault() {
  defaultUsed_ = true;
  return default_;
}

std::string Capacities::hint(std::string_view technology) const {
  Suggestion suggestion(technology);
  for (const auto& [key, supplied] : supplied_) suggestion.offer(supplied.name);
  return suggestion.hint();
}

Network Capacities::withStatedKeys(const Network& network) const {
  if (upgrades_.empty() && ownKeys_.empty()) return network;
  auto topology = std::make_shared<detail::Topology>(*NetworkAccess::topology(network));
  std::vector<std::pair<ResourceIndex, Upgrades>> offers;
  const auto resources = network.resources();
  for (ResourceIndex r = 0; r < resources.size() && resources[r].kind == ResourceKind::Technology; ++r) {
    if (const auto found = upgrades_.find(decomposed(resources[r].id)); found != upgrades_.end())
      offers.emplace_back(r, found->second);
    if (const auto found = ownKeys_.find(decomposed(resources[r].id)); found != ownKeys_.end()) {
      detail::OwnKeys& keys = topology->ownKeys.technologies[resources[r].id];
      keys = mergedOwnKeys(found->second, keys);
    }
  }
  Network annotated = network;
  NetworkAccess::topology(annotated) = std::move(topology);
  return withUpgrades(annotated, offers);
}

void Capacities::reportUnused(const Network& network, Notes& notes) const {
  notes.setFile("--technologies");
  for (const auto& [key, supplied] : supplied_) {
    if (supplied.used) continue;
    if (supplied.fromTable) {
      notes.name(kUnused, supplied.name);
      continue;
    }
    Suggestion suggestion(supplied.name);
    for (const Resource& resource : network.resources()) {
      if (resource.kind == ResourceKind::Technology) suggestion.offer(resource.id);
    }
    throw InputError(fmt::format("--capacity NAME=X: the network has no technology {}{}", inQuotes(supplied.name),
                                 suggestion.hint("; name one that a link uses")));
  }
  notes.setFile("--capacity");
  if (default_ && !defaultUsed_) {
    notes.warn("without a name it has no effect here: it serves imported links with neither capacity nor technology",
               NoteKind::Dropped);
  }
}

}  // namespace cglad::io
