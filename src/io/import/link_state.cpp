#include "io/import/link_state.h"

#include <optional>
#include <string>

#include "io/text/words.h"

namespace cglad::io {
namespace {

std::optional<bool> statusIsUp(std::string_view text) {
  if (const std::optional<bool> isUp = findBoolean(text)) return isUp;
  // Which also takes the number off SNMP's `up(1)`.
  std::string word = lowered(text);
  std::erase_if(word, [](char letter) {
    return isDigit(letter) || std::string_view(" _-/()").find(letter) != std::string_view::npos;
  });
  if (isAmong(word,
              "up upup active activated connected online enabled live inservice inuse operational production installed "
              "deployed provisioned existing current established full"))
    return true;
  if (isAmong(word,
              "down updown downdown admindown administrativelydown lowerlayerdown notpresent dormant shutdown disabled "
              "errdisabled notconnect notconnected disconnected offline inactive failed outofservice suspended "
              "decommissioned decommissioning deprovisioned deprovisioning retired removed deleted cancelled canceled "
              "terminated ceased planned proposed future ordered provisioning staged underconstruction"))
    return false;
  return std::nullopt;
}

/// In RFC 2863, 1 is up and 4 is unknown.
bool isSnmpsDown(std::string_view text) { return isAmong(asName(text), "2 3 5 6 7"); }

}  // namespace

bool fitsStatus(std::string_view text) { return statusIsUp(text).has_value(); }
bool fitsPortStatus(std::string_view text) { return fitsStatus(text) || isSnmpsDown(text); }

bool saysDown(const Field& state, std::string_view text) {
  if (state.key == field::kDisabled.key) return findBoolean(text).value_or(false);
  return isSnmpsDown(text) || !statusIsUp(text).value_or(true);
}

}  // namespace cglad::io
