#include "engine/master.h"

#include <algorithm>
#include <cmath>

namespace cglad {
namespace {

/// The optimal value is scaled to about this, which sets what the simplex's absolute tolerance means.
constexpr double kFirstSharpness = 1e2;
constexpr double kLastSharpness = 1e6;
/// A column's unit is what fills its tightest resource, but at most this many times its demand.
constexpr double kLargestUnit = 100;
/// A resource gets a row once it is this full, and is overloaded only at the cost of another solve.
constexpr double kNearlyFull = 0.9;
/// Where demands grow, loads rise further in one solve, and a resource that has emptied loses its row again.
constexpr double kNearlyFullWhileGrowing = 0.7;
constexpr double kFarFromFull = 0.6;
/// Resources without a row cannot hold the level back, so one solve raises it by at most this factor.
constexpr double kLongestLevelStep = 2;

}  // namespace

Master::Master(const Context& context, Formulation& formulation, Flows& flows)
    : context_(context),
      formulation_(formulation),
      flows_(flows),
      choices_(context, formulation, flows),
      watched_(context.instance.resourceCount(), true),
      resources_(context.instance.resourceCount()),
      prices_(context.instance.resourceCount()),
      sharpness_(kFirstSharpness) {}

void Master::startNear(std::span<const double> prices) {
  hasBasis_ = false;
  onLinks_.clear();
  if (formulation_.isInsatiable()) return;
  for (std::size_t r = 0; r < prices.size(); ++r) watched_[r] = prices[r] > 0;
}

void Master::restartLevel() {
  lenient_ = false;
  sharpness_ = kFirstSharpness;
  onLinks_.clear();
  if (std::exchange(levelStatus_, BasisStatus::AtZero) != BasisStatus::Basic) return;
  // The prices are the level's row of the inverse basis, so any priced row's slack can take its place.
  const auto worthOf = [&](ResourceIndex r) {
    return formulation_.hold(r) == OptimalFace::Hold::Full ? 0 : prices_[r] * resources_[r].scale;
  };
  ResourceIndex dearest = 0;
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    if (worthOf(r) > worthOf(dearest)) dearest = r;
  }
  if (!resources_.empty()) resources_[dearest].binds = false;
}

void Master::raiseOverflowCosts() {
  for (double& penalty : overflowCosts_) penalty *= 10;
}

bool Master::sharpen() {
  if (sharpness_ >= kLastSharpness) return false;
  sharpness_ *= 100;
  return true;
}

LpStatus Master::solve(Simplex simplex, double size) {
  if (onLinks_.empty()) measureLoads();
  if (!hasBasis_) {
    simplex = Simplex::FromValues;
    for (ResourceRow& row : resources_) row.binds = false;
    for (ColumnPool& pool : flows_) {
      for (Column& column : pool.columns) column.basic = column.flow > 0 ? 1 : 0;
    }
  }
  if (!formulation_.demandGrowth.empty()) {
    for (ResourceIndex r = 0; r < resources_.size(); ++r) {
      if (!resources_[r].binds && resources_[r].load < kFarFromFull * formulation_.limits[r]) watched_[r] = false;
    }
  }
  watchFullResources();
  do {
    choices_.watch(watched_);
    choices_.readAll();
    measureKeys();
    chooseScales();
    build(size);
    const LpStatus status = cglad::solve(program_, std::exchange(simplex, Simplex::Dual), context_.deadline);
    if (status == LpStatus::Failed && !formulation_.demandGrowth.empty() && !std::exchange(lenient_, true)) {
      return solve(Simplex::Primal, size);
    }
    hasBasis_ = status == LpStatus::Optimal;
    if (!hasBasis_) return status;
    readLevel();
    for (const ChoiceBlock& block : blocks_) readChoice(block);
    readResources();
    choices_.writeAll();
    measureLoads();
  } while (watchFullResources() || (formulation_.level >= levelReach_ && formulation_.level < formulation_.levelCap));
  priceUpToWorths();
  if (!formulation_.demandGrowth.empty()) dropNoise();
  return LpStatus::Optimal;
}

void Master::measureLoads() {
  onLinks_ = linkFlows(context_.instance, context_.workers, flows_);
  const std::vector<double> loads = context_.instance.loads(onLinks_);
  for (ResourceIndex r = 0; r < resources_.size(); ++r) resources_[r].load = loads[r];
  if (!hasBasis_ && !formulation_.limitGrowth.empty()) formulation_.level = peakRatio(loads, formulation_.limitGrowth);
}

/// True if one that was not watched is overloaded.
bool Master::watchFullResources() {
  bool missed = false;
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    if (watched_[r]) continue;
    const double limit = formulation_.limitAt(r, formulation_.level);
    missed = missed || resources_[r].load > limit;
    watched_[r] =
        resources_[r].load > (formulation_.demandGrowth.empty() ? kNearlyFull : kNearlyFullWhileGrowing) * limit;
  }
  return missed;
}

void Master::measureKeys() {
  std::vector<double> growth(resources_.size());
  if (!formulation_.demandGrowth.empty()) {
    const auto fill = [&](const ColumnPool& pool, std::span<double> pathFlows) {
      forEachCommodity(pool.columns, [&](std::span<const Column> columns) {
        pathFlows[columns.front().path] += formulation_.growth(columns.front().commodity);
      });
    };
    growth = context_.instance.loads(sumOverLinks(context_.instance, context_.workers, flows_, fill));
  }
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    ResourceRow& row = resources_[r];
    row.keyLoad = row.load - ((formulation_.level - formulation_.levelFloor) * growth[r]);
    row.levelLoad = growth[r] - (formulation_.limitGrowth.empty() ? 0 : formulation_.limitGrowth[r]);
  }
  for (std::size_t g = 0; g < flows_.size(); ++g) {
    for (const Choice& choice : choices_.of(g)) {
      for (const Alternative& alternative : choice.alternatives) {
        if (alternative.flow == 0) continue;
        for (const Use& use : alternative.uses) resources_[use.resource].keyLoad -= use.amount * alternative.flow;
      }
    }
  }
}

void Master::chooseScales() {
  levelUnit_ = formulation_.level;
  if (!formulation_.demandGrowth.empty()) {
    double reach = formulation_.levelCap;
    for (ResourceIndex r = 0; r < resources_.size(); ++r) {
      if (resources_[r].levelLoad > 0) reach = std::min(reach, formulation_.limits[r] / resources_[r].levelLoad);
    }
    levelUnit_ = std::max(levelUnit_, reach);
  }
  if (levelUnit_ == 0) levelUnit_ = 1;
  // A level magnifies the overloads that the simplex tolerates, so its rows are measured in smaller units.
  const double fineness = formulation_.demandGrowth.empty() || lenient_ ? 1 : 0.01;
  levelReach_ =
      formulation_.demandGrowth.empty() ? kUnlimited : std::min(formulation_.levelCap, kLongestLevelStep * levelUnit_);
  for (ResourceIndex r = 0; r < resources_.size(); ++r)
    resources_[r].scale = fineness * formulation_.limitAt(r, levelUnit_);
}

void Master::build(double size) {
  program_ = {.needsFinePrices = !formulation_.demandGrowth.empty(), .workLeft = program_.workLeft};
  blocks_.clear();
  units_.clear();
  levelEntries_.clear();
  addResourceRows();
  for (std::size_t g = 0; g < flows_.size(); ++g) {
    for (Choice& choice : choices_.of(g)) addChoice(choice);
  }
  if (formulation_.levelCost != 0) addLevel();
  scaleCosts(size);
  if (formulation_.mayOverflow()) addOverflows();
}

void Master::addResourceRows() {
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    ResourceRow& row = resources_[r];
    row.index = -1;
    if (!watched_[r] || row.scale == 0) continue;
    // Flows that were fixed at a limit may pass it by rounding; that must not make the program infeasible.
    double limit = formulation_.limitAt(r, formulation_.levelFloor);
    if (row.load > limit && row.load <= limit * (1 + (kOverloadTolerance / 2)) &&
        (formulation_.mayOverflow() || lenient_))
      limit = row.load;
    const bool isHeld = formulation_.hold(r) == OptimalFace::Hold::Full;
    if (isHeld && lenient_) limit = row.load;
    if (formulation_.hold(r) == OptimalFace::Hold::Implied)
      limit = formulation_.limits[r] * (1 + (kOverloadTolerance / 2));
    row.index = program_.addRow(
        {(limit - row.keyLoad) / row.scale, row.binds ? BasisStatus::AtUpper : BasisStatus::Basic, isHeld});
    if (row.levelLoad != 0) levelEntries_.emplace_back(row.index, row.levelLoad / row.scale);
  }
}

void Master::addChoice(Choice& choice) {
  const double growth = choice.growth;
  const double demand = choice.demand + (formulation_.levelFloor * growth);
  const double size = choice.demand + (levelUnit_ * growth);
  const std::span<const Alternative> others = choice.alternatives.subspan(1);
  double rowScale = 0;
  for (const Alternative& alternative : others) {
    double unit = kLargestUnit * size;
    for (const Use& use : alternative.uses)
      unit = std::min(unit, resources_[use.resource].scale / std::abs(use.amount));
    units_.push_back(unit);
    rowScale = std::max(rowScale, std::min(unit, size));
  }
  ChoiceBlock block{&choice, static_cast<int>(program_.columns.size()), -1};
  if (growth > 0 || (others.size() > 1 && demand < kUnlimited)) {
    block.row = program_.addRow({demand / rowScale, BasisStatus::Basic});
    if (growth > 0) levelEntries_.emplace_back(block.row, -growth / rowScale);
  }
  for (const Alternative& alternative : others) {
    const double unit = units_[program_.columns.size()];
    for (const Use& use : alternative.uses) {
      const ResourceRow& row = resources_[use.resource];
      program_.addEntry(row.index, use.amount * unit / row.scale);
    }
    if (block.row >= 0) program_.addEntry(block.row, unit / rowScale);
    program_.addColumn({.cost = alternative.cost * unit,
                        .upper = block.row >= 0 ? kUnlimited : demand / unit,
                        .value = alternative.flow / unit,
                        .status = alternative.basic ? BasisStatus::Basic : BasisStatus::AtZero});
  }
  blocks_.push_back(block);
}

void Master::addLevel() {
  levelColumn_ = static_cast<int>(program_.columns.size());
  for (const auto& [row, value] : levelEntries_) program_.addEntry(row, value * levelUnit_);
  program_.addColumn({.cost = formulation_.levelCost * levelUnit_,
                      .upper = (levelReach_ - formulation_.levelFloor) / levelUnit_,
                      .value = (formulation_.level - formulation_.levelFloor) / levelUnit_,
                      .status = levelStatus_});
}

void Master::scaleCosts(double size) {
  if (formulation_.levelCost != 0) size = levelUnit_;
  // Early on, what one column can gain says more about the optimum than the flows do.
  double dearest = 0;
  for (const auto& column : program_.columns) {
    dearest = std::max(dearest, std::abs(column.cost) * std::min(1.0, column.upper));
  }
  size = std::max(size, size > 0 ? 1e-6 * dearest : dearest);
  if (size == 0 && formulation_.isRigid()) size = dot(overflowCosts_, formulation_.limits);
  costUnit_ = (size > 0 ? size : 1) / sharpness_;
  for (auto& column : program_.columns) column.cost /= costUnit_;
}

void Master::addOverflows() {
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    ResourceRow& row = resources_[r];
    row.overflowColumn = -1;
    // Flows never start to overflow where they do not, so such a row needs no column.
    const double excess = row.index < 0 ? 0 : (row.load - formulation_.limits[r]) / row.scale;
    if (row.index < 0 || (excess <= kOverloadTolerance / 2 && row.overflow != BasisStatus::Basic)) continue;
    row.overflowColumn = static_cast<int>(program_.columns.size());
    program_.addEntry(row.index, -1);
    program_.addColumn({.cost = std::min(overflowCosts_[r] * row.scale / costUnit_, 1e15),
                        .upper = kUnlimited,
                        .value = std::max(excess, 0.0),
                        .status = row.overflow});
  }
}

void Master::readLevel() {
  if (formulation_.levelCost == 0) return;
  const auto& column = program_.columns[levelColumn_];
  levelStatus_ = column.status;
  formulation_.level =
      column.status == BasisStatus::AtUpper ? levelReach_ : formulation_.levelFloor + (column.value * levelUnit_);
  if (formulation_.demandGrowth.empty()) return;
  for (ColumnPool& pool : flows_) {
    forEachCommodity(pool.columns, [&](std::span<Column> columns) {
      const double growth = formulation_.growth(columns.front().commodity);
      if (growth > 0) columns.front().flow = growth * formulation_.level;
    });
  }
}

void Master::readChoice(const ChoiceBlock& block) {
  const std::span<Alternative> alternatives = block.choice->alternatives;
  Alternative& key = alternatives.front();
  const double demand = block.choice->demand + (formulation_.level * block.choice->growth);
  key.basic = block.row < 0 || program_.rows[block.row].status == BasisStatus::Basic;
  double moved = 0;
  for (std::size_t a = 1; a < alternatives.size(); ++a) {
    const std::size_t c = block.firstColumn + a - 1;
    const auto& column = program_.columns[c];
    alternatives[a].basic = column.status != BasisStatus::AtZero;
    alternatives[a].flow = alternatives[a].basic ? column.value * units_[c] : 0;
    if (column.status == BasisStatus::AtUpper) key.basic = false;
    moved += alternatives[a].flow;
  }
  key.flow = demand - moved;
  if (moved == 0 || (key.basic && key.flow > 0)) return;
  key.flow = 0;
  for (Alternative& alternative : alternatives) alternative.flow = alternative.flow / moved * demand;
}

void Master::readResources() {
  overflowCost_ = 0;
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    ResourceRow& row = resources_[r];
    row.binds = row.index >= 0 && program_.rows[row.index].status != BasisStatus::Basic;
    prices_[r] = row.binds ? program_.rows[row.index].price * costUnit_ / row.scale : 0;
    row.overflow = BasisStatus::AtZero;
    if (row.overflowColumn < 0) continue;
    const auto& overflow = program_.columns[row.overflowColumn];
    row.overflow = overflow.status;
    if (overflow.value > kOverloadTolerance / 2) overflowCost_ += overflow.value * overflow.cost * costUnit_;
  }
}

/// Prices that are mere rounding would set the searches trading them off against delay.
void Master::dropNoise() {
  double dearest = 0;
  double mostPaid = 0;
  for (ResourceIndex r = 0; r < prices_.size(); ++r) {
    dearest = std::max(dearest, std::abs(prices_[r]));
    mostPaid = std::max(mostPaid, std::abs(prices_[r]) * formulation_.limits[r]);
  }
  for (ResourceIndex r = 0; r < prices_.size(); ++r) {
    const double size = std::abs(prices_[r]);
    if (size < kPriceNoise * dearest && size * formulation_.limits[r] < kPriceNoise * mostPaid) prices_[r] = 0;
  }
}

/// The bound scales all prices by the worst shortfall among commodities without a demand, however little they carry.
/// The simplex leaves shortfalls that are small only in absolute terms, so each is made up on its tightest resource.
void Master::priceUpToWorths() {
  for (const ChoiceBlock& block : blocks_) {
    if (block.choice->demand != kUnlimited) continue;
    for (const Alternative& alternative : block.choice->alternatives.subspan(1)) {
      double shortfall = -alternative.cost;
      for (const Use& use : alternative.uses) shortfall -= use.amount * prices_[use.resource];
      if (shortfall <= 1e-12 * -alternative.cost) continue;
      const Use& tightest = *std::ranges::min_element(
          alternative.uses, {}, [&](const Use& use) { return resources_[use.resource].scale / use.amount; });
      prices_[tightest.resource] += shortfall / tightest.amount;
    }
  }
}

}  // namespace cglad
