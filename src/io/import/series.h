#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string_view>
#include <vector>

#include "base/name_table.h"
#include "cglad/builder.h"
#include "io/import/notes.h"
#include "model/rule_table.h"

namespace cglad::io {

/// Turns traffic that is listed period by period into commodities with a demand for each period.
///
/// Entries with the same ends, bound, weight and rules are one commodity, whose demand is 0 where it has no entry. If
/// one period has several such entries, they are told apart by their ids, or else by their order. `InputError`s name no
/// place.
class Series {
 public:
  /// Periods keep the order in which they are first entered.
  void enterPeriod(std::string_view name);
  [[nodiscard]] bool hasPeriods() const { return periods_.size() > 0; }
  void add(const Commodity& commodity, std::string_view id, const PathRules& rules,
           std::span<const Segment> policy = {});

  void addTo(NetworkBuilder& builder, Notes& notes) const;

 private:
  static constexpr std::uint32_t kNoId = UINT32_MAX;
  struct Entry {
    Commodity commodity;
    std::uint32_t period = 0;
    std::uint32_t id = kNoId;
    std::uint32_t ruleClass = 0;
  };
  /// Positions in `entries_`, rising.
  using Group = std::vector<std::uint32_t>;
  [[nodiscard]] std::vector<Group> commodities(Notes& notes) const;
  [[nodiscard]] std::vector<Group> toldApart(std::span<const std::uint32_t> alike) const;

  NameTable periods_;
  std::uint32_t period_ = 0;
  NameTable ids_;
  RuleTableBuilder rules_;
  std::vector<Entry> entries_;
  /// By position in `entries_`, for the few that have one.
  std::map<std::size_t, std::vector<Segment>> policies_;
};

}  // namespace cglad::io
