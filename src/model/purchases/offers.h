#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "cglad/upgrade.h"

namespace cglad {

/// What is upgraded as one: a technology, a circuit, or the airtime of a group of conflicting links. A module is paid
/// once, and adds its capacity to each resource.
struct Offer {
  std::vector<ResourceIndex> resources;  ///< Rising, each with a finite capacity.
  std::vector<Module> modules;           ///< At least one.
  std::optional<std::uint32_t> most;     ///< At least 1.
  bool isCandidate = false;              ///< It has a resource of capacity 0, so buying any module opens links.
};

/// The resources of each of those, whether or not they offer anything.
std::vector<std::vector<ResourceIndex>> resourcesUpgradedAsOne(const Network& network);

/// All that can be bought, in the order of their first resources.
std::vector<Offer> listOffers(const Network& network);

/// Whether the plan's question leaves the candidates out. On shortest paths, the least part of a module would attract
/// as much traffic as a whole one.
bool leavesCandidatesOut(const Plan& plan);

/// The same, of a network that has any.
bool leftSomeCandidatesOut(const Plan& plan);

/// Those that the plan may buy.
std::vector<Offer> listOffers(const Plan& plan);

std::vector<Offer> candidatesAmong(std::vector<Offer> offers);

/// The network in which each resource of capacity 0 among these offers has the capacity of its first module.
Network withCandidatesBuilt(const Network& network, std::span<const Offer> offers);

/// The same for all offers. It has the paths that purchases could give.
Network withCandidatesBuilt(const Network& network);

/// The share of each capacity that the scenario may use. `Question` is `UpgradeOptions` or `Plan`.
template <class Question>
double alphaIn(const Question& question, const Scenario& scenario) {
  return scenario.failure ? question.alpha : question.intactAlpha.value_or(question.alpha);
}

/// About how long it takes to forward the traffic of all periods through one failure, in links or commodities visited.
double forwardingWork(const Network& network);

/// Whether the planner and the checker try every set of so many candidates on shortest paths: always up to 8, and more
/// on a small network.
bool triesEverySet(const Plan& plan, std::size_t candidateCount);

}  // namespace cglad
