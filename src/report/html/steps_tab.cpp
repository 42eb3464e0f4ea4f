#include <fmt/format.h>

#include <memory>

#include "model/naming/changes.h"
#include "report/html/page.h"
#include "report/tuning/wording.h"

namespace cglad::html {
namespace {

/// Row 0 is today, so that the plot starts there.
Table stepRows(const Tuning& tuning, const Names& names) {
  const Network& network = tuning.network;
  const auto changeNames = std::make_shared<const ChangeNames>(network, tuning.changes);
  const auto ofStep = [&](const auto& get) {
    return [&tuning, get](std::size_t row) { return row == 0 ? Value() : Value(get(tuning.changes[row - 1])); };
  };
  const auto isOfLink = [](const Change& change) { return change.kind != ChangeKind::Policies; };
  return TableOf("steps", results::positionsBelow(tuning.changes.size() + 1))
      .add("step",
           [&](std::size_t row) -> std::string {
             if (row == 0) return tuning.value ? "today" : "before";
             return fmt::format("{}{}", row, isSafeStop(tuning, tuning.changes[row - 1]) ? "" : ", go on");
           })
      .add("commodity", ofStep([&, isOfLink](const Change& change) {
             return isOfLink(change) ? Value() : network.commodityId(change.index);
           }))
      .add("link", ofStep([&, isOfLink](const Change& change) {
             return isOfLink(change) ? network.links()[change.index].id : Value();
           }))
      .add("change", ofStep([changeNames](const Change& change) { return changeNames->subject(change).text(); }))
      .add("setting", ofStep([changeNames](const Change& change) { return describeSetting(change, *changeNames); }))
      .add("worst", [&](std::size_t row) { return row == 0 ? tuning.today : tuning.changes[row - 1].worst; })
      .add("intact",
           [&](std::size_t row) {
             if (tuning.failures.empty() || !tuning.value) return Value();
             return Value(row == 0 ? tuning.todayIntact : tuning.changes[row - 1].intact);
           })
      .add("bound", [&](std::size_t /*row*/) { return tuning.bound > 0 ? tuning.bound : Value(); })
      .add("relieves", ofStep([&](const Change& change) { return describeRelief(tuning, change, names); }));
}

}  // namespace

void showSteps(Page& page, const Tuning& tuning, bool isFirst) {
  const Names names(tuning.network);
  std::vector<std::string_view> lines{"worst"};
  if (!tuning.failures.empty() && tuning.value) lines.emplace_back("intact");
  if (tuning.bound > 0) lines.emplace_back("bound");
  if (tuning.changes.empty()) return;
  page.add(stepRows(tuning, names));
  page.show({.table = "steps",
             .title = "Changes",
             .note = warningOfUnsafeSteps(tuning).empty() ? "" : "Do not stop after a step that says \"go on\".",
             .columns = {{"step", "Step"},
                         {"change", "Change"},
                         {"setting", "Setting"},
                         {"worst", tuning.failures.empty() ? "Peak" : "Worst peak", Format::Utilisation},
                         {"relieves", "It relieves", Format::Prose},
                         {"intact", "Nothing failed", Format::Utilisation},
                         {"bound", "Bound", Format::Utilisation},
                         {"commodity", "", Format::Commodity},
                         {"link", "", Format::Link}},
             .plot = {.title = "The peak after each change", .columns = lines},
             .isFirst = isFirst});
}

}  // namespace cglad::html
