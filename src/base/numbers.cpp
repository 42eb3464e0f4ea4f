#include "base/numbers.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace cglad {
namespace {

std::string withDecimals(double number, int decimals) {
  std::string text = fmt::format("{:.{}f}", std::abs(number), decimals);
  std::size_t whole = std::min(text.find('.'), text.size());
  if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  for (; whole > 3; whole -= 3) text.insert(whole - 3, 1, ',');
  return fmt::format("{}{}", number < 0 ? "-" : "", text);
}

constexpr int kReadableDigits = 4;
constexpr int kTypedDigits = 7;

/// A hair more, so that halves round up as they do on the page.
double inPercent(double share) { return 100 * share * (1 + 1e-12); }

std::string withDigits(double number, int digits) {
  if (number == 0) return "0";
  if (std::isinf(number) && number > 0) return "unlimited";
  const double size = std::abs(number);
  if (!(size >= 1e-4 && size < 1e15)) return fmt::format("{:.{}g}", number, digits);
  return withDecimals(number, std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(size)))));
}

}  // namespace

std::string formatNumber(double number) { return withDigits(number, kReadableDigits); }

std::string formatAsTyped(double number) { return withDigits(number, kTypedDigits); }

std::pair<std::string, std::string> formatApart(double one, double other) {
  constexpr int kMostDigits = 15;
  int digits = kReadableDigits;
  while (one != other && digits < kMostDigits && withDigits(one, digits) == withDigits(other, digits)) ++digits;
  return {withDigits(one, digits), withDigits(other, digits)};
}

std::string formatCount(std::size_t count) { return fmt::format("{}", fmt::group_digits(count)); }

std::string formatShare(double share) {
  constexpr double kRounding = 1e-7;
  const double percent = inPercent(share);
  if (!(std::abs(percent) < 1e6) || (percent != 0 && std::abs(percent) < 0.1)) return fmt::format("{:.2g}%", percent);
  int decimals = percent < 1000 ? 1 : 0;
  const double offFull = std::abs(percent - 100);
  while (offFull > 100 * kRounding && offFull < std::pow(10.0, -decimals)) ++decimals;
  return withDecimals(percent, decimals) + "%";
}

std::string formatPeak(double utilisation) {
  const std::string text = formatNumber(inPercent(utilisation)) + "%";
  return text == "100%" ? formatShare(utilisation) : text;
}

std::string formatSeconds(double seconds) {
  if (seconds < 0.01) return fmt::format("{:.1f} ms", 1000 * seconds);
  if (seconds < 1) return fmt::format("{:.0f} ms", 1000 * seconds);
  if (seconds < 120) return fmt::format("{:.3g} s", seconds);
  const double whole = std::round(seconds);
  return fmt::format("{:.0f} min {:.0f} s", std::floor(whole / 60), std::fmod(whole, 60));
}

}  // namespace cglad
