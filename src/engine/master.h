#pragma once

#include <span>
#include <vector>

#include "engine/choices.h"
#include "lp/linear_program.h"

namespace cglad {

/// Finds the best flows over the columns at hand, and their prices.
///
/// Each commodity's key column carries its whole demand, and its load comes off the limits. Every other column is a
/// column that moves flow away from the key, so only a commodity with two such columns needs a row. The program is
/// made anew for each solve, from a basis that lives on in `Column::basic` and here: keys, columns and scales can all
/// change between solves without losing the warm start.
class Master {
 public:
  Master(const Context& context, Formulation& formulation, Flows& flows);

  /// The next solve starts from the flows as they stand, which are near the optimum but need not be a vertex.
  void startNear(std::span<const double> prices);
  /// After the formulation's demands changed between growing and fixed, this keeps the basis regular.
  void restartLevel();
  /// What a unit of load above its limit costs, where the formulation may overflow.
  void setOverflowCosts(std::vector<double> overflowCosts) { overflowCosts_ = std::move(overflowCosts); }
  void raiseOverflowCosts();
  /// Solves stop once they have used this up between them; see `LinearProgram::workLeft`.
  void allowWork(double work) { program_.workLeft = work; }
  /// Makes smaller gains count. False if it is as sharp as can be.
  bool sharpen();

  /// Sets the flows, the formulation's level and the prices. `size` is about the size of the optimal value, or 0 if
  /// unknown.
  LpStatus solve(Simplex simplex, double size);

  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }
  /// The flow on each link after the last solve.
  [[nodiscard]] const std::vector<double>& onLinks() const { return onLinks_; }
  /// What the overflowCosts came to in the last solve.
  [[nodiscard]] double overflowCost() const { return overflowCost_; }
  [[nodiscard]] int iterations() const { return program_.iterations; }

 private:
  struct ResourceRow {
    int index = -1;  ///< In the program, or -1 if it was left out.
    double scale = 1;
    double keyLoad = 0;    ///< With every demand on its key, at the level's floor.
    double levelLoad = 0;  ///< What a unit of level adds to that, less what it adds to the limit.
    double load = 0;       ///< Under the present flows.
    bool binds = false;
    BasisStatus overflow = BasisStatus::AtZero;
    int overflowColumn = -1;
  };
  struct ChoiceBlock {
    Choice* choice;
    int firstColumn;
    int row;  ///< -1 if it needs none.
  };

  void measureLoads();
  bool watchFullResources();
  void measureKeys();
  void chooseScales();
  void build(double size);
  void addResourceRows();
  void addChoice(Choice& choice);
  void addLevel();
  void addOverflows();
  void scaleCosts(double size);
  void readResources();
  void readChoice(const ChoiceBlock& block);
  void readLevel();
  void dropNoise();
  void priceUpToWorths();

  Context context_;
  Formulation& formulation_;
  Flows& flows_;
  Choices choices_;
  std::vector<bool> watched_;
  std::vector<double> onLinks_;
  std::vector<ResourceRow> resources_;
  std::vector<double> overflowCosts_;
  std::vector<double> prices_;
  bool hasBasis_ = false;
  bool lenient_ = false;  ///< After a level proved infeasible by rounding: limits give way to the loads.
  BasisStatus levelStatus_ = BasisStatus::AtZero;
  double sharpness_;
  double overflowCost_ = 0;

  LinearProgram program_;
  std::vector<ChoiceBlock> blocks_;
  std::vector<double> units_;  ///< What a unit of each column stands for.
  std::vector<std::pair<int, double>> levelEntries_;
  int levelColumn_ = -1;
  double levelUnit_ = 1;
  double levelReach_ = kUnlimited;  ///< How far the level may go in one solve.
  double costUnit_ = 1;
};

}  // namespace cglad
