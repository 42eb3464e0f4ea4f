#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/network.h"
#include "cglad/scenario.h"

// What a person calls the parts of a network. Files and the API use ids, but an id such as `e2` or `c36` tells a
// planner nothing, so warnings, summaries and reports go by the labels of the nodes: `SE – FI`.
namespace cglad {

/// Has at least one of its two parts.
struct Name {
  std::string id;     ///< As it stands. Empty where the place tells as much.
  std::string place;  ///< `SE → FI` or `channel 36 at Old mill`, printable.

  /// `fibre (SE → FI)`.
  [[nodiscard]] std::string text() const;
  /// For a sentence, and printable: `"fibre" (SE → FI)`.
  [[nodiscard]] std::string quoted() const;
};

/// Gives different things different names. Making one reads all nodes and links, so keep it for many names. The
/// network must outlive it, and threads may not share it.
class Names {
 public:
  static constexpr std::size_t kShortLabel = 28;
  static constexpr std::size_t kWholeLabel = std::string_view::npos;

  /// Labels are cut to `longestLabel` characters, so that a long one cannot push the other end off a line.
  explicit Names(const Network& network, std::size_t longestLabel = kShortLabel);

  [[nodiscard]] const Network& network() const { return *network_; }

  /// Its label, or else its id. Where nodes share a label, the id follows: `Springfield #23`.
  [[nodiscard]] std::string node(NodeIndex node) const;
  /// `SE → FI`. Among parallel links even a serial number stays: `e2 (SE → FI)`.
  [[nodiscard]] Name link(LinkIndex link) const;
  /// The link with its reverse: `SE – FI`.
  [[nodiscard]] Name circuit(LinkIndex link) const;
  [[nodiscard]] std::string channel(std::string_view channel) const;
  /// A link's own capacity goes by the link, and airtime by its channel and its place. A technology goes by its id,
  /// unless an importer made that up.
  [[nodiscard]] Name resource(ResourceIndex resource) const;
  /// All that gets a further channel along with this airtime: `channel 36 at Old mill and 7 more nodes`.
  [[nodiscard]] Name conflictGroup(ResourceIndex airtime) const;
  /// By its id alone if that tells anything, and else like a link.
  [[nodiscard]] Name commodity(CommodityIndex commodity) const;
  /// Several at once are joined by ` + `.
  [[nodiscard]] Name failure(const Outage& outage) const;

  /// Whether another link has the same source and target.
  [[nodiscard]] bool hasParallel(LinkIndex link) const;

 private:
  [[nodiscard]] Name between(std::string_view id, NodeIndex source, std::string_view joint, NodeIndex target,
                             bool hasTwin) const;

  const Network* network_;
  std::size_t longestLabel_;
  std::vector<bool> sharesLabel_;            ///< For each node.
  std::vector<std::uint64_t> parallelEnds_;  ///< Sorted pairs of nodes that several links join.
  std::vector<std::uint32_t> setNumbers_;    ///< For each set of airtime.
  /// The same for commodities. Found on first use, as they come in millions.
  mutable std::optional<std::vector<std::uint64_t>> repeatedEnds_;
};

/// For a message about a file, where the reader must find the id: `"e2" (SE → FI)`. An id that tells enough stands
/// alone. It needs no `Names`.
std::string idWithEnds(const Network& network, std::string_view id, NodeIndex source, NodeIndex target);

}  // namespace cglad
