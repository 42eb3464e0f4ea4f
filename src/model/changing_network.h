#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/builder.h"

namespace cglad {

/// Gathers the changes of a `Session`, and makes the network when it is asked for. It holds only the latest state of
/// each element, so no number of changes makes it grow.
class ChangingNetwork {
 public:
  explicit ChangingNetwork(const Network& network);

  void checkDemand(std::string_view commodity, double demand) const;
  void setDemand(std::string_view commodity, double demand);
  void setDemands(std::span<const double> demands);
  void addCommodity(const CommoditySpec& commodity);
  void removeCommodity(std::string_view commodity);
  void setLinkCapacity(std::string_view link, double capacity);
  void setTechnologyCapacity(std::string_view technology, double capacity);
  void setDown(std::string_view link, bool isDown);

  [[nodiscard]] Network present();
  /// Two versions with the same number differ in their demands and their resources' capacities alone.
  [[nodiscard]] std::uint64_t shape() const { return shape_; }

 private:
  struct Newcomer {
    std::uint64_t turn;
    CommoditySpec spec;
  };

  [[nodiscard]] std::optional<CommodityIndex> findSettled(std::string_view commodity) const;
  [[nodiscard]] CommodityIndex settledCommodity(std::string_view commodity) const;
  [[nodiscard]] LinkIndex linkNamed(std::string_view link) const;
  void checkNewcomer(const CommoditySpec& commodity);
  void settleCommodities();
  void reshape();

  Network whole_;  ///< With the links and capacities of the start, and the commodities as last settled.
  std::vector<LinkIndex> reverses_;  ///< A link without one is its own.

  std::vector<double> demands_;
  std::set<CommodityIndex> leavers_;
  std::map<std::string, Newcomer, std::less<>> newcomers_;
  std::map<ResourceIndex, double> capacities_;
  std::map<LinkIndex, double> rates_;
  std::set<LinkIndex> down_;

  std::uint64_t shape_ = 0;
  std::optional<Network> withLinksAsTheyAre_;
  /// Checks newcomers, as they come. It is renewed now and then, since it keeps them all.
  std::optional<NetworkBuilder> trial_;
  std::size_t tried_ = 0;
};

}  // namespace cglad
