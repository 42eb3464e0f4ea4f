#include "tuning/channels/contests.h"

#include <algorithm>
#include <map>
#include <string_view>
#include <utility>

#include "evaluation/evaluator.h"
#include "model/radios/air.h"
#include "model/radios/cells.h"
#include "model/radios/cliques.h"
#include "model/rules.h"

namespace cglad::tuning::channels {
namespace {

radios::LinkSets setsOnOneChannel(const Network& network) {
  const radios::ConflictGraph graph(*NetworkAccess::topology(network), radios::Channels::AllAlike);
  radios::LinkSets sets;
  for (const std::vector<radios::BundleIndex>& group : graph.groups()) {
    const std::optional<std::vector<radios::Clique>> cliques = radios::listCliques(graph, group);
    if (!cliques) {
      throw InputError(
          "on one channel, the links would conflict in too many ways to list; tune a part of the mesh, or give a "
          "shorter --interference-range");
    }
    for (const radios::Clique& clique : *cliques) sets.push_back(graph.linksOf(clique));
  }
  return sets;
}

/// Whether whatever keeps the first low enough keeps the second so too.
bool covers(const Contest& one, const Contest& other) {
  auto own = one.parts.begin();
  for (const auto& [cell, airtime] : other.parts) {
    while (own != one.parts.end() && own->cell < cell) ++own;
    if (own == one.parts.end() || own->cell != cell || evaluation::exceeds(airtime, own->airtime)) return false;
  }
  return one.limit <= other.limit;
}

/// Turns the links' airtimes into contests, scenario by scenario, the intact ones first.
class Collector {
 public:
  Collector(const Network& network, Contests& contests)
      : apart_(radios::withLinksApart(network)),
        contests_(contests),
        sets_(setsOnOneChannel(network)),
        cellOf_(network.links().size()),
        ownResources_(network.links().size()),
        isWired_(apart_.resources().size(), true),
        found_(sets_.size()) {
    for (CellIndex cell = 0; cell < contests.cells.size(); ++cell) {
      for (const LinkIndex l : contests.cells[cell]) {
        cellOf_[l] = cell;
        ownResources_[l] = apart_.links()[l].resources.back();
        isWired_[ownResources_[l]] = false;
      }
    }
    for (std::vector<LinkIndex>& set : sets_)
      std::ranges::stable_sort(set, {}, [&](LinkIndex l) { return cellOf_[l]; });
  }

  /// The network whose utilisations `add` takes.
  [[nodiscard]] const Network& apart() const { return apart_; }

  void add(std::span<const double> utilisations, double limit, bool isIntact) {
    for (ResourceIndex r = 0; r < utilisations.size(); ++r) {
      if (isWired_[r]) contests_.wiredWorst = std::max(contests_.wiredWorst, utilisations[r]);
    }
    if (isIntact) contests_.wiredIntact = contests_.wiredWorst;
    Contest contest{.limit = limit, .isIntact = isIntact};
    for (std::size_t s = 0; s < sets_.size(); ++s) {
      contest.parts.clear();
      for (const LinkIndex l : sets_[s]) {
        const double airtime = utilisations[ownResources_[l]];
        if (airtime <= 0) continue;
        if (contest.parts.empty() || contest.parts.back().cell != cellOf_[l]) contest.parts.push_back({cellOf_[l], 0});
        contest.parts.back().airtime += airtime;
      }
      const auto coversIt = [&](std::size_t known) { return covers(contests_.all[known], contest); };
      if (contest.parts.empty() || std::ranges::any_of(found_[s], coversIt)) continue;
      found_[s].push_back(contests_.all.size());
      contests_.all.push_back(contest);
    }
  }

 private:
  Network apart_;
  Contests& contests_;
  radios::LinkSets sets_;  ///< Each by rising cell.
  std::vector<CellIndex> cellOf_;
  std::vector<ResourceIndex> ownResources_;
  std::vector<bool> isWired_;
  std::vector<std::vector<std::size_t>> found_;  ///< For each set, its contests so far.
};

}  // namespace

std::optional<Contests> Contests::find(const Tuning& asked, const Standing& today, const Workers& workers,
                                       const Deadline& deadline) {
  Contests contests{.cells = radios::findCells(asked.network), .channelCount = asked.channels.size()};
  std::map<std::string_view, Channel> numbers;
  const auto numberOf = [&](std::string_view name) {
    return numbers.try_emplace(name, static_cast<Channel>(numbers.size())).first->second;
  };
  for (const std::string& name : asked.channels) numberOf(name);
  for (const auto& cell : contests.cells)
    contests.today.push_back(numberOf(asked.network.links()[cell.front()].channel));

  Collector collector(asked.network, contests);
  const std::size_t resources = collector.apart().resources().size();
  std::size_t scenario = 0;
  const auto addPeriods = [&](const evaluation::ScenarioResult& result, bool isIntact) {
    for (std::size_t period = 0; period < result.periodPeaks.size(); ++period) {
      const double peak = today.peaks()[scenario++];
      const double limit =
          isIntact || !isOverloaded(peak) ? std::max(peak, isIntact ? asked.intactAlpha : 1) : kUnlimited;
      collector.add(std::span(result.utilisations).subspan(period * resources, resources),
                    limit * (1 + evaluation::kSameLoad), isIntact);
    }
  };
  const evaluation::Evaluator evaluator(collector.apart(), evaluation::configurationOf(collector.apart()),
                                        evaluation::Detail::AllUtilisations);
  const std::optional<evaluation::IntactResult> intact = evaluator.intact(workers, deadline);
  if (!intact) return std::nullopt;
  addPeriods(*intact, true);
  evaluator.afterFailures(
      evaluation::absentLinksOf(asked.failures), workers, deadline,
      [&](std::size_t /*failure*/, evaluation::ScenarioResult& result) { addPeriods(result, false); });
  if (scenario < today.peaks().size()) return std::nullopt;

  contests.ofCells.resize(contests.cells.size());
  for (std::uint32_t k = 0; k < contests.all.size(); ++k) {
    for (const auto& [cell, airtime] : contests.all[k].parts) contests.ofCells[cell].push_back({k, airtime});
  }
  return contests;
}

double Contests::peakOf(std::uint32_t contest, std::span<const Channel> channels) const {
  std::vector<std::pair<Channel, double>> sums;
  double peak = 0;
  for (const auto& [cell, airtime] : all[contest].parts) {
    auto sum = std::ranges::find(sums, channels[cell], &std::pair<Channel, double>::first);
    if (sum == sums.end()) sum = sums.insert(sum, {channels[cell], 0});
    peak = std::max(peak, sum->second += airtime);
  }
  return peak;
}

}  // namespace cglad::tuning::channels
