#include "io/text/source.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "io/text/words.h"
#include "io/workbook/workbook.h"

namespace cglad::io {

Source::Source(std::string_view name, std::string bytes, const EncodingOption& encoding) : name_(printable(name)) {
  bytes = unpacked(name_, std::move(bytes));
  if (isZip(bytes)) {
    WorkbookText workbook = inFile([&] { return workbookAsText(bytes); });
    text_ = std::move(workbook.text);
    sheets_ = std::move(workbook.sheets);
  } else {
    text_ = toUtf8(name_, std::move(bytes), encoding);
  }
  if (text_.find_first_not_of(kSpaces) == std::string::npos) refuse("the file is empty");
  text_.append(kPadding, '\0');
}

Source Source::load(const std::filesystem::path& path, const EncodingOption& encoding) {
  const std::string name = path == "-" ? "<stdin>" : path.string();
  return {name, readBytes(printable(name), path), encoding};
}

std::string Source::excerpt(std::size_t offset) const {
  const std::string_view rest = text().substr(std::min(offset, text().size()), 200);
  std::string line(trimmed(rest.substr(0, rest.find_first_of("\r\n"))));
  if (isWorkbook()) {
    std::erase(line, '"');
    std::ranges::replace(line, '\t', ',');
  }
  return inQuotes(line);
}

void Source::refuse(std::string_view cause) const { throw InputError(fmt::format("{}: {}", name_, cause)); }

void Source::refuse(std::size_t offset, std::string_view cause) const {
  for (const Sheet& sheet : sheets_) {
    if (offset >= sheet.end) continue;
    const std::size_t row = lineAt(text().substr(sheet.begin), offset - sheet.begin);
    throw InputError(fmt::format("{}[{}]:{}: {}", name_, sheet.name, row, cause));
  }
  throw InputError(fmt::format("{}:{}: {}", name_, lineAt(text(), offset), cause));
}

}  // namespace cglad::io
