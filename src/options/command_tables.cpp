#include <algorithm>
#include <iterator>

#include "cglad/estimate.h"
#include "cglad/export.h"
#include "cglad/failures.h"
#include "cglad/simulate.h"
#include "cglad/solve.h"
#include "cglad/tune.h"
#include "cglad/upgrade.h"
#include "options/rows.h"

// clang-format off
namespace cglad {
namespace {

using options::kFromOne;
using options::Range;
using options::row;
using options::wordsUpTo;

constexpr Range kShare{[](double x) { return x >= 1 / kLargestNumber && x <= 1; }, "a number from 1e-15 to 1"};

OptionRow alphaRow(double& alpha) {
  return row(alpha, {.name = "alpha", .type = OptionType::Number, .valueName = "A",
      .help = "The share of each capacity that may be used, in (0, 1] (default 1)", .range = kShare});
}

OptionRow gapRow(double& gap) {
  return row(gap, {.name = "gap", .type = OptionType::Number, .valueName = "G",
      .help = "The relative gap that counts as optimal (default 1e-7)",
      .range = {[](double x) { return x >= 0 && x < 1; }, "a number from 0 to below 1"}});
}

OptionRow timeLimitRow(double& seconds) {
  return row(seconds, {.name = "time_limit", .type = OptionType::Number, .valueName = "S",
      .help = "Stop after S seconds in all, and keep the best so far",
      .range = {[](double x) { return x >= 0; }, "0 or more seconds"}});
}

OptionRow failureKindsRow(std::vector<FailureKind>& kinds, std::string_view name, std::string_view help) {
  return row(kinds, {.name = name, .type = OptionType::Words, .valueName = "WHAT", .help = help,
      .choices = wordsUpTo(FailureKind::Risks)});
}

/// The word `none` stands for an empty list, since an absent one is the default.
OptionRow survivedOrNoneRow(std::optional<std::vector<FailureKind>>& kinds) {
  options::Spec spec{.name = "survive", .type = OptionType::Words, .valueName = "WHAT",
      .help = "Hold after every single failure of links, nodes, technologies or risks, or none (default: links and "
              "risks)", .choices = wordsUpTo(FailureKind::Risks)};
  spec.choices.emplace_back("none");
  OptionRow bound = row(kinds, spec);
  bound.get = [&kinds, get = bound.get] { return kinds && kinds->empty() ? std::vector<std::string>{"none"} : get(); };
  bound.set = [&kinds, set = bound.set](const OptionValue& value) {
    const auto& words = std::get<std::vector<std::string>>(value);
    if (std::ranges::count(words, "none") == 0) return set(value);
    if (words.size() > 1) throw InputError("--survive none leaves no room for other kinds; give either");
    kinds.emplace();
  };
  return bound;
}

OptionRow changeRow(std::vector<ChangeKind>& kinds) {
  return row(kinds, {.name = "change", .type = OptionType::Words, .valueName = "WHAT",
      .help = "What may change: policies (default) or metrics; or for tune, channels",
      .choices = wordsUpTo(ChangeKind::Channels)});
}

OptionRow maxChangesRow(std::optional<double>& most) {
  return row(most, {.name = "max_changes", .type = OptionType::CountOrAll, .valueName = "N|all",
      .help = "Change at most N policies and metrics (default 20)",
      .range = {[](double x) { return x == kUnlimited || isCount(x); }, "a whole number from 0 to 1e9, or all"}});
}

template <class Member>
OptionRow policySegmentsRow(Member& segments) {
  return row(segments, {.name = "segments", .type = OptionType::Count, .valueName = "K",
      .help = "Give a policy at most K segments (default 2)", .range = kFromOne});
}

}  // namespace

OptionRow threadsRow(int& threads) {
  return row(threads, {.name = "threads", .type = OptionType::Count, .valueName = "N",
      .help = "Use at most N threads (default: all cores)", .range = options::kFromZero});
}

OptionTable optionTable(SolveOptions& options) {
  using enum OptionType;
  return {
      row(options.objective, {.name = "objective", .type = Word, .valueName = "O",
          .help = "throughput (default), congestion, cost or fair", .choices = wordsUpTo(Objective::Fair)}),
      alphaRow(options.alpha),
      row(options.method, {.name = "method", .type = Word, .valueName = "M",
          .help = "auto (default); for throughput, solve also has the paper's cglad, cgbb, cgdb and vilbas",
          .choices = wordsUpTo(Method::Vilbas)}),
      gapRow(options.gap),
      timeLimitRow(options.timeLimit),
      threadsRow(options.threads),
      row(options.thenDelay, {.name = "then_delay",
          .help = "Among optimal routings, take the one of least total delay"}),
      row(options.maxRoutes, {.name = "max_routes", .type = Count, .valueName = "K",
          .help = "Give no commodity more than K routes; the gap says what that may cost, and a time limit is spent "
                  "on improving them", .range = kFromOne}),
      row(options.segments, {.name = "segments", .type = Count, .valueName = "K",
          .help = "Route by lists of at most K segments, which follow the shortest paths; not for fair",
          .range = kFromOne}),
      row(options.start, {.name = "start", .type = Solution, .valueName = "SOLUTION",
          .help = "Start from an earlier solution's routes and prices"}),
  };
}

OptionTable optionTable(std::vector<FailureKind>& kinds, SolveOptions& options) {
  OptionTable table{failureKindsRow(kinds, "fail", "links, technologies, nodes or risks")};
  table.front().required = true;
  std::ranges::move(optionTable(options), std::back_inserter(table));
  return table;
}

OptionTable optionTable(SimulateOptions& options) {
  using enum OptionType;
  return {
      failureKindsRow(options.failures, "fail", "Try every single failure of links, nodes, technologies or risks"),
      row(options.atOnce, {.name = "at_once", .type = Count, .valueName = "1|2",
          .help = "With 2, try every pair of those failures too",
          .range = {[](double x) { return x == 1 || x == 2; }, "1 or 2"}}),
      row(options.installed, {.name = "solution", .type = Solution, .valueName = "FILE",
          .help = "Install this solution's routes first, and follow them through every period and failure"}),
      row(options.against, {.name = "against", .type = Network, .valueName = "NETWORK",
          .help = "Simulate this earlier version of the network too, and show what differs"}),
      row(options.best, {.name = "best",
          .help = "Do not solve for the least peak that any routing could have", .flag = "--no-best"}),
      timeLimitRow(options.timeLimit),
      threadsRow(options.threads),
  };
}

OptionTable optionTable(UpgradeOptions& options) {
  using enum OptionType;
  return {
      failureKindsRow(options.survive, "survive",
          "Fit after every single failure of links, nodes, technologies or risks too"),
      alphaRow(options.alpha),
      row(options.intactAlpha, {.name = "intact_alpha", .type = Number, .valueName = "A",
          .help = "The same while nothing has failed (default: --alpha)", .range = kShare}),
      row(options.routing, {.name = "routing", .type = Word, .valueName = "igp|tuned|best",
          .help = "Plan for shortest paths (default if any link has a metric), for those with a few changes, or "
                  "for the best routing",
          .choices = wordsUpTo(PlannedRouting::Tuned)}),
      changeRow(options.change),
      maxChangesRow(options.maxChanges),
      policySegmentsRow(options.segments),
      row(options.fractional, {.name = "fractional",
          .help = "Allow parts of modules, for a bound that prices alone prove"}),
      gapRow(options.gap),
      timeLimitRow(options.timeLimit),
      threadsRow(options.threads),
  };
}

OptionTable optionTable(TuneOptions& options) {
  using enum OptionType;
  return {
      changeRow(options.change),
      survivedOrNoneRow(options.survive),
      maxChangesRow(options.maxChanges),
      row(options.target, {.name = "target", .type = Number, .valueName = "U",
          .help = "Count utilisations below U as equal, and then prefer fewer changes", .range = options::kAmount}),
      row(options.intactAlpha, {.name = "intact_alpha", .type = Number, .valueName = "A",
          .help = "While nothing has failed, let a period's peak rise up to A (default 0.8)", .range = kShare}),
      policySegmentsRow(options.segments),
      row(options.perPeriod, {.name = "per_period", .type = Count, .valueName = "N",
          .help = "Let policies differ by period, with at most N segments coming or going from each to the next; "
                  "--max-changes is then all by default", .range = options::kFromZero}),
      row(options.symmetric, {.name = "symmetric",
          .help = "Give both directions of a circuit one metric, as one change"}),
      row(options.channels, {.name = "channels", .type = Words, .valueName = "LIST",
          .help = "With --change channels, those of which each cell gets one, as in 36,40,44"}),
      timeLimitRow(options.timeLimit),
      threadsRow(options.threads),
  };
}

OptionTable optionTable(EstimateOptions& options) {
  using enum OptionType;
  return {
      failureKindsRow(options.failures, "fail",
          "Try every single failure of links, nodes, technologies or risks, and prove how bad the worst can be"),
      row(options.tolerance, {.name = "tolerance", .type = Number, .valueName = "T",
          .help = "The share of a counter by which the true load may differ from it (default 0.03)",
          .range = {[](double x) { return x >= 0 && x <= 1; }, "a number from 0 to 1"}}),
      row(options.against, {.name = "against", .type = Network, .valueName = "TRAFFIC",
          .help = "Compare the estimate with this true traffic"}),
      timeLimitRow(options.timeLimit),
      threadsRow(options.threads),
  };
}

OptionTable optionTable(ExportOptions& options) {
  using enum OptionType;
  return {
      row(options.to, {.name = "to", .type = Word, .valueName = "KIND",
          .help = "linux: policy rules and routes, for ip -batch; frr: SR-TE policies, for vtysh -f",
          .choices = wordsUpTo(ExportTarget::Frr), .required = true}),
      row(options.folder, {.name = "folder", .type = Path, .valueName = "FOLDER",
          .help = "The folder for the routers' files; made if it is missing",
          .flag = "-o,--output", .required = true}),
      row(options.force, {.name = "force",
          .help = "Export even routes that overload another period or a failure, or count on transit"}),
      threadsRow(options.threads),
  };
}

}  // namespace cglad
// clang-format on
