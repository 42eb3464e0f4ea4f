#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/name_table.h"
#include "cglad/builder.h"
#include "model/rule_table.h"
#include "model/storage.h"

// What a `NetworkBuilder` holds.
namespace cglad {
namespace detail {

/// The links or commodities from a node to itself, which are skipped.
struct Loops {
  std::size_t count = 0;
  std::string firstId;

  void add(std::string_view id) {
    if (count++ == 0) firstId = id;
  }
};

/// A link that names its reverse, which may not have been added yet.
struct NamedReverse {
  LinkIndex link = 0;
  std::size_t statedAt = 0;
  std::string reverseId;
};

/// A link's own resource, before it has its id.
struct OwnLimit {
  double capacity = kUnlimited;
  std::vector<Module> upgrades;
  std::optional<std::uint32_t> maxUpgrades;
};

/// All that has been added to a builder.
struct Additions {
  /// Until `build`, the resources are the technologies alone.
  detail::Topology topology;
  std::vector<OwnLimit> ownLimits;
  bool linksOfferModules = false;
  std::vector<bool> declared;
  std::size_t declaredCount = 0;
  std::size_t linksStated = 0;
  Loops linkLoops;
  std::vector<NamedReverse> namedReverses;
  /// That of the network which is continued, until something is added that bears on it.
  std::shared_ptr<const Air> air;

  detail::Traffic traffic;
  /// That of the network which is continued, until a commodity is added.
  std::shared_ptr<const detail::Whole> whole;
  std::size_t commoditiesStated = 0;
  /// Ids that count upwards cannot repeat, so this is kept up only once one has stepped out of line.
  std::optional<NameIndex> commodityIndex;
  Loops commodityLoops;
  RuleTableBuilder rules;
};

struct Draft : Additions {
  Draft() = default;
  explicit Draft(const Additions& additions) : Additions(additions) {}

  AvoidableNames avoidable{topology};
};

}  // namespace detail

/// `l7` or `c7`, for an element that states no id.
std::string defaultId(char prefix, std::size_t position);

/// Adds the node if it is new.
NodeIndex nodeNamed(detail::Draft& draft, const std::string& id);

/// Once all links are there: pairs those that name their reverses, and makes their airtime, their own resources and the
/// memberships.
void finishLinks(detail::Draft& draft);

/// `addCommodity`, for a caller that has found the two ends.
void addCommodityBetween(NetworkBuilder& builder, NodeIndex source, NodeIndex target, const CommoditySpec& commodity);

}  // namespace cglad
