#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.h"
#include "io/native/native.h"

namespace cglad::io {

std::size_t checkFormat(JsonDocument& document, std::string_view format) {
  const std::size_t newest = format == kPlanFormat ? kPlanVersion : kFileVersion;
  std::size_t version = newest;
  const auto checkName = [&](const JsonValue& stated) {
    if (stated.string() != format) {
      stated.refuse(fmt::format("the format is {}, but a {} file is needed here", inQuotes(stated.text()), format));
    }
  };
  const auto checkVersion = [&](const JsonValue& stated) {
    const double number = stated.number();
    if (number > static_cast<double>(newest)) {
      stated.refuse(fmt::format("version {} is newer than this program reads ({}); update cglad", number, newest));
    }
    if (number < 1 || number != std::floor(number)) {
      stated.refuse(fmt::format("there is no version {}; write {}", number, newest));
    }
    version = static_cast<std::size_t>(number);
  };
  document.peek({{"format", checkName}, {"version", checkVersion}});
  return version;
}

ResultKind checkResultKind(JsonDocument& document) {
  // In the order of `ResultKind`.
  constexpr std::array kFormats{kSolutionFormat, kPlanFormat, kTuningFormat, kEstimateFormat};
  std::size_t kind = 0;
  const auto readKind = [&](const JsonValue& stated) {
    kind = static_cast<std::size_t>(std::ranges::find(kFormats, stated.string()) - kFormats.begin());
    if (kind < kFormats.size()) return;
    stated.refuse(fmt::format("the format is {}, but a {} file is needed here", inQuotes(stated.text()),
                              fmt::join(kFormats, " or ")));
  };
  document.peek({{"format", readKind}});
  checkFormat(document, kFormats.at(kind));
  return static_cast<ResultKind>(kind);
}

}  // namespace cglad::io
