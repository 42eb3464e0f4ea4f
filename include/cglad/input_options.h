#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cglad {

/// A module for every finite resource that states none.
struct OfferedModule {
  std::optional<double> capacity;  ///< Absent for the resource's own.
  double cost = 1;

  bool operator==(const OfferedModule&) const = default;
};

/// What completes or changes a network as it is read. A solution file records these.
struct InputOptions {
  std::string traffic;             ///< A file of commodities, or a folder of them, in place of the network's own.
  std::string technologies;        ///< A table of technologies and capacities.
  std::optional<double> capacity;  ///< For imported links with neither capacity nor technology.
  std::map<std::string, double> technologyCapacities;
  std::optional<double> allPairs;  ///< Traffic of this demand from every node to every other.
  std::optional<double> gravity;   ///< Traffic of this total, in proportion to the product of the ends' capacities.
  std::optional<double> scaleDemands;
  std::optional<double> maxDelay;  ///< Bounds every commodity; the tightest bound holds.
  std::optional<double> stretch;   ///< Bounds every commodity by this multiple of its least delay.
  bool skipUnroutable = false;     ///< Drops the commodities that have no feasible path.
  std::string encoding;  ///< Such as `windows-1250`, for files with no byte-order mark. Empty to recognise it.
  std::string decimal;   ///< `point` or `comma`: the decimal mark in tables. Empty to recognise it.
  /// `one-way`, `two-way` or `shared` (half duplex): the directions of an imported file's links. Empty to recognise
  /// them.
  std::string links;
  bool mirrorDemands = false;  ///< Adds the reverse of each commodity that has none.
  /// For a key such as `demand`, the column or attribute that holds it. An empty header says that none does.
  std::map<std::string, std::string> columns;
  /// Takes the demands of this period, or with `max` each commodity's greatest. `name:max` is a period called max.
  std::string period;
  std::optional<std::uint32_t> maxHops;  ///< Limits every commodity; the tightest limit holds.
  std::vector<std::string> avoid;        ///< Tags, risks, technologies or nodes that every commodity avoids.
  std::string metric;  ///< `hops`, `delay`, `cost`, `overhead` or `capacity`: replaces the links' metrics.
  std::vector<OfferedModule> modules;
  std::optional<std::uint32_t> maxUpgrades;  ///< Limits the modules on every resource; the tightest limit holds.
  /// Gives each commodity without a demand this much for each unit of its weight, as for each client of a mesh map.
  std::optional<double> demandPerWeight;
  /// Circuits, nodes, technologies or risk groups that are out of service: the links that their failure takes are left
  /// out. `link:ID`, `node:ID`, `technology:ID` and `risk:ID` say which is meant.
  std::vector<std::string> down;
  std::string nodes;     ///< A CSV table of nodes, for a table of links.
  std::string rateUnit;  ///< `Mbit/s` says that all rates are in that unit, so that summaries show it.
  /// Set by `readInputOptions`: in a file, `max` means the period of that name where the traffic has one.
  bool maxMayNamePeriod = false;
  std::optional<double> interferenceRange;  ///< In metres. Nodes this near hear each other.
  std::vector<std::string> gateways;        ///< Nodes that become members of `internet`.
  std::optional<double> hopDelay;           ///< Added to the delay of every link.
  /// Offers a new link to `internet` with these modules: at `uplinkSites`, or else at every node that has a radio and
  /// no such link.
  std::vector<OfferedModule> uplinks;
  std::vector<std::string> uplinkSites;

  bool operator==(const InputOptions&) const = default;
};

/// A number as a person types it: plain, `unlimited`, or with a unit, which gives Mbit/s or ms. Throws `InputError`.
double parseRate(std::string_view text);
double parseDelay(std::string_view text);
/// Whether the text is a rate with a unit.
bool isRateWithUnit(std::string_view text);

}  // namespace cglad
