#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "cglad/tune.h"
#include "model/naming/changes.h"
#include "model/naming/names.h"

// What the summary and the page both say about a tuning. Sentences are plain text, safe for a terminal. All but
// `headline` need a tuning that has a `value`.
namespace cglad {

/// Without a full stop, as in `5 changes lower the worst peak from 132% to 100%`.
std::string headline(const Tuning& tuning);

/// What the changes do and how far that is from the bound, or why there are none.
std::vector<std::string> explanationOf(const Tuning& tuning, const Names& names);

/// `metric 20 → 30`, or `via Denver`.
std::string describeSetting(const Change& change, const ChangeNames& names);

/// `Denver → Phoenix if Dallas – Houston fails, at 20:00`. Empty for a change that only prepares the way.
std::string describeRelief(const Tuning& tuning, const Change& change, const Names& names);

/// Whether it keeps the guarantee, and the worst peak is no higher than today's.
bool isSafeStop(const Tuning& tuning, const Change& change);
/// After which steps one must not stop. Empty if there are none.
std::string warningOfUnsafeSteps(const Tuning& tuning);

/// Positions in `Tuning::failures`, the highest peak first.
std::vector<std::size_t> worsenedFailures(const Tuning& tuning);
/// Those that no routing can fit, the highest bound first.
std::vector<std::size_t> hopelessFailures(const Tuning& tuning);

/// What to do next. It may be empty.
std::string adviceOn(const Tuning& tuning);

}  // namespace cglad
