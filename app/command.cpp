#include "command.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

#include "cglad/error.h"

namespace cglad::app {
namespace {

template <typename Number>
bool parseWhole(std::string_view text, Number& number) {
  const char* const last = std::to_address(text.end());
  const auto [end, error] = std::from_chars(std::to_address(text.begin()), last, number);
  return error == std::errc() && end == last;
}

}  // namespace

ExitCode exitCode(Status status) {
  if (status == Status::Infeasible || status == Status::Unbounded) return ExitCode::NoOptimum;
  return status == Status::Stopped ? ExitCode::Stopped : ExitCode::Success;
}

double parseNumber(std::string_view text) {
  double number = 0;
  if (!parseWhole(text, number) || !std::isfinite(number)) {
    throw InputError(fmt::format("\"{}\" is not a number; write it as in 1500, 0.8 or 1e-4", text));
  }
  return number;
}

std::uint64_t parseCount(std::string_view text, std::uint64_t most) {
  std::uint64_t count = 0;
  if (!parseWhole(text, count) || count > most) {
    throw InputError(fmt::format("\"{}\" is not a whole number from 0 to {}", text, most));
  }
  return count;
}

Setter setFlag(bool& target) {
  return [&target](const std::string&) { target = true; };
}

Setter setPath(std::string& target) {
  return [&target](const std::string& text) {
    if (text.empty()) throw InputError("the file name is empty");
    target = text;
  };
}

}  // namespace cglad::app
