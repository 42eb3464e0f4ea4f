#include "tuning/search/policy_moves.h"

#include <algorithm>
#include <utility>

#include "model/segments.h"

namespace cglad::tuning {
namespace {

/// Of the changes that could be given up, a random few are rated.
constexpr std::size_t kMostRated = 24;
constexpr std::size_t kMostUsersTried = 6;

/// The periods around this one that have its policy.
std::pair<std::size_t, std::size_t> runAround(const Schedule& schedule, std::size_t period, std::size_t periods) {
  std::size_t first = period;
  std::size_t end = period + 1;
  while (first > 0 && schedule.in(first - 1) == schedule.in(period)) --first;
  while (end < periods && schedule.in(end) == schedule.in(period)) ++end;
  return {first, end};
}

}  // namespace

bool PolicyMoves::loads(CommodityIndex commodity, LinkIndex link, std::uint32_t scenario) const {
  const Trial& trial = bench_.trial();
  const Network& network = bench_.question().network;
  const evaluation::ForwardingTable& table = trial.table(scenario);
  const auto passes = [&](NodeIndex from, NodeIndex to) {
    return table.toward(to).isNextHop[link] != 0 && table.passes(from, trial.topology().source(link), to);
  };
  const Commodity& ends = network.commodities()[commodity];
  const Policy& policy = trial.schedule(commodity).in(trial.scenarios()[scenario].period);
  NodeIndex at = ends.source;
  for (const Segment segment : policy) {
    if (segment.kind == SegmentKind::Link ? segment.index == link : passes(at, segment.index)) return true;
    const bool isBroken = segment.kind == SegmentKind::Link ? table.isDown(segment.index)
                                                            : table.distance(at, segment.index) == kUnlimited;
    if (isBroken) return passes(ends.source, ends.target);
    at = endOf(network, segment);
  }
  return policy.empty() && passes(ends.source, ends.target);
}

void PolicyMoves::listUsers(Cell cell, bool mayAddChange) {
  const Question& question = bench_.question();
  const std::span<const LinkIndex> links = question.linksOfResources[cell.resource];
  const std::span<const CommodityIndex> all = mayAddChange ? question.largestFirst : bench_.draft.changedCommodities();
  // Mostly the largest serve best, but at times only a smaller one fits elsewhere.
  const std::size_t wanted = std::size_t{8} << drawRank(bench_.random, 7);
  users_.clear();
  const std::size_t first = bench_.random.below(links.size());
  for (std::size_t i = 0; i < links.size() && users_.empty(); ++i) {
    const LinkIndex link = links[(first + i) % links.size()];
    for (const CommodityIndex c : all) {
      ++bench_.ownWork;
      if (loads(c, link, cell.scenario) && !bench_.hasMoved(ChangeKind::Policies, c)) users_.push_back(c);
      if (users_.size() == wanted) break;
    }
  }
}

std::vector<Schedule> PolicyMoves::schedulesWith(CommodityIndex commodity, const Policy& policy, std::size_t period) {
  std::vector<Schedule> schedules{Schedule(policy)};
  const std::size_t periods = bench_.question().periods;
  if (bench_.question().mostSegmentsApart.value_or(0) == 0) return schedules;
  const Schedule& present = bench_.trial().schedule(commodity);
  const auto [first, end] = runAround(present, period, periods);
  const std::size_t from = first + bench_.random.below(period + 1 - first);
  const std::size_t to = period + 1 + bench_.random.below(end - period);
  for (const auto& [a, b] : {std::pair(first, end), {period, period + 1}, {from, to}}) {
    Schedule schedule = present.with(policy, a, b, periods);
    if (std::ranges::count(schedules, schedule) == 0 && bench_.question().allows(commodity, schedule))
      schedules.push_back(std::move(schedule));
  }
  bench_.ownWork += 10 * periods;
  return schedules;
}

void PolicyMoves::consider(CommodityIndex commodity, const Schedule& schedule, std::optional<Cell> toLower) {
  const Trial::Preview* preview = bench_.draft.preview(commodity, schedule);
  if (preview == nullptr) return;
  const auto lowersIt = [&](const Shift& shift) {
    return shift.resource == toLower->resource && shift.scenario == toLower->scenario && shift.after < shift.before;
  };
  if (toLower && std::ranges::none_of(preview->shifts, lowersIt)) return;
  const Gain gain = bench_.aim.gain(preview->shifts, bench_.power);
  bench_.ownWork += 10 + (preview->shifts.size() / 2);
  if (!best_ || gain.beats(best_->gain, bench_.power)) best_ = {commodity, schedule, gain};
}

std::optional<PolicyMove> PolicyMoves::relieve(Cell cell, bool mayExceed) {
  const Draft& draft = bench_.draft;
  const std::size_t period = bench_.trial().scenarios()[cell.scenario].period;
  best_.reset();
  listUsers(cell, mayExceed || draft.changeCount() < bench_.mostChanges);
  const std::size_t tries = 1 + bench_.random.below(kMostUsersTried);
  for (std::size_t i = 0; i < tries && !users_.empty(); ++i) {
    const auto drawn = users_.begin() + static_cast<std::ptrdiff_t>(bench_.random.below(users_.size()));
    const CommodityIndex c = *drawn;
    users_.erase(drawn);
    if (draft.isChangedCommodity(c) && draft.hasRoomFor(c, bench_.question().todaysSchedule(c)))
      consider(c, bench_.question().todaysSchedule(c), cell);
    for (const RouteFinder::Proposal& proposal : finder_.propose(c, cell)) {
      for (const Schedule& schedule : schedulesWith(c, proposal.policy, period)) {
        if (mayExceed || draft.hasRoomFor(c, schedule)) consider(c, schedule, cell);
      }
    }
  }
  return std::move(best_);
}

std::optional<PolicyMove> PolicyMoves::giveUpChange() {
  best_.reset();
  const std::span<const CommodityIndex> changed = bench_.draft.changedCommodities();
  for (std::size_t i = 0; i < std::min(changed.size(), kMostRated); ++i) {
    const CommodityIndex c = changed[changed.size() > kMostRated ? bench_.random.below(changed.size()) : i];
    if (!bench_.hasMoved(ChangeKind::Policies, c)) consider(c, bench_.question().todaysSchedule(c), std::nullopt);
  }
  return std::move(best_);
}

std::optional<PolicyMove> PolicyMoves::giveUpSegments(std::size_t period) {
  const std::size_t periods = bench_.question().periods;
  users_.clear();
  for (const CommodityIndex c : bench_.draft.changedCommodities()) {
    const Schedule& schedule = bench_.trial().schedule(c);
    if (!schedule.isConstant() && schedule.in(period - 1) != schedule.in(period) &&
        !bench_.hasMoved(ChangeKind::Policies, c))
      users_.push_back(c);
  }
  bench_.ownWork += bench_.draft.changedCommodities().size() / 4;
  bench_.random.shuffle(users_);
  users_.resize(std::min(users_.size(), kMostRated / 2));
  best_.reset();
  for (const CommodityIndex c : users_) {
    const Schedule& present = bench_.trial().schedule(c);
    for (const auto& [kept, given] : {std::pair(period - 1, period), {period, period - 1}}) {
      const auto [first, end] = runAround(present, given, periods);
      const Schedule schedule = present.with(present.in(kept), first, end, periods);
      if (bench_.question().allows(c, schedule)) consider(c, schedule, std::nullopt);
    }
  }
  return std::move(best_);
}

}  // namespace cglad::tuning
