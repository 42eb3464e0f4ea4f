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

Master::Master(const Context& context, Goal& goal, Flows& flows)
    : context_(context),
      goal_(goal),
      flows_(flows),
      choices_(context, goal, flows),
      watched_(context.instance.resourceCount(), true),
      resources_(context.instance.resourceCount()),
      prices_(context.instance.resourceCount()),
      sharpness_(kFirstSharpness) {}

void Master::startNear(std::span<const double> prices) {
  hasBasis_ = false;
  onLinks_.clear();
  if (goal_.isInsatiable()) return;
  for (std::size_t r = 0; r < prices.size(); ++r) watched_[r] = prices[r] > 0;
}

void Master::restartLevel() {
  lenient_ = false;
  sharpness_ = kFirstSharpness;
  onLinks_.clear();
  if (std::exchange(levelStanding_, Standing::AtZero) != Standing::Basic) return;
  // The prices are the level's row of the inverse basis, so any priced row's slack can take its place.
  const auto worthOf = [&](ResourceIndex r) {
    return goal_.hold(r) == Confines::Hold::Full ? 0 : prices_[r] * resources_[r].scale;
  };
  ResourceIndex dearest = 0;
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    if (worthOf(r) > worthOf(dearest)) dearest = r;
  }
  if (!resources_.empty()) resources_[dearest].binds = false;
}

void Master::raisePenalties() {
  for (double& penalty : penalties_) penalty *= 10;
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
    for (Bundle& bundle : flows_) {
      for (Option& option : bundle.options) option.basic = option.flow > 0 ? 1 : 0;
    }
  }
  if (!goal_.demandGrowth.empty()) {
    for (ResourceIndex r = 0; r < resources_.size(); ++r) {
      if (!resources_[r].binds && resources_[r].load < kFarFromFull * goal_.limits[r]) watched_[r] = false;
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
    if (status == LpStatus::Failed && !goal_.demandGrowth.empty() && !std::exchange(lenient_, true)) {
      return solve(Simplex::Primal, size);
    }
    hasBasis_ = status == LpStatus::Optimal;
    if (!hasBasis_) return status;
    readLevel();
    for (const ChoiceBlock& block : blocks_) readChoice(block);
    readResources();
    choices_.writeAll();
    measureLoads();
  } while (watchFullResources() || (goal_.level >= levelReach_ && goal_.level < goal_.levelCap));
  priceUpToWorths();
  if (!goal_.demandGrowth.empty()) dropNoise();
  return LpStatus::Optimal;
}

void Master::measureLoads() {
  onLinks_ = linkFlows(context_.instance, context_.workers, flows_);
  const std::vector<double> loads = context_.instance.loads(onLinks_);
  for (ResourceIndex r = 0; r < resources_.size(); ++r) resources_[r].load = loads[r];
  if (!hasBasis_ && !goal_.limitGrowth.empty()) goal_.level = peakRatio(loads, goal_.limitGrowth);
}

/// True if one that was not watched is overloaded.
bool Master::watchFullResources() {
  bool missed = false;
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    if (watched_[r]) continue;
    const double limit = goal_.limitAt(r, goal_.level);
    missed = missed || resources_[r].load > limit;
    watched_[r] = resources_[r].load > (goal_.demandGrowth.empty() ? kNearlyFull : kNearlyFullWhileGrowing) * limit;
  }
  return missed;
}

void Master::measureKeys() {
  std::vector<double> growth(resources_.size());
  if (!goal_.demandGrowth.empty()) {
    const auto fill = [&](const Bundle& bundle, std::span<double> pathFlows) {
      forEachCommodity(bundle.options, [&](std::span<const Option> options) {
        pathFlows[options.front().path] += goal_.growth(options.front().commodity);
      });
    };
    growth = context_.instance.loads(sumOverLinks(context_.instance, context_.workers, flows_, fill));
  }
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    ResourceRow& row = resources_[r];
    row.keyLoad = row.load - ((goal_.level - goal_.levelFloor) * growth[r]);
    row.levelLoad = growth[r] - (goal_.limitGrowth.empty() ? 0 : goal_.limitGrowth[r]);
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
  levelUnit_ = goal_.level;
  if (!goal_.demandGrowth.empty()) {
    double reach = goal_.levelCap;
    for (ResourceIndex r = 0; r < resources_.size(); ++r) {
      if (resources_[r].levelLoad > 0) reach = std::min(reach, goal_.limits[r] / resources_[r].levelLoad);
    }
    levelUnit_ = std::max(levelUnit_, reach);
  }
  if (levelUnit_ == 0) levelUnit_ = 1;
  // A level magnifies the overloads that the simplex tolerates, so its rows are measured in smaller units.
  const double fineness = goal_.demandGrowth.empty() || lenient_ ? 1 : 0.01;
  levelReach_ = goal_.demandGrowth.empty() ? kUnlimited : std::min(goal_.levelCap, kLongestLevelStep * levelUnit_);
  for (ResourceIndex r = 0; r < resources_.size(); ++r) resources_[r].scale = fineness * goal_.limitAt(r, levelUnit_);
}

void Master::build(double size) {
  program_ = {.needsFinePrices = !goal_.demandGrowth.empty(), .workLeft = program_.workLeft};
  blocks_.clear();
  units_.clear();
  levelEntries_.clear();
  addResourceRows();
  for (std::size_t g = 0; g < flows_.size(); ++g) {
    for (Choice& choice : choices_.of(g)) addChoice(choice);
  }
  if (goal_.levelCost != 0) addLevel();
  scaleCosts(size);
  if (goal_.mayOverflow()) addOverflows();
}

void Master::addResourceRows() {
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    ResourceRow& row = resources_[r];
    row.index = -1;
    if (!watched_[r] || row.scale == 0) continue;
    // Flows that were fixed at a limit may pass it by rounding; that must not make the program infeasible.
    double limit = goal_.limitAt(r, goal_.levelFloor);
    if (row.load > limit && row.load <= limit * (1 + (kOverloadTolerance / 2)) && (goal_.mayOverflow() || lenient_))
      limit = row.load;
    const bool isHeld = goal_.hold(r) == Confines::Hold::Full;
    if (isHeld && lenient_) limit = row.load;
    if (goal_.hold(r) == Confines::Hold::Implied) limit = goal_.limits[r] * (1 + (kOverloadTolerance / 2));
    row.index =
        program_.addRow({(limit - row.keyLoad) / row.scale, row.binds ? Standing::AtUpper : Standing::Basic, isHeld});
    if (row.levelLoad != 0) levelEntries_.emplace_back(row.index, row.levelLoad / row.scale);
  }
}

void Master::addChoice(Choice& choice) {
  const double growth = choice.growth;
  const double demand = choice.demand + (goal_.levelFloor * growth);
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
    block.row = program_.addRow({demand / rowScale, Standing::Basic});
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
                        .standing = alternative.basic ? Standing::Basic : Standing::AtZero});
  }
  blocks_.push_back(block);
}

void Master::addLevel() {
  levelColumn_ = static_cast<int>(program_.columns.size());
  for (const auto& [row, value] : levelEntries_) program_.addEntry(row, value * levelUnit_);
  program_.addColumn({.cost = goal_.levelCost * levelUnit_,
                      .upper = (levelReach_ - goal_.levelFloor) / levelUnit_,
                      .value = (goal_.level - goal_.levelFloor) / levelUnit_,
                      .standing = levelStanding_});
}

void Master::scaleCosts(double size) {
  if (goal_.levelCost != 0) size = levelUnit_;
  // Early on, what one column can gain says more about the optimum than the flows do.
  double dearest = 0;
  for (const auto& column : program_.columns) {
    dearest = std::max(dearest, std::abs(column.cost) * std::min(1.0, column.upper));
  }
  size = std::max(size, size > 0 ? 1e-6 * dearest : dearest);
  if (size == 0 && goal_.isRigid()) size = dot(penalties_, goal_.limits);
  costUnit_ = (size > 0 ? size : 1) / sharpness_;
  for (auto& column : program_.columns) column.cost /= costUnit_;
}

void Master::addOverflows() {
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    ResourceRow& row = resources_[r];
    row.overflowColumn = -1;
    // Flows never start to overflow where they do not, so such a row needs no column.
    const double excess = row.index < 0 ? 0 : (row.load - goal_.limits[r]) / row.scale;
    if (row.index < 0 || (excess <= kOverloadTolerance / 2 && row.overflow != Standing::Basic)) continue;
    row.overflowColumn = static_cast<int>(program_.columns.size());
    program_.addEntry(row.index, -1);
    program_.addColumn({.cost = std::min(penalties_[r] * row.scale / costUnit_, 1e15),
                        .upper = kUnlimited,
                        .value = std::max(excess, 0.0),
                        .standing = row.overflow});
  }
}

void Master::readLevel() {
  if (goal_.levelCost == 0) return;
  const auto& column = program_.columns[levelColumn_];
  levelStanding_ = column.standing;
  goal_.level = column.standing == Standing::AtUpper ? levelReach_ : goal_.levelFloor + (column.value * levelUnit_);
  if (goal_.demandGrowth.empty()) return;
  for (Bundle& bundle : flows_) {
    forEachCommodity(bundle.options, [&](std::span<Option> options) {
      const double growth = goal_.growth(options.front().commodity);
      if (growth > 0) options.front().flow = growth * goal_.level;
    });
  }
}

void Master::readChoice(const ChoiceBlock& block) {
  const std::span<Alternative> alternatives = block.choice->alternatives;
  Alternative& key = alternatives.front();
  const double demand = block.choice->demand + (goal_.level * block.choice->growth);
  key.basic = block.row < 0 || program_.rows[block.row].standing == Standing::Basic;
  double moved = 0;
  for (std::size_t a = 1; a < alternatives.size(); ++a) {
    const std::size_t c = block.firstColumn + a - 1;
    const auto& column = program_.columns[c];
    alternatives[a].basic = column.standing != Standing::AtZero;
    alternatives[a].flow = alternatives[a].basic ? column.value * units_[c] : 0;
    if (column.standing == Standing::AtUpper) key.basic = false;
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
    row.binds = row.index >= 0 && program_.rows[row.index].standing != Standing::Basic;
    prices_[r] = row.binds ? program_.rows[row.index].price * costUnit_ / row.scale : 0;
    row.overflow = Standing::AtZero;
    if (row.overflowColumn < 0) continue;
    const auto& overflow = program_.columns[row.overflowColumn];
    row.overflow = overflow.standing;
    if (overflow.value > kOverloadTolerance / 2) overflowCost_ += overflow.value * overflow.cost * costUnit_;
  }
}

/// Prices that are mere rounding would set the searches trading them off against delay.
void Master::dropNoise() {
  double dearest = 0;
  double mostPaid = 0;
  for (ResourceIndex r = 0; r < prices_.size(); ++r) {
    dearest = std::max(dearest, std::abs(prices_[r]));
    mostPaid = std::max(mostPaid, std::abs(prices_[r]) * goal_.limits[r]);
  }
  for (ResourceIndex r = 0; r < prices_.size(); ++r) {
    const double size = std::abs(prices_[r]);
    if (size < kPriceNoise * dearest && size * goal_.limits[r] < kPriceNoise * mostPaid) prices_[r] = 0;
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
