#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace cglad::io {

/// Text on its way to a file or a string.
class Output {
 public:
  using Writer = std::function<void(Output&)>;

  /// Replaces the file atomically, or leaves it as it was. A name that ends in `.gz` is compressed.
  static void toFile(const std::filesystem::path& path, const Writer& write);
  static std::string toString(const Writer& write);

  /// Has `write` write the items from `begin` up to `end`, until all `count` are done. A long list is written in pieces
  /// on all cores, with the same result.
  void inPieces(std::size_t count, const std::function<void(Output&, std::size_t begin, std::size_t end)>& write);

  Output& operator<<(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() >= kBufferSize && drain_) drain_(buffer_);
    return *this;
  }
  Output& operator<<(char letter) {
    buffer_ += letter;
    return *this;
  }
  /// The shortest digits that read back exactly.
  Output& operator<<(double number);
  Output& operator<<(std::size_t count);

 private:
  static constexpr std::size_t kBufferSize = 1U << 18U;
  std::string buffer_;
  std::function<void(std::string&)> drain_;
};

/// Writes a string in quotes.
struct JsonString {
  std::string_view text;
};
/// The same, or `null` for what is absent.
struct JsonName {
  std::optional<std::string_view> text;
};
/// Writes `null` for what is absent or unlimited.
struct JsonNumber {
  std::optional<double> number;
};
/// Writes a cell that a spreadsheet takes as text, never as a formula.
struct CsvText {
  std::string_view text;
};
/// Writes an empty cell for what is absent or unlimited.
struct CsvNumber {
  std::optional<double> number;
};

Output& operator<<(Output& out, JsonString string);
inline Output& operator<<(Output& out, JsonName name) {
  return name.text ? out << JsonString{*name.text} : out << "null";
}
Output& operator<<(Output& out, JsonNumber number);
Output& operator<<(Output& out, CsvText cell);
Output& operator<<(Output& out, CsvNumber cell);

/// Without it, Excel takes UTF-8 for the local code page.
inline constexpr std::string_view kCsvMark = "\xEF\xBB\xBF";

/// Writes `[a, b]`, calling `write` for each item.
template <class Range, class Write>
void writeList(Output& out, const Range& items, const Write& write) {
  out << '[';
  std::string_view separator;
  for (const auto& item : items) {
    out << separator;
    write(item);
    separator = ", ";
  }
  out << ']';
}

/// Writes a further member of the file's object: a list with a line for each item.
template <class Range, class Write>
void writeSection(Output& out, std::string_view key, const Range& items, const Write& write) {
  out << ",\n  \"" << key << "\": [";
  bool first = true;
  for (const auto& item : items) {
    out << (first ? "\n    " : ",\n    ");
    write(item);
    first = false;
  }
  out << (first ? "]" : "\n  ]");
}

/// The same for a list that may have millions of items. `write(out, position)` is called from several threads.
template <class Write>
void writeLongSection(Output& out, std::string_view key, std::size_t count, const Write& write) {
  out << ",\n  \"" << key << "\": [";
  out.inPieces(count, [&](Output& piece, std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) write(piece << (i == 0 ? "\n    " : ",\n    "), i);
  });
  out << (count == 0 ? "]" : "\n  ]");
}

}  // namespace cglad::io
