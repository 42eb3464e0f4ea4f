#include "io/import/fields.h"

#include <array>

#include "base/text.h"
#include "io/import/link_state.h"
#include "io/text/words.h"

namespace cglad::io {

std::optional<bool> saysTwoWay(std::string_view word) {
  std::string plain = lowered(word);
  std::erase_if(plain, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
  if (isAmong(plain,
              "undirected mutual bidirectional twoway both bothways duplex fullduplex bi bidir <> a<>b a<>z \u2194"))
    return true;
  if (isAmong(plain, "directed unidirectional oneway simplex uni unidir > a>b a>z \u2192")) return false;
  return std::nullopt;
}

void checkColumnKey(std::string_view key) {
  using namespace field;
  constexpr std::array kColumnKeys{kSource.key,        kTarget.key,        kLinkId.key,
                                   kTechnology.key,    kCapacity.key,      kReverseCapacity.key,
                                   kDelay.key,         kDistance.key,      kOverhead.key,
                                   kCost.key,          kBidirectional.key, kDirected.key,
                                   kDirection.key,     kReverse.key,       kCircuit.key,
                                   kDemand.key,        kMaxDelay.key,      kWeight.key,
                                   kTime.key,          kLabel.key,         kTransit.key,
                                   kLatitude.key,      kLongitude.key,     kMetric.key,
                                   kRisks.key,         kTags.key,          kUpgrades.key,
                                   kMaxUpgrades.key,   kMaxHops.key,       kAvoid.key,
                                   kSourceAddress.key, kTargetAddress.key, kLinkSid.key,
                                   kAddress.key,       kMaxSegments.key,   kPolicy.key,
                                   kReverseMetric.key, kDown.key,          kSourcePort.key,
                                   kTargetPort.key,    kStatus.key,        kOperStatus.key,
                                   kAdminStatus.key,   kEnabled.key,       kDisabled.key,
                                   kChannel.key,       kSourceRadio.key,   kTargetRadio.key,
                                   kMembers.key,       kHears.key};
  if (isAmong(key, kCounterKeys)) return;
  choose("--column key", key, kColumnKeys);
}

}  // namespace cglad::io
