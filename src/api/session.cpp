#include "cglad/session.h"

#include "api/solve_checks.h"
#include "model/changing_network.h"
#include "model/radios/air.h"
#include "planning/live_solver.h"

namespace cglad {

struct Session::State {
  explicit State(const Network& first) : network(first) {}

  ChangingNetwork network;
  LiveSolver solver;
};

Session::Session(const Network& network) : state_(std::make_unique<State>(network)) {}
Session::Session(Session&&) noexcept = default;
Session& Session::operator=(Session&&) noexcept = default;
Session::~Session() = default;

void Session::setDemand(std::string_view commodity, double demand) { state_->network.setDemand(commodity, demand); }

void Session::setDemands(std::span<const double> demands) { state_->network.setDemands(demands); }

void Session::setSomeDemands(std::span<const std::pair<std::string, double>> demands) {
  for (const auto& [commodity, demand] : demands) state_->network.checkDemand(commodity, demand);
  for (const auto& [commodity, demand] : demands) setDemand(commodity, demand);
}

void Session::addCommodity(const CommoditySpec& commodity) { state_->network.addCommodity(commodity); }

void Session::removeCommodity(std::string_view commodity) { state_->network.removeCommodity(commodity); }

void Session::setLinkCapacity(std::string_view link, double capacity) {
  state_->network.setLinkCapacity(link, capacity);
}

void Session::setTechnologyCapacity(std::string_view technology, double capacity) {
  state_->network.setTechnologyCapacity(technology, capacity);
}

void Session::failLink(std::string_view link) { state_->network.setDown(link, true); }

void Session::restoreLink(std::string_view link) { state_->network.setDown(link, false); }

Network Session::network() { return state_->network.present(); }

Solution Session::solve(const SolveOptions& options) {
  const Deadline deadline(options.timeLimit, options.stop);
  const Network present = network();
  // The first two would end elsewhere from another start, and the third changes its resources as it goes.
  if (options.maxRoutes || options.method != Method::Auto || radios::isDense(present))
    return cglad::solve(present, options);
  checkSolvable(present, options);
  Solution solution = state_->solver.solve(present, state_->network.shape(), options, deadline);
  solution.seconds = deadline.elapsed();
  warnOfUnroutable(solution, options);
  return solution;
}

}  // namespace cglad
