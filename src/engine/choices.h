#pragma once

#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/formulation.h"
#include "engine/tolerances.h"

namespace cglad {

/// Sums uses by resource, and leaves out what cancels.
class NetUse {
 public:
  explicit NetUse(std::size_t resourceCount) : sums_(resourceCount) {}

  void add(std::span<const Use> uses, double sign) {
    for (const Use& use : uses) {
      Sum& sum = sums_[use.resource];
      if (sum.gross == 0) touched_.push_back(use.resource);
      sum.net += sign * use.amount;
      sum.gross += std::abs(use.amount);
    }
  }

  /// Appends the sums, and starts afresh.
  void moveTo(std::vector<Use>& uses) {
    for (const ResourceIndex resource : touched_) {
      const Sum sum = std::exchange(sums_[resource], {});
      if (std::abs(sum.net) > kCancellation * sum.gross) uses.push_back({resource, sum.net});
    }
    touched_.clear();
  }

 private:
  struct Sum {
    double net = 0;
    double gross = 0;
  };
  std::vector<Sum> sums_;
  std::vector<ResourceIndex> touched_;
};

/// A column, by what changes when a unit of flow moves to it from the key column.
struct Alternative {
  double flow = 0;
  double cost = 0;
  std::span<const Use> uses;
  bool basic = false;
};

/// The columns of a commodity that has several, or of many commodities to which they make the same difference.
struct Choice {
  std::span<Alternative> alternatives;  ///< The first is the key, with no cost and no uses.
  double demand = 0;
  double growth = 0;
};

/// The flows' open choices, as balancing and the master work on them. In the literature, each is a set of generalised
/// upper bounding.
///
/// Only the watched resources count, those that are or may soon be full. That makes the differences short, and makes
/// many of them equal: the commodities of a source that would take the same detour become one choice.
class Choices {
 public:
  Choices(const Context& context, const Terms& terms, Flows& flows);

  void watch(const std::vector<bool>& watched);

  /// Reads a group's choices from the flows, and moves each commodity's key, its basic column with the most flow, to
  /// the front. They hold until the group's columns change.
  void read(std::size_t group, std::size_t worker);
  void readAll();
  /// Gives the choices' flows back to their commodities, splitting at most one of each choice's.
  void writeAll();

  [[nodiscard]] std::span<Choice> of(std::size_t group) { return groups_[group].choices; }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  struct Member {
    std::uint32_t firstColumn;
    std::uint32_t choice;
  };
  struct GroupChoices {
    std::vector<Choice> choices;
    std::vector<Alternative> alternatives;
    std::vector<Use> uses;
    std::vector<Member> members;
  };
  /// What two columns differ by.
  struct Difference {
    std::uint64_t uses;  ///< Equal only if the uses are.
    std::uint64_t costBits;
    bool operator==(const Difference&) const = default;
  };
  struct alignas(kCacheLine) Workspace {
    NetUse net;
    std::vector<PathId> lastWatched;  ///< Each path, cut back to its last watched link.
    std::vector<double> pathCosts;
    std::vector<std::pair<Difference, std::uint32_t>> known;
    std::vector<std::size_t> usesEnd;
    std::vector<std::size_t> alternativesBegin;
    std::vector<double> unplaced;
    std::vector<bool> lacksBasicPair;
    std::vector<igp::LinkShare> shares;
    std::vector<Use> difference;
  };

  [[nodiscard]] std::span<const Use> watchedUses(LinkIndex link) const {
    return {uses_.data() + usesBegin_[link], uses_.data() + usesBegin_[link + 1]};
  }
  void prepare(const PathTree& tree, Workspace& space) const;
  [[nodiscard]] double costOf(const Column& column, const Workspace& space) const;
  void addDifference(const Column& key, const Column& column, const PathTree& tree, Workspace& space) const;
  static std::uint64_t nameByPaths(std::span<const Column> pair, const PathTree& tree, const Workspace& space);
  std::uint64_t nameByUses(std::span<const Column> pair, const PathTree& tree, Workspace& space) const;
  std::uint32_t& twinOf(std::span<const Column> pair, const PathTree& tree, Workspace& space) const;
  void open(std::span<const Column> columns, const PathTree& tree, Workspace& space, GroupChoices& group) const;
  void write(std::size_t group, Workspace& space);

  Context context_;
  const Terms& terms_;
  Flows& flows_;
  bool hasLinkCosts_;
  std::vector<double> segmentCosts_;  ///< Of all virtual links, if there are segments and costs.
  std::vector<GroupChoices> groups_;
  std::vector<Workspace> workspaces_;
  std::vector<bool> watched_;
  std::vector<std::uint8_t> isLinkWatched_;
  std::vector<std::size_t> usesBegin_;
  std::vector<Use> uses_;
};

}  // namespace cglad
