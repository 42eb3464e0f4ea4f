#include "estimation/worst_traffic.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace cglad::estimation {
namespace {

// All three are relative to the scale of a solve.
constexpr double kLeastGain = 1e-8;
constexpr double kFirstPenalty = 30;
constexpr double kMostPenalty = 1e5;
/// A share of a counter that is only rounding.
constexpr double kNoShortfall = 1e-9;
/// Beyond so many for each row, those that are not in the basis are dropped.
constexpr std::size_t kColumnsForRow = 5;
constexpr int kMostRounds = 2000;

}  // namespace

void WorstTraffic::enter(std::size_t period) {
  if (std::exchange(period_, period) == period) return;
  std::vector<Row> rows;
  rowOf_.assign(counters_.all.size(), -1);
  for (std::uint32_t k = 0; k < rowOf_.size(); ++k) {
    const double load = counters_.all[k].loads[period].value_or(0);
    if (load == 0) continue;
    rowOf_[k] = static_cast<int>(rows.size());
    rows.push_back({k, load});
  }
  most_.resize(matrix_.isCutOff.size());
  for (CommodityIndex c = 0; c < most_.size(); ++c) {
    const std::optional<Entry> tightest = ceilings_.tightestOf(c, period);
    most_[c] = tightest ? *counters_.all[tightest->index].loads[period] / tightest->amount : 0;
  }
  const bool hasLostColumns = std::erase_if(columns_, [&](const Column& one) { return most_[one.commodity] == 0; }) > 0;
  if (!hasLostColumns && std::ranges::equal(rows, rows_, {}, &Row::counter, &Row::counter)) {
    for (std::size_t r = 0; r < rows.size(); ++r) rows_[r].load = rows[r].load;
    return;
  }
  rows_ = std::move(rows);
  for (Column& column : columns_) column.state = {};
}

std::optional<Weights> WorstTraffic::solveMaster(std::span<const double> needs, double tolerance, double scale,
                                                 double penalty) {
  LinearProgram program;
  const auto addColumn = [&](LinearProgram::Column state, double cost, double upper) {
    program.addColumn({cost, upper, std::min(state.value, upper), state.status});
  };
  for (const Row& row : rows_) {
    const int r = program.addRow({.upper = 1 + tolerance, .status = row.status, .isEquation = true});
    program.addEntry(r, 1);
    addColumn(row.room, 0, 2 * tolerance);
    program.addEntry(r, 1);
    addColumn(row.shortfall, penalty, kUnlimited);
  }
  for (const auto& [c, state] : columns_) {
    for (const auto [k, amount] : matrix_.countersOf[c]) {
      if (rowOf_[k] >= 0) program.addEntry(rowOf_[k], amount * most_[c] / rows_[rowOf_[k]].load);
    }
    addColumn(state, -needs[c] * most_[c] / scale, kUnlimited);
  }
  const LpStatus status = solve(program, Simplex::Primal, deadline_);
  work_ += static_cast<double>(program.entryRows.size()) * (program.iterations + 20);
  if (status == LpStatus::Stopped) return std::nullopt;
  if (status == LpStatus::Failed)
    throw Error("numerical trouble with the counters; check that they are all in one unit, or leave out --fail");
  Weights weights;
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    rows_[r].status = program.rows[r].status;
    rows_[r].room = program.columns[2 * r];
    rows_[r].shortfall = program.columns[(2 * r) + 1];
    const double price = program.rows[r].price;
    if (std::abs(price) > kLeastGain / 1000) weights.push_back({rows_[r].counter, price * scale / rows_[r].load});
  }
  for (std::size_t i = 0; i < columns_.size(); ++i) columns_[i].state = program.columns[(2 * rows_.size()) + i];
  return weights;
}

bool WorstTraffic::addColumns(std::span<const Entry> shortfalls, double scale) {
  std::vector<bool> isInHand(most_.size());
  for (const Column& column : columns_) isInHand[column.commodity] = true;
  // The best for each counter, since the best overall are much alike.
  std::vector<Entry> bestOn(rowOf_.size());
  for (const auto [c, shortfall] : shortfalls) {
    const double gain = shortfall * most_[c] / scale;
    if (gain <= kLeastGain || isInHand[c]) continue;
    const std::span<const Entry> passed = matrix_.countersOf[c];
    Entry& weakest =
        bestOn[std::ranges::min(passed, {}, [&](const Entry& one) { return bestOn[one.index].amount; }).index];
    if (gain > weakest.amount) weakest = {c, gain};
  }
  std::erase_if(bestOn, [](const Entry& best) { return best.amount == 0; });
  for (const Entry& best : bestOn) columns_.push_back({best.index});
  return !bestOn.empty();
}

std::optional<WorstTraffic::Proof> WorstTraffic::generate(std::span<const double> needs, double tolerance, double scale,
                                                          double penalty, double enough) {
  if (columns_.size() > kColumnsForRow * rows_.size())
    std::erase_if(columns_, [](const Column& column) { return column.state.status != BasisStatus::Basic; });
  for (int round = 0; round < kMostRounds; ++round) {
    const std::optional<Weights> prices = solveMaster(needs, tolerance, scale, penalty);
    if (!prices || deadline_.reached()) return std::nullopt;
    std::vector<double> weights(rowOf_.size());
    for (const auto [k, weight] : *prices) weights[k] = weight;
    std::vector<Entry> uncovered;
    std::vector<Entry> shortfalls;
    for (CommodityIndex c = 0; c < needs.size(); ++c) {
      double shortfall = needs[c];
      for (const auto [k, amount] : matrix_.countersOf[c]) shortfall -= amount * weights[k];
      if (shortfall <= 0) continue;
      uncovered.push_back({c, needs[c]});
      shortfalls.push_back({c, shortfall});
    }
    work_ += 10 * static_cast<double>(matrix_.countersOf.itemCount());
    Proof proof{ceilings_.covering(uncovered, *prices, *period_).value()};
    proof.bound = ceilings_.provedBy(proof.weights, *period_, tolerance);
    if (proof.bound <= enough) return proof;
    proof.isExact = !addColumns(shortfalls, scale);
    if (proof.isExact) return proof;
  }
  throw Error("numerical trouble with the counters; give a wider --tolerance, or leave out --fail");
}

std::optional<WorstTraffic::Proof> WorstTraffic::maximise(std::span<const double> needs, std::size_t period,
                                                          double tolerance, double known, double enough) {
  enter(period);
  const auto fallsShort = [](const Row& row) { return row.shortfall.value > kNoShortfall; };
  for (double penalty = kFirstPenalty;; penalty *= kFirstPenalty) {
    std::optional<Proof> proof = generate(needs, tolerance, known, penalty, enough);
    if (!proof || !proof->isExact || penalty >= kMostPenalty || std::ranges::none_of(rows_, fallsShort)) return proof;
  }
}

/// With no needs, a bound below 0 proves that nothing fits. The tolerance then rises until that dual no longer does.
std::optional<double> WorstTraffic::leastTolerance(std::size_t period, double tolerance) {
  enter(period);
  const std::vector<double> none(most_.size());
  while (tolerance < 1) {
    const std::optional<Proof> proof = generate(none, tolerance, 1, 1, -kUnlimited);
    if (!proof) return std::nullopt;
    if (proof->bound >= -kNoShortfall) break;
    const double slope = ceilings_.provedBy(proof->weights, period, tolerance + 1) - proof->bound;
    tolerance -= proof->bound / slope;
  }
  return std::min(tolerance, 1.0);
}

}  // namespace cglad::estimation
