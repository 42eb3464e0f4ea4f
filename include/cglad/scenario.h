#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cglad/error.h"
#include "cglad/network.h"

// What can happen to a network. All commands speak of it in these terms.
namespace cglad {

/// A link fails with its reverse, a technology with the links that use it, a node with the links that touch it,
/// and a shared-risk group with its links and their reverses.
enum class FailureKind : std::uint8_t { Links, Technologies, Nodes, Risks };

std::string_view toString(FailureKind kind);
FailureKind parseFailureKind(std::string_view word);

/// What is down after a failure. Each kind of result extends it by what it found there.
struct Outage {
  FailureKind kind = FailureKind::Links;  ///< Of several at once, that of the first.
  std::string failed;                     ///< The element's id, or those of several as `a + b`.
  std::vector<LinkIndex> links;           ///< The links that it takes away.
  std::vector<Outage> parts;              ///< Of several at once, each of them. Empty for a single failure.

  bool operator==(const Outage&) const = default;
};

/// One period of the intact network, or of the network after a failure. The links whose planned outage falls into the
/// period are down in both.
struct Scenario {
  std::optional<std::size_t> failure;  ///< A position in the result's `failures`. Absent for the intact network.
  std::size_t period = 0;              ///< A position in `Network::periods()`, or 0 for plain traffic.

  bool operator==(const Scenario&) const = default;
};

struct ScenarioPrices {
  Scenario scenario;
  std::vector<std::pair<ResourceIndex, double>> prices;  ///< The nonzero ones.
};

/// The failure of one element. Either direction's id names a circuit. Throws `InputError` if there is none such.
Outage findOutage(const Network& network, FailureKind kind, std::string_view id, const WarningHandler& warn = {});

}  // namespace cglad
