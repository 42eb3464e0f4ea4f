#include "io/import/channels.h"

#include <algorithm>
#include <map>
#include <string>

#include "io/import/cell_values.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr Note kRespelt{"took", "channel", "channels", " for another spelling of an earlier one"};
constexpr Note kRadiosAlone{"ignored the radios of", "link", "links", " with no channel", NoteKind::Dropped};
constexpr Note kWireless{"took",
                         "link",
                         "links",
                         " with a channel to be wireless, and to share the air",
                         NoteKind::Assumed,
                         "if the channels are something else, give --column channel="};

/// In lower case, and where it is a number, without a word before it, leading zeros, or a fraction of 0.
std::string plainChannel(std::string_view stated) {
  std::string lower = lowered(stated);
  const std::size_t digits = std::min(lower.find_first_of("0123456789"), lower.size());
  std::string word = lower.substr(0, digits);
  std::erase_if(word, [](char letter) { return letter == ' ' || letter == '.' || letter == '-' || letter == '_'; });
  std::string_view number = asName(std::string_view(lower).substr(digits));
  if (number.empty() || !std::ranges::all_of(number, isDigit) || !(word.empty() || isAmong(word, "ch chan channel")))
    return lower;
  number.remove_prefix(std::min(number.find_first_not_of('0'), number.size() - 1));
  return std::string(number);
}

}  // namespace

void settleChannels(ImportedLinks& links, Notes& notes) {
  std::map<std::string, std::string> spellings;
  for (ImportedLink& link : links) {
    LinkSpec& spec = link.spec;
    for (std::string* radio : {&spec.sourceRadio, &spec.targetRadio}) {
      if (*radio == "-") radio->clear();
    }
    if (spec.channel.empty() && spec.sourceRadio.empty() && spec.targetRadio.empty()) continue;
    const std::string plain = plainChannel(trimmed(spec.channel));
    if (plain.empty() || isAmong(plain, "- none null nan n/a na wired wire cable fibre fiber ethernet")) {
      if (!spec.sourceRadio.empty() || !spec.targetRadio.empty()) notes.count(kRadiosAlone, spec.id);
      for (std::string* text : {&spec.channel, &spec.sourceRadio, &spec.targetRadio}) text->clear();
      continue;
    }
    const bool isNumber = std::ranges::all_of(plain, isDigit);
    const std::string own(asName(trimmed(spec.channel)));
    spec.channel = spellings.try_emplace(plain, isNumber ? plain : own).first->second;
    if (spec.channel != own && !isNumber) notes.name(kRespelt, own);
    if (!link.isKnownWireless) notes.count(kWireless);
  }
}

}  // namespace cglad::io
