// Times a session on the network in a file: a solve after each kind of change, and a million changes.

#include <cglad/cglad.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <fstream>
#include <functional>
#include <random>

namespace {

using namespace cglad;

constexpr int kSolves = 101;

class Controller {
 public:
  Controller(const Network& network, Objective objective) : first_(network), session_(network) {
    options_.objective = objective;
    session_.solve(options_);
  }

  void moveOneDemand() {
    const auto c = static_cast<CommodityIndex>(dice_() % first_.commodities().size());
    session_.setDemand(first_.commodityId(c), moved(first_.commodities()[c].demand));
  }

  void moveAllDemands() {
    std::vector<double> demands;
    for (const Commodity& commodity : first_.commodities()) demands.push_back(moved(commodity.demand));
    session_.setDemands(demands);
  }

  void moveOneCapacity() {
    const Resource& resource = first_.resources()[dice_() % first_.resources().size()];
    if (resource.kind == ResourceKind::Link) session_.setLinkCapacity(resource.id, moved(resource.capacity));
  }

  void replaceCommodity() {
    if (!visitor_.empty()) session_.removeCommodity(visitor_);
    const Commodity& like = first_.commodities()[dice_() % first_.commodities().size()];
    visitor_ = fmt::format("visitor {}", dice_());
    session_.addCommodity({visitor_, first_.nodes()[like.source].id, first_.nodes()[like.target].id, like.demand});
  }

  void failAnotherLink() {
    if (!down_.empty()) session_.restoreLink(down_);
    down_ = first_.links()[dice_() % first_.links().size()].id;
    session_.failLink(down_);
  }

  void restoreLink() { session_.restoreLink(down_); }

  /// The median, in milliseconds. The last solve must agree with a cold one.
  double timeAfter(const std::function<void(Controller&)>& change) {
    std::array<double, kSolves> times{};
    Solution solution;
    for (double& time : times) {
      change(*this);
      const auto start = std::chrono::steady_clock::now();
      solution = session_.solve(options_);
      time = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    }
    const double cold = solve(solution.network, options_).value.value_or(0);
    if (std::abs(solution.value.value_or(0) - cold) > 1e-6 * cold || !verify(solution).accepted) {
      throw Error("the session disagrees with a cold solve");
    }
    std::ranges::sort(times);
    return times[kSolves / 2];
  }

  void makeMillionChanges() {
    for (int change = 1; change <= 1'000'000; ++change) {
      change % 10 == 0 ? replaceCommodity() : moveOneDemand();
      if (change % 2000 == 0) session_.solve(options_);
    }
  }

 private:
  double moved(double number) { return number * (dice_() % 2 == 0 ? 0.95 : 1.05); }

  Network first_;
  Session session_;
  SolveOptions options_;
  std::mt19937_64 dice_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): every run makes the same changes
  std::string visitor_;
  std::string down_;
};

/// What is resident now. The peak would be that of whatever started this program.
long residentMegabytes() {
  long pages = 0;
  long residentPages = 0;
  std::ifstream("/proc/self/statm") >> pages >> residentPages;
  return residentPages * sysconf(_SC_PAGESIZE) / 1'000'000;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 2) throw InputError("usage: session_bench NETWORK");
  const Network network = readNetwork(argv[1]);
  fmt::print("| Objective | Cold | All demands | One demand | One capacity | A new commodity | A failure | ");
  fmt::print(
      "One demand, a million changes later | Memory before and after |\n|---|---|---|---|---|---|---|---|---|\n");
  for (const Objective objective : {Objective::Throughput, Objective::Congestion}) {
    Controller controller(network, objective);
    fmt::print("| {} | {:.3g} ms ", toString(objective), 1000 * solve(network, {.objective = objective}).seconds);
    for (const auto change : {&Controller::moveAllDemands, &Controller::moveOneDemand, &Controller::moveOneCapacity,
                              &Controller::replaceCommodity, &Controller::failAnotherLink}) {
      fmt::print("| {:.3g} ms ", controller.timeAfter(change));
    }
    controller.restoreLink();
    const long before = residentMegabytes();
    controller.makeMillionChanges();
    const double later = controller.timeAfter(&Controller::moveOneDemand);
    fmt::print("| {:.3g} ms | {} MB, {} MB |\n", later, before, residentMegabytes());
  }
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "error: {}\n", error.what());
  return 1;
}
