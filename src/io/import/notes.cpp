#include "io/import/notes.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>

#include "base/text.h"

namespace cglad::io {

Notes::Tally& Notes::tallyOf(const Note& note) {
  const auto found =
      std::ranges::find_if(tallies_, [&](const Tally& one) { return one.note == &note && one.file == file_; });
  return found != tallies_.end() ? *found : tallies_.emplace_back(Tally{file_, note.kind, &note});
}

void Notes::count(const Note& note, std::string_view example, std::size_t times) {
  Tally& tally = tallyOf(note);
  if (tally.count == 0 && !example.empty()) tally.examples.push_back(inQuotes(example));
  tally.count += times;
}

void Notes::name(const Note& note, std::string_view name) {
  constexpr std::size_t kMostShown = 30;
  Tally& tally = tallyOf(note);
  if (tally.names.contains(name)) return;
  tally.names.emplace(name);
  if (tally.count++ < kMostShown) tally.examples.push_back(inQuotes(name));
}

void Notes::warn(std::string_view sentence, NoteKind kind) {
  if (std::ranges::any_of(tallies_, [&](const Tally& one) { return one.sentence == sentence && one.file == file_; }))
    return;
  tallies_.push_back({.file = file_, .kind = kind, .sentence = std::string(sentence)});
}

WarningHandler Notes::asDropped() {
  return [this](const std::string& sentence) { warn(sentence, NoteKind::Dropped); };
}

std::string Notes::Tally::rest() const {
  std::string text = counted(count, note->singular, note->plural).append(note->after);
  if (!examples.empty())
    text += fmt::format(": {}{}", fmt::join(examples, ", "), count > examples.size() ? ", ..." : "");
  if (!note->advice.empty()) text += fmt::format("; {}", note->advice);
  return text;
}

void Notes::flush(const WarningHandler& warn) {
  std::vector<Tally> tallies;
  for (const NoteKind kind : {NoteKind::Assumed, NoteKind::Dropped, NoteKind::Unread}) {
    std::ranges::copy_if(tallies_, std::back_inserter(tallies), [&](const Tally& one) { return one.kind == kind; });
  }
  tallies_.clear();
  if (!warn) return;
  std::vector<std::string> lines;
  const Tally* last = nullptr;
  for (const Tally& tally : tallies) {
    if (tally.note == nullptr) {
      lines.push_back(fmt::format("{}: {}", tally.file, tally.sentence));
    } else if (last != nullptr && last->kind == NoteKind::Unread && last->file == tally.file) {
      lines.back() += fmt::format("; {}", tally.rest());
    } else {
      lines.push_back(fmt::format("{}: {} {}", tally.file, tally.note->before, tally.rest()));
    }
    last = &tally;
  }
  for (const std::string& line : lines) warn(line);
}

}  // namespace cglad::io
