#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cglad/io.h"
#include "io/json/json.h"
#include "io/native/commodity_list_reader.h"

namespace cglad::io {

/// Matches the names in a solution file to a network, and lists what does not fit.
class SolutionMatcher {
 public:
  explicit SolutionMatcher(SolutionFile& file)
      : network_(file.solution.network), file_(file), places_(network_.commodities().size(), kNotListed) {}

  void mismatch(std::string text);
  [[nodiscard]] bool hasMismatches() const { return file_.mismatchCount > 0; }
  std::optional<CommodityIndex> commodity(const JsonValue& id);
  std::optional<LinkIndex> link(const JsonValue& id);
  /// `kind` is null where the file gives none.
  std::optional<ResourceIndex> resource(const JsonValue& kind, const JsonValue& id);
  /// Takes the list `commodities`, or the next piece of it.
  void addCommodities(ListedCommodities listed);
  /// Once, after all of them.
  Routing takeRouting();

 private:
  static constexpr CommodityIndex kNotListed = UINT32_MAX;

  const Network& network_;
  SolutionFile& file_;

  // A `Routing` takes commodities in rising order, so they are first kept by their place in the file.
  Routing asListed_;
  std::vector<CommodityIndex> places_;  ///< For each commodity.
  CommodityIndex listed_ = 0;
  bool isInOrder_ = true;
};

/// Keeps the scalar members that `slots` names and hands the rest to `other`. One that is absent stays null.
void readMembers(const JsonValue& object, std::initializer_list<std::pair<std::string_view, JsonValue*>> slots,
                 const JsonValue::Visitor& other = {});

/// Refuses `object` if `member` is absent.
JsonValue required(const JsonValue& member, std::string_view key, const JsonValue& object);

std::string noSuchCommodity(std::string_view id);

/// Whether two numbers differ by more than rounding.
bool differ(double a, double b);

}  // namespace cglad::io
