#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "cglad/error.h"
#include "io/files/bytes.h"
#include "io/text/encoding.h"

namespace cglad::io {

/// A stretch of the text that holds one table: a sheet of a workbook, or a section of a file.
struct Sheet {
  std::string name;
  std::size_t begin = 0;
  std::size_t end = 0;
  bool isHidden = false;
};

/// The whole text of one input in UTF-8, and the errors that point into it.
class Source {
 public:
  /// Unpacks gzip or a workbook, and decodes.
  Source(std::string_view name, std::string bytes, const EncodingOption& encoding = {});
  /// The path `-` is standard input.
  static Source load(const std::filesystem::path& path, const EncodingOption& encoding = {});

  /// Safe to print.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Never blank, and followed by `kPadding` zeros.
  [[nodiscard]] std::string_view text() const { return {text_.data(), text_.size() - kPadding}; }
  /// A workbook's, in order. Other files have none.
  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }
  [[nodiscard]] bool isWorkbook() const { return !sheets_.empty(); }
  [[nodiscard]] Sheet whole() const { return {.end = text().size()}; }
  /// Of a part of `text()`.
  [[nodiscard]] std::size_t offsetOf(std::string_view part) const {
    return static_cast<std::size_t>(part.data() - text_.data());
  }
  /// The rest of the line, quoted for a message.
  [[nodiscard]] std::string excerpt(std::size_t offset) const;

  [[noreturn]] void refuse(std::string_view cause) const;
  [[noreturn]] void refuse(std::size_t offset, std::string_view cause) const;

  /// Gives a place to the `InputError` of code that knows none.
  template <class Action>
  auto at(std::size_t offset, const Action& action) const {
    try {
      return action();
    } catch (const InputError& error) {
      refuse(offset, error.what());
    }
  }
  /// Likewise, where the fault is in no one line.
  template <class Action>
  auto inFile(const Action& action) const {
    try {
      return action();
    } catch (const InputError& error) {
      refuse(error.what());
    }
  }

 private:
  std::string name_;
  std::string text_;
  std::vector<Sheet> sheets_;
};

}  // namespace cglad::io
