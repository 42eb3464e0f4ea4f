#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/buckets.h"
#include "base/deadline.h"
#include "base/parallel.h"
#include "cglad/network.h"
#include "engine/segment_routing.h"
#include "model/rules.h"
#include "paths/corridor.h"
#include "paths/hierarchy.h"

namespace cglad {

/// What a unit of flow takes of one resource.
struct Use {
  ResourceIndex resource;
  double amount;
};

/// Commodities that share a source and what they avoid, and are priced by one search.
struct Group {
  NodeIndex source;
  std::span<const CommodityIndex> members;
  std::optional<Corridor> corridor;    ///< For a group of one.
  std::span<const LinkIndex> avoided;  ///< Empty with segments, which have `Instance::avoidedSegments`.

  /// The prices as the members see them: infinite on the links that they avoid. It may use `buffer` for that.
  [[nodiscard]] std::span<const double> withoutAvoided(std::span<const double> linkPrices,
                                                       std::vector<double>& buffer) const;
};

/// How commodities are put into groups.
enum class Grouping : std::uint8_t {
  ForSpeed,  ///< By source where a source has many. The others stand alone, each with a corridor.
  OneByOne,  ///< Each alone and without a corridor, for pricers that search in ways of their own.
};

/// A network arranged for solving. Constant during a solve, and the same for every objective. Without segments, it is
/// the same for every failure too.
///
/// With segments, the links of a `PathTree` are virtual ones, of which the real links are the first. Prices and flows
/// then have an entry for each virtual link.
class Instance {
 public:
  Instance(const Network& given, const Workers& workers, const Deadline& deadline,
           Grouping grouping = Grouping::ForSpeed);
  /// With segments, if a choice is given.
  Instance(const Network& given, const Workers& workers, const Deadline& deadline,
           const std::optional<SegmentChoice>& choice, Grouping grouping = Grouping::ForSpeed);
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;

  /// For another version of the network, which differs in its demands and in finite capacities above 0 alone. No solve
  /// may be under way.
  void takeNumbersOf(const Network& version);

  /// Of the resources with a finite capacity alone.
  [[nodiscard]] std::span<const Use> uses(LinkIndex link) const {
    return {uses_.data() + usesBegin_[link], uses_.data() + usesBegin_[link + 1]};
  }
  [[nodiscard]] std::size_t linkCount() const { return usesBegin_.size() - 1; }
  [[nodiscard]] std::size_t virtualLinkCount() const { return segments ? segments->table.size() : linkCount(); }
  [[nodiscard]] std::size_t resourceCount() const { return capacities.size(); }

  /// Of a virtual link's worst path.
  [[nodiscard]] double delayOf(LinkIndex link) const { return segments ? segments->table.delay(link) : delays[link]; }
  [[nodiscard]] std::uint32_t hopsOf(LinkIndex link) const {
    return segments ? segments->table.hops(link) : graph.hopsOf({.link = link});
  }
  /// See `SegmentRouting::touching`.
  [[nodiscard]] const std::vector<bool>& avoidedSegments(CommodityIndex commodity) const {
    return segments->touching(avoidedSetOf(commodity));
  }

  /// Whether a route of these segments has paths, and they keep the commodity's delay bound, hop limit and exclusions.
  [[nodiscard]] bool segmentsKeepRules(CommodityIndex commodity, std::span<const LinkIndex> route) const;

  /// `kAnyHops` where the limit could stop no route.
  [[nodiscard]] std::uint32_t hopLimit(CommodityIndex commodity) const {
    return ruleClassOf_.empty() ? kAnyHops : classes_[ruleClassOf_[commodity]].hopLimit;
  }
  [[nodiscard]] PathQuery queryOf(CommodityIndex commodity, double priceToBeat) const {
    return {commodities[commodity].target, delayLimit(commodities[commodity]), priceToBeat, hopLimit(commodity)};
  }

  /// What a unit of flow pays on each virtual link. No prices count as prices of 0. A node segment costs the mean over
  /// its paths, and on top of that its own entry among the costs, if they go on beyond the real links.
  [[nodiscard]] std::vector<double> linkPrices(std::span<const double> linkCosts, std::span<const double> prices) const;
  [[nodiscard]] std::vector<double> loads(std::span<const double> linkFlows) const;
  /// A flow that each virtual link could carry alone.
  [[nodiscard]] std::vector<double> roomOnLinks(std::span<const double> limits) const;
  /// From a value for each real link to one for each virtual link: the least among those that it draws on.
  [[nodiscard]] std::vector<double> leastOnVirtualLinks(std::vector<double> values) const;

  Network network;
  std::span<const Commodity> commodities;
  const Graph graph;  ///< With the closed links, since an engine may open them.
  /// As the network states them, but 0 for an unlimited resource, which no link `uses`.
  std::vector<double> capacities;
  /// As link costs. A node segment's entry is how much slower its worst path is than the mean.
  std::vector<double> delays;
  std::optional<SegmentRouting> segments;
  std::vector<Group> groups;
  /// Where sweeps are quicker than a search for each of the groups that have no corridor.
  std::optional<Hierarchy> hierarchy;

 private:
  /// A `Use` as its resource sees it.
  struct User {
    LinkIndex link;
    double amount;
  };

  struct RuleClass {
    std::uint32_t hopLimit;
    std::uint32_t avoided;  ///< A place in `avoidedLinks_`.
  };

  [[nodiscard]] std::uint32_t avoidedSetOf(CommodityIndex commodity) const {
    return ruleClassOf_.empty() ? 0 : classes_[ruleClassOf_[commodity]].avoided;
  }

  void listUsers();
  void readRules(bool pathsAreSimple);
  void addSegments(const SegmentChoice& choice, const Workers& workers, const Deadline& deadline);
  void addGroups(std::span<const CommodityIndex> members, std::span<const LinkIndex> avoided, Grouping grouping);
  void formGroups(Grouping grouping);
  void buildHierarchy(const Deadline& deadline);

  std::vector<std::size_t> usesBegin_{0};
  std::vector<Use> uses_;
  Buckets<User, std::size_t> users_;
  Buckets<CommodityIndex> bySource_;
  std::span<const std::uint32_t> ruleClassOf_;
  std::vector<RuleClass> classes_;
  std::vector<std::vector<LinkIndex>> avoidedLinks_;
};

/// What a solve runs on.
struct Context {
  const Instance& instance;
  const Workers& workers;
  const Deadline& deadline;
};

}  // namespace cglad
