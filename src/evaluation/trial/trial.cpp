#include "evaluation/trial/trial.h"

#include <algorithm>
#include <cmath>

#include "evaluation/results.h"

namespace cglad::evaluation {

double Trial::held(std::uint32_t scenario, NodeIndex target, NodeIndex node) const {
  const auto [position, lane] = places_[scenario];
  const Situation& situation = situations_[position];
  return situation.held[(((target * topology_.nodeCount()) + node) * situation.lanes.size()) + lane];
}

void Trial::findMove(const Situation& situation, CommodityIndex commodity, const Policy& from, const Policy& to,
                     Move& move) {
  move.from = &from;
  move.to = &to;
  move.links.clear();
  move.draws.clear();
  const auto add = [&](const Policy& policy, double sign) {
    for (const auto& [link, toward, share] : tracer_.follow(topology_, *situation.table.shared, commodity, policy)) {
      move.links.push_back(link);
      for (const auto& [resource, utilisation] : draws_[link]) sums_[resource] += sign * share * utilisation;
    }
  };
  add(from, -1);
  add(to, 1);
  move.isLate = tracer_.canBeLate(commodity) && tracer_.isLate(topology_, commodity);
  for (const LinkIndex link : move.links) {
    for (const auto& [resource, utilisation] : draws_[link]) {
      const double sum = std::exchange(sums_[resource], 0);
      if (std::abs(sum) > kSameLoad * utilisation) move.draws.push_back({resource, sum});
    }
  }
  work_ += move.links.size();
}

const Trial::Preview* Trial::preview(CommodityIndex commodity, const Schedule& schedule, double ceiling) {
  preview_.shifts.clear();
  preview_.lateIn.clear();
  for (const std::size_t position : order_) {
    const Situation& situation = situations_[position];
    // A failure that touches neither policy leaves both as they are in the intact network.
    const bool isUntouched =
        situation.failure && std::ranges::none_of(failures_[*situation.failure].links,
                                                  [&](LinkIndex link) { return isOnIntactMove_.contains(link); });
    Move& own = situation.failure ? ownMove_ : intactMove_;
    own.from = nullptr;
    for (const std::uint32_t scenario : situation.lanes) {
      const Policy& from = schedules_[commodity].in(scenarios_[scenario].period);
      const Policy& to = schedule.in(scenarios_[scenario].period);
      const auto isFor = [&](const Move& move) { return move.from == &from && move.to == &to; };
      const Move& move = isUntouched && isFor(intactMove_) ? intactMove_ : own;
      if (!isFor(move) && from == to) continue;
      if (!isFor(move)) findMove(situation, commodity, from, to, own);
      if (move.isLate) preview_.lateIn.push_back(scenario);
      const double sent = amount(commodity, scenario);
      if (sent == 0) continue;
      work_ += 1 + (move.draws.size() / 2);
      for (const auto& [resource, utilisation] : move.draws) {
        const double before = utilisations_[indexOf({resource, scenario})];
        const double after = before + (sent * utilisation);
        if (after > ceiling && after > before) return nullptr;
        preview_.shifts.push_back({{resource, scenario}, before, after});
      }
    }
    if (situation.failure) continue;
    isOnIntactMove_.clear();
    for (const LinkIndex link : intactMove_.links) isOnIntactMove_.insert(link);
  }
  return &preview_;
}

void Trial::setSchedule(CommodityIndex commodity, Schedule schedule) {
  for (const Shift& shift : preview(commodity, schedule)->shifts) write(shift, shift.after);
  addHeld(commodity, -1);
  formerSchedules_.emplace_back(commodity, std::exchange(schedules_[commodity], std::move(schedule)));
  addHeld(commodity, 1);
}

void Trial::addHeld(CommodityIndex commodity, double factor) {
  if (metrics_ == Metrics::Fixed) return;
  for (Situation& situation : situations_) {
    const std::size_t lanes = situation.lanes.size();
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const std::uint32_t scenario = situation.lanes[lane];
      const double sent = factor * amount(commodity, scenario);
      const Policy& policy = schedules_[commodity].in(scenarios_[scenario].period);
      for (const auto& [link, toward, share] : tracer_.follow(topology_, *situation.table.shared, commodity, policy)) {
        if (toward == PolicyTracer::kOverLink) continue;
        double& held = situation.held[(((toward * topology_.nodeCount()) + topology_.source(link)) * lanes) + lane];
        journals_.numbers.write(held, held + (sent * share));
      }
    }
  }
}

void Trial::setMetric(LinkIndex link, double metric) {
  const double former = topology_.metric(link);
  if (metric == former) return;
  formerMetrics_.emplace_back(link, former);
  topology_.setMetric(link, metric);
  for (std::uint32_t position = 0; position < situations_.size(); ++position) {
    Situation& situation = situations_[position];
    repair_.run(topology_, link, former, {*situation.table.shared, situation.held, situation.lanes.size()}, journals_);
    for (const auto& [target, node] : repair_.rerouted()) rerouted_.push_back({position, target, node});
    for (const LinkIndex touched : repair_.linksWithOtherFlow()) {
      for (const auto& [resource, perUnit] : draws_[touched]) {
        for (std::size_t lane = 0; lane < situation.lanes.size(); ++lane) {
          const Cell cell{resource, situation.lanes[lane]};
          write(cell, utilisation(cell) + (perUnit * repair_.flowChange(touched, lane)));
        }
      }
    }
  }
}

void Trial::write(Cell cell, double utilisation) {
  formerCells_.emplace_back(cell, std::exchange(utilisations_[indexOf(cell)], utilisation));
}

Trial::Mark Trial::mark() const {
  return {formerCells_.size(),   journals_.numbers.size(), journals_.flags.size(), journals_.counts.size(),
          formerMetrics_.size(), formerSchedules_.size(),  rerouted_.size()};
}

void Trial::undo(const Mark& mark) {
  for (; formerCells_.size() > mark.cells; formerCells_.pop_back()) {
    utilisations_[indexOf(formerCells_.back().first)] = formerCells_.back().second;
  }
  journals_.numbers.undoTo(mark.numbers);
  journals_.flags.undoTo(mark.flags);
  journals_.counts.undoTo(mark.counts);
  for (; formerMetrics_.size() > mark.metrics; formerMetrics_.pop_back()) {
    topology_.setMetric(formerMetrics_.back().first, formerMetrics_.back().second);
  }
  for (; formerSchedules_.size() > mark.schedules; formerSchedules_.pop_back()) {
    schedules_[formerSchedules_.back().first] = std::move(formerSchedules_.back().second);
  }
  rerouted_.resize(mark.rerouted);
}

void Trial::commit() {
  formerCells_.clear();
  journals_.numbers.clear();
  journals_.flags.clear();
  journals_.counts.clear();
  formerMetrics_.clear();
  formerSchedules_.clear();
  rerouted_.clear();
}

std::span<const Shift> Trial::shiftsSince(const Mark& mark) {
  shifts_.clear();
  isListed_.clear();
  for (const auto& [cell, before] : std::span(formerCells_).subspan(mark.cells)) {
    if (!isListed_.insert(indexOf(cell))) continue;
    const double after = utilisation(cell);
    if (exceeds(after, before) || exceeds(before, after)) shifts_.push_back({cell, before, after});
  }
  work_ += formerCells_.size() - mark.cells;
  return shifts_;
}

}  // namespace cglad::evaluation
