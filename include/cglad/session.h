#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "cglad/builder.h"
#include "cglad/solve.h"

namespace cglad {

/// A network that changes, with a solver that stays alive between solves. Each solve has the value of a cold solve of
/// `network()` and a certificate of its own, but its routes depend on the earlier ones.
///
/// Changes name elements by id, and take effect at the next solve. One that is refused throws `InputError`, and changes
/// nothing. A session serves one thread at a time.
class Session {
 public:
  /// Throws `InputError` if the traffic has several periods.
  explicit Session(const Network& network);
  Session(Session&&) noexcept;
  Session& operator=(Session&&) noexcept;
  ~Session();

  void setDemand(std::string_view commodity, double demand);
  /// One for each commodity of `network()`.
  void setDemands(std::span<const double> demands);
  void setSomeDemands(std::span<const std::pair<std::string, double>> demands);
  /// It needs an id, and comes after all others.
  void addCommodity(const CommoditySpec& commodity);
  void removeCommodity(std::string_view commodity);

  /// Of one direction, which must have had a capacity at the start. The link may be down.
  void setLinkCapacity(std::string_view link, double capacity);
  void setTechnologyCapacity(std::string_view technology, double capacity);
  /// Each takes the link's whole circuit, and does nothing if that is down or up already.
  void failLink(std::string_view link);
  void restoreLink(std::string_view link);

  /// With all changes so far, and without the links that are down.
  [[nodiscard]] Network network();
  /// As `cglad::solve` does. It is quickest while the options stay the same.
  Solution solve(const SolveOptions& options = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace cglad
