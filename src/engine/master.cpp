#include "engine/master.h"

#include <algorithm>
#include <cmath>

#include "engine/sums.h"
#include "engine/tolerances.h"

namespace cglad {
namespace {

/// The optimal value is scaled to about the sharpness, which sets what the simplex's absolute tolerance means. The
/// first is enough for the default gap, and at the last the tolerance meets the rounding of the costs.
constexpr double kFirstSharpness = 1e2;
constexpr double kLastSharpness = 1e6;
constexpr double kSharpeningStep = 100;
/// A column's unit is what fills its tightest resource, but at most this many times its demand, so that the simplex's
/// tolerance stays small beside the demand too.
constexpr double kLargestUnit = 100;
/// The value is taken to be at least this share of what the dearest column costs, which keeps costs within Clp's range.
constexpr double kLeastValueShare = 1e-6;
/// Clp's range ends not far above this, and any cost that great keeps its column at 0.
constexpr double kDearestOverflow = 1e15;
/// Overflow that stays is made this many times dearer, so that prices end no higher than ten times what they must be.
constexpr double kOverflowRaise = 10;
/// The simplex ignores a choice that would gain less than this, in units of its costs.
constexpr double kNegligibleGain = 1e-11;
/// An overload up to this is rounding, and is left alone. The rest of the tolerance is for the next solve's rounding.
constexpr double kPardonedOverload = kOverloadTolerance / 2;

}  // namespace

Master::Master(const Context& context, const Terms& terms, const MasterPolicy& policy, Flows& flows)
    : context_(context),
      terms_(terms),
      policy_(policy),
      flows_(flows),
      choices_(context, terms, flows),
      sifting_(context.workers),
      watched_(context.instance.resourceCount(), true),
      resources_(context.instance.resourceCount()),
      prices_(context.instance.resourceCount()),
      expectedPrices_(prices_),
      sharpness_(kFirstSharpness) {}

void Master::startNear(std::span<const double> prices) {
  hasBasis_ = false;
  onLinks_.clear();
  std::ranges::copy(prices, expectedPrices_.begin());
  if (terms_.hasUnlimitedDemand()) return;
  for (std::size_t r = 0; r < prices.size(); ++r) watched_[r] = prices[r] > 0;
}

void Master::restartLevel() {
  isRelaxed_ = false;
  sharpness_ = kFirstSharpness;
  onLinks_.clear();
  if (std::exchange(levelStatus_, BasisStatus::AtZero) != BasisStatus::Basic) return;
  // The prices are the level's row of the inverse basis, so any priced row's slack can take its place.
  const auto worthOf = [&](ResourceIndex r) {
    return terms_.sense(r) == RowSense::Equal ? 0 : prices_[r] * resources_[r].scale;
  };
  ResourceIndex dearest = 0;
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    if (worthOf(r) > worthOf(dearest)) dearest = r;
  }
  if (!resources_.empty()) resources_[dearest].binds = false;
}

void Master::raiseOverflowCosts() {
  for (double& cost : overflowCosts_) cost *= kOverflowRaise;
}

bool Master::sharpen() {
  if (sharpness_ >= kLastSharpness) return false;
  sharpness_ *= kSharpeningStep;
  return true;
}

LpStatus Master::solve(double size) {
  LpStatus status = solveBy(policy_.simplex, size);
  if (status == LpStatus::Failed && policy_.mayRelaxLimits && !isRelaxed_) {
    isRelaxed_ = true;
    status = solveBy(Simplex::Primal, size);
  }
  hasBasis_ = status == LpStatus::Optimal;
  if (!hasBasis_) return status;
  priceUpToWorths();
  if (policy_.needsFinePrices) dropNoise();
  return status;
}

LpStatus Master::solveBy(Simplex simplex, double size) {
  if (onLinks_.empty()) measureLoads();
  if (!hasBasis_) {
    guessBasis();
    simplex = Simplex::FromValues;
  }
  releaseEmptyResources();
  watchFullResources();
  for (;;) {
    const LpStatus status = solveOverChoices(simplex, size);
    if (status != LpStatus::Optimal) return status;
    hasBasis_ = true;
    choices_.writeAll();
    measureLoads();

    const bool missedOverload = watchFullResources();
    const bool levelGoesOn = flows_.level >= levelReach_ && flows_.level < terms_.levelCap;
    if (!missedOverload && !levelGoesOn) return status;
    // New rows and wider bounds leave the prices feasible.
    simplex = Simplex::Dual;
  }
}

/// Over the resources that are watched.
LpStatus Master::solveOverChoices(Simplex simplex, double size) {
  choices_.watch(watched_);
  choices_.readAll();
  sifting_.takeAll(allChoices());
  measureKeys();
  chooseScales();
  chooseActive(simplex);
  for (iterations_ = 0;;) {
    build(size);
    const LpStatus status = cglad::solve(program_, simplex, context_.deadline);
    if (status == LpStatus::Failed && !sifting_.resting().empty()) {
      sifting_.takeAll(allChoices());
      measureChoices();
      continue;
    }
    if (status != LpStatus::Optimal) return status;
    iterations_ += program_.iterations;
    readLevel();
    for (const ChoiceBlock& block : blocks_) readChoice(block);
    readResources();
    for (Choice* choice : sifting_.resting()) {
      if (choice->growth > 0) choice->alternatives.front().flow = choice->demand + (flows_.level * choice->growth);
    }
    expectedPrices_ = prices_;
    const double negligible = policy_.needsFinePrices ? 0 : kNegligibleGain * costUnit_;
    if (!sifting_.sift(prices_, levelUnit_, negligible)) return status;
    measureChoices();
    simplex = Simplex::Primal;
  }
}

std::vector<Choice*> Master::allChoices() {
  std::vector<Choice*> all;
  for (std::size_t g = 0; g < flows_.pools.size(); ++g) {
    for (Choice& choice : choices_.of(g)) all.push_back(&choice);
  }
  return all;
}

/// Where neither overflow nor the level makes room, the flows must stay feasible, and any choice may be needed for
/// that.
void Master::chooseActive(Simplex simplex) {
  if (terms_.demandsGrow() && simplex == Simplex::Dual) return;
  if (!terms_.demandsGrow() && simplex == Simplex::FromValues) {
    std::vector<double> scales(resources_.size());
    std::ranges::transform(resources_, scales.begin(), &ResourceRow::scale);
    sifting_.roundSmallSplits(scales);
  }
  sifting_.narrow(expectedPrices_, levelUnit_);
  if (!sifting_.resting().empty()) measureChoices();
}

/// Brings the loads of the watched resources up to date from the choices' flows.
void Master::measureChoices() {
  const auto add = [&](std::span<Choice* const> choices, double ResourceRow::* sum) {
    for (const Choice* choice : choices) {
      for (const Alternative& alternative : choice->alternatives.subspan(1)) {
        if (alternative.flow == 0) continue;
        for (const Use& use : alternative.uses) resources_[use.resource].*sum += use.amount * alternative.flow;
      }
    }
  };
  for (ResourceRow& row : resources_) row.restingLoad = 0;
  add(sifting_.resting(), &ResourceRow::restingLoad);
  const double rise = terms_.demandsGrow() ? flows_.level - terms_.levelFloor : 0;
  for (ResourceRow& row : resources_) row.load = row.keyLoad + row.restingLoad + (rise * row.levelLoad);
  add(sifting_.active(), &ResourceRow::load);
}

void Master::guessBasis() {
  for (ResourceRow& row : resources_) row.binds = false;
  for (ColumnPool& pool : flows_.pools) {
    for (Column& column : pool.columns) column.basic = column.flow > 0 ? 1 : 0;
  }
}

void Master::measureLoads() {
  onLinks_ = linkFlows(context_, flows_);
  const std::vector<double> loads = context_.instance.loads(onLinks_);
  for (ResourceIndex r = 0; r < resources_.size(); ++r) resources_[r].load = loads[r];
  if (!hasBasis_ && terms_.limitsGrow()) flows_.level = peakRatio(loads, terms_.limitGrowth);
}

void Master::releaseEmptyResources() {
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    const bool isFarFromFull = resources_[r].load < policy_.releasedBelow * terms_.limitAt(r, flows_.level);
    if (isFarFromFull && !resources_[r].binds) watched_[r] = false;
  }
}

/// True if one that was not watched is overloaded.
bool Master::watchFullResources() {
  bool missed = false;
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    if (watched_[r]) continue;
    const double limit = terms_.limitAt(r, flows_.level);
    missed = missed || resources_[r].load > limit;
    watched_[r] = resources_[r].load > policy_.watchedAbove * limit;
  }
  return missed;
}

void Master::build(double size) {
  program_ = {.needsFinePrices = policy_.needsFinePrices, .workLeft = program_.workLeft};
  blocks_.clear();
  units_.clear();
  levelEntries_.clear();
  addResourceRows();
  for (Choice* choice : sifting_.active()) addChoice(*choice);
  if (terms_.hasLevel()) addLevel();
  scaleCosts(size);
  if (terms_.mayOverflow()) addOverflows();
}

void Master::measureKeys() {
  std::vector<double> growth(resources_.size());
  if (terms_.demandsGrow()) {
    const auto growKeys = [&](const ColumnPool& pool, std::span<double> pathFlows) {
      forEachCommodity(pool.columns, [&](std::span<const Column> columns) {
        pathFlows[columns.front().path] += terms_.growth(columns.front().commodity);
      });
    };
    growth = context_.instance.loads(sumOverLinks(context_, flows_, growKeys));
  }
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    ResourceRow& row = resources_[r];
    row.keyLoad = row.load - ((flows_.level - terms_.levelFloor) * growth[r]);
    row.restingLoad = 0;
    row.levelLoad = growth[r] - (terms_.limitsGrow() ? terms_.limitGrowth[r] : 0);
  }
  for (const Choice* choice : sifting_.active()) {
    for (const Alternative& alternative : choice->alternatives) {
      if (alternative.flow == 0) continue;
      for (const Use& use : alternative.uses) resources_[use.resource].keyLoad -= use.amount * alternative.flow;
    }
  }
}

/// Clp's tolerances are absolute, so the level is measured by where it may end, and each row by its limit there.
void Master::chooseScales() {
  double fillingLevel = terms_.levelCap;
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    if (resources_[r].levelLoad > 0) fillingLevel = std::min(fillingLevel, terms_.limits[r] / resources_[r].levelLoad);
  }
  levelUnit_ = std::max(flows_.level, fillingLevel < kUnlimited ? fillingLevel : 0);
  if (levelUnit_ == 0) levelUnit_ = 1;
  levelReach_ = std::min(terms_.levelCap, policy_.longestLevelStep * levelUnit_);
  const double rowUnit = isRelaxed_ ? 1 : policy_.rowUnit;
  for (ResourceIndex r = 0; r < resources_.size(); ++r) resources_[r].scale = rowUnit * terms_.limitAt(r, levelUnit_);
}

void Master::addResourceRows() {
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    ResourceRow& row = resources_[r];
    row.index = kLeftOut;
    if (!watched_[r] || row.scale == 0) continue;
    row.index = program_.addRow({.upper = (rowLimit(r) - row.keyLoad - row.restingLoad) / row.scale,
                                 .status = row.binds ? BasisStatus::AtUpper : BasisStatus::Basic,
                                 .isEquation = terms_.sense(r) == RowSense::Equal});
    if (row.levelLoad != 0) levelEntries_.emplace_back(row.index, row.levelLoad / row.scale);
  }
}

/// Flows that were fixed at a limit may pass it by rounding; that must not make the program infeasible.
double Master::rowLimit(ResourceIndex resource) const {
  const double load = resources_[resource].load;
  const double limit = terms_.limitAt(resource, terms_.levelFloor);
  const double pardoned = limit * (1 + kPardonedOverload);
  if (terms_.sense(resource) == RowSense::Implied) return pardoned;
  if (terms_.sense(resource) == RowSense::Equal && isRelaxed_) return load;
  const bool passesByRounding = load > limit && load <= pardoned;
  return passesByRounding && (terms_.mayOverflow() || isRelaxed_) ? load : limit;
}

void Master::addChoice(Choice& choice) {
  const double demand = choice.demand + (terms_.levelFloor * choice.growth);
  const double size = choice.demand + (levelUnit_ * choice.growth);
  const std::span<const Alternative> others = choice.alternatives.subspan(1);
  double rowScale = 0;
  for (const Alternative& alternative : others) {
    double unit = kLargestUnit * size;
    for (const Use& use : alternative.uses) {
      unit = std::min(unit, resources_[use.resource].scale / std::abs(use.amount));
    }
    units_.push_back(unit);
    rowScale = std::max(rowScale, std::min(unit, size));
  }

  ChoiceBlock block{&choice, static_cast<int>(program_.columns.size())};
  const bool needsRow = choice.growth > 0 || (others.size() > 1 && demand < kUnlimited);
  // Between the rounds of sifting, a key that has been emptied is not yet replaced.
  const bool isKeyEmpty = !choice.alternatives.front().basic && std::ranges::any_of(others, &Alternative::basic);
  if (needsRow)
    block.row = program_.addRow({demand / rowScale, isKeyEmpty ? BasisStatus::AtUpper : BasisStatus::Basic});
  const BasisStatus inUse = isKeyEmpty && !needsRow ? BasisStatus::AtUpper : BasisStatus::Basic;
  if (choice.growth > 0) levelEntries_.emplace_back(block.row, -choice.growth / rowScale);
  for (const Alternative& alternative : others) {
    const double unit = units_[program_.columns.size()];
    for (const Use& use : alternative.uses) {
      const ResourceRow& row = resources_[use.resource];
      program_.addEntry(row.index, use.amount * unit / row.scale);
    }
    if (needsRow) program_.addEntry(block.row, unit / rowScale);
    program_.addColumn({.cost = alternative.cost * unit,
                        .upper = needsRow ? kUnlimited : demand / unit,
                        .value = alternative.flow / unit,
                        .status = alternative.basic ? inUse : BasisStatus::AtZero});
  }
  blocks_.push_back(block);
}

void Master::addLevel() {
  levelColumn_ = static_cast<int>(program_.columns.size());
  for (const auto& [row, value] : levelEntries_) program_.addEntry(row, value * levelUnit_);
  program_.addColumn({.cost = terms_.levelCost * levelUnit_,
                      .upper = (levelReach_ - terms_.levelFloor) / levelUnit_,
                      .value = (flows_.level - terms_.levelFloor) / levelUnit_,
                      .status = levelStatus_});
}

void Master::scaleCosts(double size) {
  if (terms_.hasLevel()) size = levelUnit_;
  // Early on, what one column can gain says more about the optimum than the flows do.
  double dearest = 0;
  for (const auto& column : program_.columns) {
    dearest = std::max(dearest, std::abs(column.cost) * std::min(1.0, column.upper));
  }
  size = size > 0 ? std::max(size, kLeastValueShare * dearest) : dearest;
  if (size > 0 && terms_.mayBeInfeasible()) size = std::max(size, kLeastValueShare * costOfPresentOverflow());
  if (size == 0 && terms_.mayBeInfeasible()) size = dot(overflowCosts_, terms_.limits);
  costUnit_ = (size > 0 ? size : 1) / sharpness_;
  for (auto& column : program_.columns) column.cost /= costUnit_;
}

double Master::costOfPresentOverflow() const {
  double cost = 0;
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    const double excess = resources_[r].load - terms_.limits[r];
    if (excess > kPardonedOverload * terms_.limits[r]) cost += overflowCosts_[r] * excess;
  }
  return cost;
}

void Master::addOverflows() {
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    ResourceRow& row = resources_[r];
    row.overflowColumn = kLeftOut;
    if (row.index == kLeftOut) continue;
    // Flows never start to overflow where they do not, so such a row needs no column.
    const double excess = (row.load - terms_.limits[r]) / row.scale;
    if (excess <= kPardonedOverload && row.overflow != BasisStatus::Basic) continue;
    row.overflowColumn = static_cast<int>(program_.columns.size());
    program_.addEntry(row.index, -1);
    program_.addColumn({.cost = std::min(overflowCosts_[r] * row.scale / costUnit_, kDearestOverflow),
                        .upper = kUnlimited,
                        .value = std::max(excess, 0.0),
                        .status = row.overflow});
  }
}

void Master::readLevel() {
  if (!terms_.hasLevel()) return;
  const auto& column = program_.columns[levelColumn_];
  levelStatus_ = column.status;
  flows_.level = column.status == BasisStatus::AtUpper ? levelReach_ : terms_.levelFloor + (column.value * levelUnit_);
  if (!terms_.demandsGrow()) return;
  // Keys carry what grows. Where there is a choice, `readChoice` shares it out.
  for (ColumnPool& pool : flows_.pools) {
    forEachCommodity(pool.columns, [&](std::span<Column> columns) {
      const double growth = terms_.growth(columns.front().commodity);
      if (growth > 0) columns.front().flow = growth * flows_.level;
    });
  }
}

void Master::readChoice(const ChoiceBlock& block) {
  const std::span<Alternative> alternatives = block.choice->alternatives;
  Alternative& key = alternatives.front();
  const double demand = block.choice->demand + (flows_.level * block.choice->growth);
  key.basic = block.row == kLeftOut || program_.rows[block.row].status == BasisStatus::Basic;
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
  const bool keyIsEmptied = moved != 0 && !(key.basic && key.flow > 0);
  if (!keyIsEmptied) return;
  // What the key still has is rounding, and the others take exactly the demand.
  key.flow = 0;
  for (Alternative& alternative : alternatives) alternative.flow = alternative.flow / moved * demand;
}

void Master::readResources() {
  overflowCost_ = 0;
  for (ResourceIndex r = 0; r < resources_.size(); ++r) {
    ResourceRow& row = resources_[r];
    row.binds = row.index != kLeftOut && program_.rows[row.index].status != BasisStatus::Basic;
    prices_[r] = row.binds ? program_.rows[row.index].price * costUnit_ / row.scale : 0;
    row.overflow = BasisStatus::AtZero;
    if (row.overflowColumn == kLeftOut) continue;
    const auto& overflow = program_.columns[row.overflowColumn];
    row.overflow = overflow.status;
    if (overflow.value > kPardonedOverload) overflowCost_ += overflow.value * overflow.cost * costUnit_;
  }
}

/// Prices that are mere rounding would set the searches trading them off against delay.
void Master::dropNoise() {
  double dearest = 0;
  double mostPaid = 0;
  for (ResourceIndex r = 0; r < prices_.size(); ++r) {
    dearest = std::max(dearest, std::abs(prices_[r]));
    mostPaid = std::max(mostPaid, std::abs(prices_[r]) * terms_.limits[r]);
  }
  for (ResourceIndex r = 0; r < prices_.size(); ++r) {
    const double size = std::abs(prices_[r]);
    if (size < kPriceNoise * dearest && size * terms_.limits[r] < kPriceNoise * mostPaid) prices_[r] = 0;
  }
}

/// The bound scales all prices by the worst shortfall among commodities without a demand, however little they carry.
/// The simplex leaves shortfalls that are small only in absolute terms, so each is made up on its tightest resource.
void Master::priceUpToWorths() {
  for (const ChoiceBlock& block : blocks_) {
    if (block.choice->demand != kUnlimited) continue;
    for (const Alternative& alternative : block.choice->alternatives.subspan(1)) {
      const double gain = -alternative.cost;
      double shortfall = gain;
      for (const Use& use : alternative.uses) shortfall -= use.amount * prices_[use.resource];
      if (shortfall <= kRounding * gain) continue;
      const Use& tightest = *std::ranges::min_element(
          alternative.uses, {}, [&](const Use& use) { return resources_[use.resource].scale / use.amount; });
      prices_[tightest.resource] += shortfall / tightest.amount;
    }
  }
}

}  // namespace cglad
