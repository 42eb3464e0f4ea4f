#include "io/table/labels.h"

#include <algorithm>
#include <string>
#include <vector>

#include "io/import/headers.h"
#include "io/text/spelling.h"
#include "io/text/words.h"
#include "io/time/moment.h"
#include "model/addressing/addresses.h"

namespace cglad::io {
namespace {

constexpr std::size_t kLongestLabel = 60;

constexpr std::string_view kMonthsAndDays =
    "jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july august september "
    "october november december mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday "
    "morning noon afternoon evening night";
/// Words that stand beside a time's numbers. R puts an X before a header that starts with a digit.
constexpr std::string_view kBesideTimes =
    "t h d w q y x z am pm utc gmt + hr hour day week wk month quarter year fy period time slot";
constexpr std::string_view kAboutDemands = "demand traffic load rate bandwidth bw volume peak forecast at in";

}  // namespace

bool isTotal(std::string_view label) {
  if (label.size() > kLongestLabel) return false;
  if (label == "\u03A3" || label == "\u2211") return true;
  // Every row of a table is asked, so most are turned away before they are cut into words.
  const std::string lower = lowered(label);
  const auto holds = [&](std::string_view stem) { return lower.find(stem) != std::string::npos; };
  return (holds("tota") || holds("sum") || holds("gesamt")) &&
         hasWord(label, "total subtotal sum summe gesamt gesamtsumme gesamtergebnis totaal totale");
}

bool namesATime(std::string_view label) {
  if (label.size() > kLongestLabel) return false;
  if (findMoment(label)) return true;
  std::string withoutUnit;
  const std::string plain = narrowed(label);
  for (const std::string_view part : split(plain, " _()[]")) {
    // A prefix or a community is all numbers too.
    const bool isNoClock = part.find(':') != std::string_view::npos && std::ranges::any_of(part, isDigit) &&
                           findMoment(part).value_or(Moment{.isDoubtful = true}).isDoubtful;
    if (IpPrefix::parse(part) || isNoClock) return false;
    if (part.size() <= 2 || !findUnit(Dimension::Rate, part)) withoutUnit.append(part).append(" ");
  }
  bool hasTime = false;
  for (const std::string& word : wordsOf(withoutUnit)) {
    const bool isTime = std::ranges::all_of(word, isDigit) || isAmong(word, kMonthsAndDays);
    if (!isTime && !isAmong(word, kBesideTimes) && !isAmong(word, kAboutDemands)) return false;
    hasTime = hasTime || isTime;
  }
  return hasTime;
}

bool namesMonthOrDay(std::string_view label) { return namesATime(label) && hasWord(label, kMonthsAndDays); }

}  // namespace cglad::io
