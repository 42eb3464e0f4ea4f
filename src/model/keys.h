#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <tuple>

#include "cglad/builder.h"
#include "cglad/network.h"

// The keys of nodes, technologies, links and commodities. The builder's checks, the reader and the writer of cglad's
// own file, and Python's keywords, rows and tables all come from here.
//
// A "spec" is an element as the file states it. A key's default is what a fresh spec holds, and keys are written in
// the order of their table.
namespace cglad {

/// What a key may hold, and in which unit.
enum class KeyType : std::uint8_t {
  Id,          ///< A name that must be given.
  End,         ///< Likewise, of a node.
  OptionalId,  ///< A name.
  Text,
  Address,  ///< An IP address or prefix.
  Names,    ///< One or a list. A repeated name counts once.
  Uses,     ///< Likewise, but a repeated name is a fault.
  Flag,
  Coordinate,
  Positive,
  NonNegative,
  Capacity,    ///< A rate, or no limit.
  Demand,      ///< Likewise, or a list with one for each period.
  Delay,       ///< In ms, if it has a unit.
  DelayLimit,  ///< Likewise, or no limit.
  CountLimit,  ///< A whole number, or no limit.
  MplsLabel,
  Modules,
  Policy,
};

template <class Spec, class Value>
struct Key {
  std::string_view name;
  KeyType type;
  Value Spec::* member;
  /// For a link's key that `Link` keeps just as it is stated.
  Value Link::* kept = nullptr;

  [[nodiscard]] constexpr bool isRequired() const { return type == KeyType::Id || type == KeyType::End; }
};

template <class Spec, class Value, class... Kept>
Key(const char*, KeyType, Value Spec::*, Kept...) -> Key<Spec, Value>;

/// A node, with the two halves of its position apart.
struct NodeSpec : Node {
  std::optional<double> lat;
  std::optional<double> lon;
};

constexpr auto keysOf(const NodeSpec* /*which*/) {
  using enum KeyType;
  return std::tuple{
      Key{"id", Id, &Node::id},
      Key{"label", Text, &Node::label},
      Key{"transit", Flag, &Node::transit},
      Key{"can_fail", Flag, &Node::canFail},
      Key{"lat", Coordinate, &NodeSpec::lat},
      Key{"lon", Coordinate, &NodeSpec::lon},
      Key{"address", Address, &Node::address},
      Key{"sid", MplsLabel, &Node::sid},
      Key{"max_segments", CountLimit, &Node::maxSegments},
      Key{"members", Names, &Node::members},
      Key{"hears", Names, &Node::hears},
  };
}

/// Those of a technology.
constexpr auto keysOf(const Resource* /*which*/) {
  using enum KeyType;
  return std::tuple{
      Key{"id", Id, &Resource::id},
      Key{"capacity", Capacity, &Resource::capacity},
      Key{"upgrades", Modules, &Resource::upgrades},
      Key{"max_upgrades", CountLimit, &Resource::maxUpgrades},
  };
}

constexpr auto keysOf(const LinkSpec* /*which*/) {
  using enum KeyType;
  return std::tuple{
      Key{"id", OptionalId, &LinkSpec::id, &Link::id},
      Key{"source", End, &LinkSpec::source},
      Key{"target", End, &LinkSpec::target},
      Key{"technology", Uses, &LinkSpec::technologies},
      Key{"channel", OptionalId, &LinkSpec::channel, &Link::channel},
      Key{"source_radio", OptionalId, &LinkSpec::sourceRadio, &Link::sourceRadio},
      Key{"target_radio", OptionalId, &LinkSpec::targetRadio, &Link::targetRadio},
      Key{"capacity", Capacity, &LinkSpec::capacity},
      Key{"delay", Delay, &LinkSpec::delay, &Link::delay},
      Key{"overhead", Positive, &LinkSpec::overhead, &Link::overhead},
      Key{"cost", NonNegative, &LinkSpec::cost},
      Key{"metric", Positive, &LinkSpec::metric, &Link::metric},
      Key{"risks", Names, &LinkSpec::risks, &Link::risks},
      Key{"tags", Names, &LinkSpec::tags, &Link::tags},
      Key{"down", Names, &LinkSpec::down, &Link::down},
      Key{"source_address", Address, &LinkSpec::sourceAddress, &Link::sourceAddress},
      Key{"target_address", Address, &LinkSpec::targetAddress, &Link::targetAddress},
      Key{"source_port", OptionalId, &LinkSpec::sourcePort, &Link::sourcePort},
      Key{"target_port", OptionalId, &LinkSpec::targetPort, &Link::targetPort},
      Key{"sid", MplsLabel, &LinkSpec::sid, &Link::sid},
      Key{"upgrades", Modules, &LinkSpec::upgrades},
      Key{"airtime", Positive, &LinkSpec::airtime, &Link::airtime},
      Key{"channel_cost", NonNegative, &LinkSpec::channelCost, &Link::channelCost},
      Key{"max_upgrades", CountLimit, &LinkSpec::maxUpgrades},
      Key{"reverse", OptionalId, &LinkSpec::reverse},
      Key{"bidirectional", Flag, &LinkSpec::bidirectional},
  };
}

/// Commodities come in millions, so each of these has a storage and a check of its own in the builder.
constexpr auto keysOf(const CommoditySpec* /*which*/) {
  using enum KeyType;
  return std::tuple{
      Key{"id", OptionalId, &CommoditySpec::id},
      Key{"source", End, &CommoditySpec::source},
      Key{"target", End, &CommoditySpec::target},
      Key{"demand", Demand, &CommoditySpec::demand},
      Key{"max_delay", DelayLimit, &CommoditySpec::maxDelay},
      Key{"weight", Positive, &CommoditySpec::weight},
      Key{"max_hops", CountLimit, &CommoditySpec::maxHops},
      Key{"avoid", Names, &CommoditySpec::avoid},
      Key{"policy", Policy, &CommoditySpec::policy},
  };
}

template <class Spec>
inline constexpr auto kKeysOf = keysOf(static_cast<const Spec*>(nullptr));

/// Calls `visit(key)` for each in turn. The key's value in a spec is `spec.*key.member`.
template <class Spec, class Visit>
constexpr void forEachKey(const Visit& visit) {
  std::apply([&](const auto&... key) { (visit(key), ...); }, kKeysOf<Spec>);
}

}  // namespace cglad
