#include "model/metrics.h"
#include "options/rows.h"

namespace cglad {

// Files record the options in this order. The help sorts them by group.
// clang-format off
OptionTable optionTable(InputOptions& options) {  // NOLINT(readability-function-size)
  using enum OptionType;
  using namespace options;
  constexpr std::string_view kFiles = "Input options for reading files";
  constexpr std::string_view kTraffic = "Input options for the traffic";
  constexpr std::string_view kNetwork = "Input options for the network";
  constexpr Range kStretch{[](double x) { return x >= 1 && x <= kLargestNumber; }, "a number from 1 to 1e15"};
  return {
      row(options.traffic, {.name = "traffic", .type = Path,
          .help = "Commodities in place of the network's own: a file, or a folder with one for each period",
          .flag = "TRAFFIC"}),
      row(options.technologies, {.name = "technologies", .type = Path, .valueName = "FILE",
          .help = "A table of technologies and capacities", .group = kFiles}),
      row(options.encoding, {.name = "encoding", .type = Word, .valueName = "NAME",
          .help = "The encoding of files that are not Unicode, such as windows-1250", .group = kFiles}),
      row(options.decimal, {.name = "decimal", .type = Word, .valueName = "point|comma",
          .help = "The decimal mark in tables, where 1,500 is ambiguous",
          .choices = {"point", "comma"}, .group = kFiles}),
      row(options.links, {.name = "links", .type = Word, .valueName = "HOW",
          .help = "Imported links lead one-way, two-way, or both ways on one capacity (shared)",
          .choices = {"one-way", "two-way", "shared"}, .group = kFiles}),
      row(options.period, {.name = "period", .type = Word, .valueName = "NAME|max",
          .help = "Take one period's demands, or each commodity's greatest; name:max is a period called max",
          .group = kTraffic}),
      row(options.metric, {.name = "metric", .type = Word, .valueName = "WHAT",
          .help = "Replace the links' metrics by hops, delay, cost, overhead or capacity",
          .choices = {kMetricBases.begin(), kMetricBases.end()}, .group = kNetwork}),
      row(options.capacity, {.name = "capacity", .type = Rate, .valueName = "X",
          .help = "The capacity of imported links that have none", .range = kAmountOrNoLimit, .group = kFiles}),
      row(options.allPairs, {.name = "all_pairs", .type = Rate, .valueName = "D",
          .help = "Traffic of demand D from every node to every other", .range = kAmountOrNoLimit, .group = kTraffic}),
      row(options.gravity, {.name = "gravity", .type = Rate, .valueName = "TOTAL",
          .help = "Traffic between all pairs, in proportion to their capacities", .range = kAmount, .group = kTraffic}),
      row(options.demandPerWeight, {.name = "demand_per_weight", .type = Rate, .valueName = "D",
          .help = "Give each commodity without a demand D times its weight", .range = kAmount, .group = kTraffic}),
      row(options.scaleDemands, {.name = "scale_demands", .type = Number, .valueName = "K",
          .help = "Multiply every demand by K", .range = kAmount, .group = kTraffic}),
      row(options.maxDelay, {.name = "max_delay", .type = Delay, .valueName = "D",
          .help = "Bound every commodity's delay by D", .range = kAmountOrNoLimit, .group = kTraffic}),
      row(options.stretch, {.name = "stretch", .type = Number, .valueName = "S",
          .help = "Bound every commodity's delay by S times its least", .range = kStretch, .group = kTraffic}),
      row(options.skipUnroutable, {.name = "skip_unroutable",
          .help = "Drop commodities that have no feasible path", .group = kTraffic}),
      row(options.mirrorDemands, {.name = "mirror_demands",
          .help = "Add the reverse of each commodity that has none", .group = kTraffic}),
      row(options.maxHops, {.name = "max_hops", .type = Count, .valueName = "H",
          .help = "Limit every commodity's paths to H links", .range = kFromOne, .group = kTraffic}),
      row(options.avoid, {.name = "avoid", .type = Words, .valueName = "NAME",
          .help = "Keep every commodity off this tag, risk, technology or node", .group = kTraffic}),
      row(options.modules, {.name = "modules", .type = Modules, .valueName = "CAPACITY[:COST]",
          .help = "Offer this module wherever none is stated; the capacity same is the resource's own",
          .range = kAmount, .flag = "--module", .group = kNetwork}),
      row(options.maxUpgrades, {.name = "max_upgrades", .type = Count, .valueName = "N",
          .help = "Allow at most N modules on each resource", .range = kFromZero, .group = kNetwork}),
      row(options.columns, {.name = "columns", .type = Columns, .valueName = "KEY=HEADER",
          .help = "The column or attribute that holds KEY, or with KEY= none", .flag = "--column", .group = kFiles}),
      row(options.technologyCapacities, {.name = "technology_capacities", .type = Capacities, .valueName = "NAME=X",
          .help = "of technology NAME", .range = kAmountOrNoLimit, .flag = "--capacity", .keyword = "technologies",
          .group = kFiles}),
      row(options.down, {.name = "down", .type = Words, .valueName = "NAME",
          .help = "Take this circuit, node, technology or risk group out of service", .group = kNetwork}),
      row(options.nodes, {.name = "nodes", .type = Path, .valueName = "FILE",
          .help = "A CSV table of nodes, for a table of links", .group = kFiles}),
      row(options.rateUnit, {.name = "rate_unit", .type = Word, .valueName = "Mbit/s",
          .help = "Show rates with units; implied by any rate that has one",
          .choices = {"Mbit/s"}, .group = kFiles}),
      row(options.interferenceRange, {.name = "interference_range", .type = Number, .valueName = "METRES",
          .help = "Let nodes this near hear each other's radios", .range = kAmount, .group = kNetwork}),
      row(options.gateways, {.name = "gateways", .type = Words, .valueName = "NODE",
          .help = "Make this node a member of internet", .flag = "--gateway", .group = kNetwork}),
      row(options.hopDelay, {.name = "hop_delay", .type = Delay, .valueName = "D",
          .help = "Add D to the delay of every link", .range = kAmount, .group = kNetwork}),
      row(options.uplinks, {.name = "uplinks", .type = Modules, .valueName = "CAPACITY[:COST]",
          .help = "Offer a new link to internet at every node that has a radio and lacks one",
          .range = kAmount, .flag = "--uplink", .group = kNetwork}),
      row(options.uplinkSites, {.name = "uplink_sites", .type = Words, .valueName = "NODE",
          .help = "Offer it at these nodes instead", .flag = "--uplink-at", .group = kNetwork}),
  };
}
// clang-format on

}  // namespace cglad
