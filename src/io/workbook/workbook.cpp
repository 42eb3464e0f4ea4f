#include "io/workbook/workbook.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <utility>

#include "base/text.h"
#include "io/text/words.h"
#include "io/workbook/archive.h"
#include "io/workbook/elements.h"
#include "io/workbook/number_formats.h"
#include "io/workbook/sheet_writer.h"

namespace cglad::io {
namespace {

constexpr std::size_t kMostSheets = 10'000;

/// How one part of the workbook refers to another.
struct Relationship {
  std::string type;  ///< The last word of its address, such as `worksheet`.
  std::string part;
};

/// By id. The empty `part` is the whole package.
std::map<std::string, Relationship> relationshipsOf(Archive& archive, const std::filesystem::path& part) {
  const std::filesystem::path folder = part.parent_path();
  std::map<std::string, Relationship> found;
  const std::string xml = archive.read(folder / "_rels" / (part.filename().string() + ".rels")).value_or("");
  forEachElement(xml, "Relationship", [&](pugi::xml_node element) {
    checkWorkbookCount(found.size(), 2 * kMostSheets, "parts");
    const std::string_view type = element.attribute("Type").value();
    const std::filesystem::path target = folder / element.attribute("Target").value();
    found[element.attribute("Id").value()] = {std::string(type.substr(type.rfind('/') + 1)),
                                              target.lexically_normal().relative_path()};
  });
  return found;
}

std::string partOfType(const std::map<std::string, Relationship>& relationships, std::string_view type) {
  const auto found = std::ranges::find_if(relationships, [&](const auto& entry) { return entry.second.type == type; });
  return found == relationships.end() ? "" : found->second.part;
}

}  // namespace

WorkbookText workbookAsText(std::string_view bytes) {
  Archive archive(bytes);
  const std::string main = partOfType(relationshipsOf(archive, ""), "officeDocument");
  const std::string contents = main.ends_with(".xml") ? archive.read(main).value_or("") : "";
  const auto related = relationshipsOf(archive, main);
  if (contents.empty() || partOfType(related, "worksheet").empty()) {
    throw InputError("this archive is no .xlsx workbook; save it as one, or as CSV, or unpack it");
  }
  bool countsFrom1904 = false;
  forEachElement(contents, "workbookPr",
                 [&](pugi::xml_node element) { countsFrom1904 = element.attribute("date1904").as_bool(); });
  // Libraries that write formulas without calculating them leave this word for the spreadsheet that opens the file.
  bool isUncalculated = false;
  forEachElement(contents, "calcPr", [&](pugi::xml_node element) {
    isUncalculated = element.attribute("fullCalcOnLoad").as_bool() || !element.attribute("calcCompleted").as_bool(true);
  });

  WorkbookText workbook;
  const auto partCalled = [&](std::string_view type) { return archive.read(partOfType(related, type)).value_or(""); };
  SheetWriter writer(workbook.text, partCalled("sharedStrings"), NumberFormats(partCalled("styles"), countsFrom1904),
                     isUncalculated);
  forEachElement(contents, "sheet", [&](pugi::xml_node element) {
    const auto found = related.find(std::string(attributeCalled(element, "id")));
    if (found != related.end() && found->second.type != "worksheet") return;
    checkWorkbookCount(workbook.sheets.size() + 1, kMostSheets, "sheets");
    Sheet sheet{.name = printable(element.attribute("name").value()),
                .begin = workbook.text.size(),
                .isHidden = isAmong(element.attribute("state").value(), "hidden veryHidden")};
    try {
      const std::optional<std::string> xml = found == related.end() ? std::nullopt : archive.read(found->second.part);
      if (!xml) throw InputError("the workbook lacks its cells; save it again");
      writer.write(*xml);
    } catch (const InputError& error) {
      throw InputError(fmt::format("sheet {}: {}", inQuotes(sheet.name), error.what()));
    }
    sheet.end = workbook.text.size();
    workbook.sheets.push_back(std::move(sheet));
  });
  if (!isValidUtf8(workbook.text)) throw InputError("the workbook's text is not valid UTF-8; save it again");
  return workbook;
}

}  // namespace cglad::io
