#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cglad/error.h"
#include "cglad/network.h"

namespace cglad {

/// A link with its reverse, if it has one. The two directions fail as one.
struct Circuit {
  LinkIndex link = 0;  ///< The earlier of the two. The circuit goes by its id.
  std::optional<LinkIndex> reverse;
};

/// Puts each link but the memberships into one circuit, in the order of the links. The first rule that fits gives a
/// link its reverse:
///  1. the link `ID:rev`;
///  2. the link that it names as its `reverse`;
///  3. an unpaired link the other way with the same technologies, channel, capacity, delay and metric;
///  4. the next unpaired link the other way, one on the same technologies and channel first.
/// Warns where the last rule had to guess among parallel links that differ.
std::vector<Circuit> findCircuits(const Network& network, const WarningHandler& warn = {});

struct UnlikeOffers : InputError {
  UnlikeOffers(const std::string& message, LinkIndex later, bool inModules)
      : InputError(message), reverse(later), modulesDiffer(inModules) {}

  LinkIndex reverse;
  bool modulesDiffer;  ///< Otherwise their limits do.
};

/// Throws `UnlikeOffers` for a circuit whose directions state different modules, or different limits on them. One may
/// state none.
void checkCircuitModules(const Network& network);

/// Parallel links are paired by their numbers, so a change to those could change who fails with whom. Where it would,
/// this gives `links`, which are those of `after`, their reverses in `before`.
void keepCircuits(const Network& before, const Network& after, std::vector<Link>& links);

/// Gives `links`, which are those of `network`, their reverses wherever parallel links leave a choice.
void stateCircuitsOfParallelLinks(const Network& network, std::vector<Link>& links);

}  // namespace cglad
