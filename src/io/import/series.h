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
#include "io/time/timeline.h"
#include "model/rule_table.h"
#include "model/storage.h"

namespace cglad::io {

/// A commodity as a table's row or a folder's file has it.
struct SeriesEntry {
  Commodity commodity;
  std::string_view id;
  const PathRules& rules;
  std::span<const Segment> policy;
  bool isMissed = false;  ///< Its demand is 0 because the sample is blank.
};

/// Turns traffic that is listed period by period into commodities with a demand for each period.
///
/// Entries with the same ends, bound, weight and rules are one commodity, whose demand is 0 where it has no entry. If
/// one period has several such entries, they are told apart by their ids, or else by their order. `InputError`s name no
/// place.
class Series {
 public:
  /// `Timeline` makes periods of the times.
  void enterPeriod(std::string_view time) { time_ = timeline_.enter(time); }
  [[nodiscard]] bool hasPeriods() const { return !timeline_.empty(); }
  void add(const SeriesEntry& stated);
  /// For the last entry.
  void giveOwnKeys(const detail::OwnKeys& keys);

  /// Call it once.
  void addTo(NetworkBuilder& builder, Notes& notes);

 private:
  static constexpr std::uint32_t kNoId = UINT32_MAX;
  struct Entry {
    Commodity commodity;
    std::uint32_t period = 0;  ///< Until the periods are settled, its time.
    std::uint32_t id = kNoId;
    std::uint32_t ruleClass = 0;
    bool isMissed = false;
  };
  /// Positions in `entries_`, rising.
  using Group = std::vector<std::uint32_t>;
  [[nodiscard]] std::vector<Group> alikeEntries() const;
  [[nodiscard]] std::vector<Sample> samples(std::span<const Group> alike) const;
  [[nodiscard]] std::vector<Group> commodities(std::span<const Group> alike, Notes& notes) const;
  [[nodiscard]] std::vector<Group> toldApart(std::span<const std::uint32_t> alike) const;

  Timeline timeline_;
  std::uint32_t time_ = 0;
  NameTable ids_;
  RuleTableBuilder rules_;
  std::vector<Entry> entries_;
  /// By position in `entries_`, for the few that have one.
  std::map<std::size_t, std::vector<Segment>> policies_;
  std::map<std::size_t, detail::OwnKeys> ownKeys_;
};

}  // namespace cglad::io
