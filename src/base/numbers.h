#pragma once

#include <cstddef>
#include <string>
#include <utility>

// Numbers as a person reads them.
namespace cglad {

/// Four significant digits, or all of the whole part: `75.42`, `12,346`. Infinity is `unlimited`.
std::string formatNumber(double number);

/// A number that a person may have typed, with all its digits: `2,488.32`.
std::string formatAsTyped(double number);

/// The same as `formatNumber` for two numbers that a sentence compares, with more digits where four would show them
/// as equal.
std::pair<std::string, std::string> formatApart(double one, double other);

/// `12,345`.
std::string formatCount(std::size_t count);

/// 0.931 is `93.1%`. Only what rounding alone keeps from 0 or 1 reads `0%` or `100%`.
std::string formatShare(double share);

/// The same with four digits, for a utilisation that a headline may rest on: `90.04%`.
std::string formatPeak(double utilisation);

/// `3 ms`, `1.25 s`, `2 min 5 s`.
std::string formatSeconds(double seconds);

}  // namespace cglad
