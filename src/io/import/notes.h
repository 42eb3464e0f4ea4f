#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/error.h"

namespace cglad::io {

/// Warnings come in this order, since what was assumed is the likeliest to change the answer.
enum class NoteKind : std::uint8_t {
  Assumed,
  Dropped,
  Unread,  ///< Columns and attributes. All those of one file share a line.
};

/// Something that was assumed or dropped. Its warning reads `before COUNT singular-or-plural after: EXAMPLES; advice`.
struct Note {
  std::string_view before;
  std::string_view singular;
  std::string_view plural;
  std::string_view after;
  NoteKind kind = NoteKind::Assumed;
  std::string_view advice;
};

/// Gathers notes into one warning for each file and kind. A `Note` is known by its address, so it must be a constant.
class Notes {
 public:
  /// What is noted from here on is about this file.
  void setFile(std::string name) { file_ = std::move(name); }
  [[nodiscard]] const std::string& file() const { return file_; }

  /// The first example is shown.
  void count(const Note& note, std::string_view example = {}, std::size_t times = 1);
  /// Counts each name once, and shows them all.
  void name(const Note& note, std::string_view name);
  /// A warning that needs no count. It is given once, however often it is noted.
  void warn(std::string_view sentence, NoteKind kind = NoteKind::Assumed);
  /// For the builder, which tells of what it skips.
  WarningHandler asDropped();

  /// Hands over all that was noted, and forgets it.
  void flush(const WarningHandler& warn);

 private:
  struct Tally {
    std::string file;
    NoteKind kind = NoteKind::Assumed;
    const Note* note = nullptr;  ///< Null for a plain sentence.
    std::string sentence;
    std::size_t count = 0;
    std::vector<std::string> examples;
    std::set<std::string, std::less<>> names;

    /// What follows the note's `before`.
    [[nodiscard]] std::string rest() const;
  };
  Tally& tallyOf(const Note& note);

  std::string file_;
  std::vector<Tally> tallies_;
};

}  // namespace cglad::io
