#pragma once

#include <span>
#include <vector>

#include "engine/choices.h"
#include "engine/sifting.h"
#include "lp/linear_program.h"

namespace cglad {

/// The restricted master problem: the best flows over the columns at hand, and their prices.
///
/// A row for every demand would make the program as large as the traffic. Generalised upper bounding avoids them. Each
/// commodity's key column carries its whole demand, and that load comes off the limits. Every other column moves flow
/// away from the key, and is bounded by the demand, so only a commodity with two such columns needs a row. Resources
/// get a row only once they are nearly full, and of many choices only those that `Sifting` makes active get columns.
///
/// The program is made anew for each solve, from a basis that lives on in `Column::basic` and here. So keys, columns
/// and scales can all change between solves without losing the warm start.
class Master {
 public:
  Master(const Context& context, const Terms& terms, const MasterPolicy& policy, Flows& flows);

  /// The next solve starts from the flows as they stand, which are near the optimum but need not be a vertex.
  void startNear(std::span<const double> prices);
  /// After demands changed between growing and fixed, this keeps the basis regular.
  void restartLevel();
  /// What a unit of load above each limit costs. Needed before the first solve, where the terms may overflow.
  void setOverflowCosts(std::vector<double> costs) { overflowCosts_ = std::move(costs); }
  void raiseOverflowCosts();
  /// Solves stop once they have used this up between them; see `LinearProgram::workLeft`.
  void allowWork(double work) { program_.workLeft = work; }
  /// Makes smaller gains count. False if it is as sharp as can be.
  bool sharpen();

  /// Sets the flows, their level and the prices. `size` is about the size of the optimal value, or 0 if unknown.
  LpStatus solve(double size);

  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }
  /// The flow on each link after the last solve.
  [[nodiscard]] const std::vector<double>& onLinks() const { return onLinks_; }
  /// What overflow cost in the last solve.
  [[nodiscard]] double overflowCost() const { return overflowCost_; }
  [[nodiscard]] int iterations() const { return iterations_; }

 private:
  static constexpr int kLeftOut = -1;
  struct ResourceRow {
    int index = kLeftOut;    ///< In the program.
    double scale = 1;        ///< The load that a unit of the row stands for.
    double keyLoad = 0;      ///< With every demand on its key, at the level's floor.
    double levelLoad = 0;    ///< What a unit of level adds to that, less what it adds to the limit.
    double restingLoad = 0;  ///< What the choices that are not in the program add to it.
    double load = 0;         ///< Under the present flows.
    bool binds = false;
    BasisStatus overflow = BasisStatus::AtZero;
    int overflowColumn = kLeftOut;
  };
  /// Where a choice is in the program.
  struct ChoiceBlock {
    Choice* choice;
    int firstColumn;
    int row = kLeftOut;
  };

  LpStatus solveBy(Simplex simplex, double size);
  LpStatus solveOverChoices(Simplex simplex, double size);
  void guessBasis();
  void measureLoads();
  void releaseEmptyResources();
  bool watchFullResources();

  // Building the program.
  [[nodiscard]] std::vector<Choice*> allChoices();
  void chooseActive(Simplex simplex);
  void measureKeys();
  void measureChoices();
  void chooseScales();
  void build(double size);
  void addResourceRows();
  [[nodiscard]] double rowLimit(ResourceIndex resource) const;
  void addChoice(Choice& choice);
  void addLevel();
  void addOverflows();
  void scaleCosts(double size);
  [[nodiscard]] double costOfPresentOverflow() const;

  // Reading its answer.
  void readLevel();
  void readChoice(const ChoiceBlock& block);
  void readResources();
  void dropNoise();
  void priceUpToWorths();

  Context context_;
  const Terms& terms_;
  const MasterPolicy& policy_;
  Flows& flows_;
  Choices choices_;
  Sifting sifting_;
  std::vector<bool> watched_;
  std::vector<double> onLinks_;
  std::vector<ResourceRow> resources_;
  std::vector<double> overflowCosts_;
  std::vector<double> prices_;
  std::vector<double> expectedPrices_;  ///< Those of the last solve, or of `startNear`.
  bool hasBasis_ = false;
  bool isRelaxed_ = false;  ///< See `MasterPolicy::mayRelaxLimits`.
  BasisStatus levelStatus_ = BasisStatus::AtZero;
  double sharpness_;
  double overflowCost_ = 0;
  int iterations_ = 0;

  LinearProgram program_;
  std::vector<ChoiceBlock> blocks_;
  std::vector<double> units_;  ///< The flow that a unit of each column stands for.
  std::vector<std::pair<int, double>> levelEntries_;
  int levelColumn_ = kLeftOut;
  double levelUnit_ = 1;
  double levelReach_ = kUnlimited;  ///< How far the level may go in one solve.
  double costUnit_ = 1;
};

}  // namespace cglad
