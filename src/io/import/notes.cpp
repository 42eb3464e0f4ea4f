#include "io/import/notes.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.h"

namespace cglad::io {

Notes::Tally& Notes::tallyOf(const Note& note) {
  const auto found = std::ranges::find(tallies_, &note, &Tally::note);
  return found != tallies_.end() ? *found : tallies_.emplace_back(Tally{&note});
}

void Notes::count(const Note& note, std::string_view example) {
  Tally& tally = tallyOf(note);
  if (tally.count++ == 0 && !example.empty()) tally.examples.push_back(inQuotes(example));
}

void Notes::name(const Note& note, std::string_view name) {
  constexpr std::size_t kMostShown = 30;
  Tally& tally = tallyOf(note);
  if (tally.names.contains(name)) return;
  tally.names.emplace(name);
  if (tally.count++ < kMostShown) tally.examples.push_back(inQuotes(name));
}

void Notes::warn(std::string_view sentence) const {
  if (warn_) warn_(fmt::format("{}: {}", file_, sentence));
}

void Notes::flush() {
  for (const auto& [note, count, examples, names] : std::exchange(tallies_, {})) {
    std::string sentence =
        fmt::format("{} {}{}", note->before, counted(count, note->singular, note->plural), note->after);
    if (!examples.empty()) {
      sentence += fmt::format(": {}{}", fmt::join(examples, ", "), count > examples.size() ? ", ..." : "");
    }
    warn(sentence);
  }
}

}  // namespace cglad::io
