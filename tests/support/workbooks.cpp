#include "support/workbooks.h"

#include <fmt/format.h>
#include <zlib.h>

#include <cstddef>
#include <sstream>

namespace cglad::test {
namespace {

std::string littleEndian(std::size_t number, int bytes) {
  std::string text;
  for (int i = 0; i < bytes; ++i, number >>= 8U) text += static_cast<char>(number);
  return text;
}

std::string relationship(std::string_view id, std::string_view type, std::string_view target) {
  return fmt::format(
      R"(<Relationship Id="{}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{}" Target="{}"/>)",
      id, type, target);
}

}  // namespace

std::string zipOf(const std::vector<std::pair<std::string, std::string>>& members) {
  std::string body;
  std::string directory;
  for (const auto& [name, content] : members) {
    const uLong checksum = crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    // The version needed, then no flags, method or date; the checksum, both sizes, and the lengths of name and extras.
    const std::string about = littleEndian(10, 2) + littleEndian(0, 8) + littleEndian(checksum, 4) +
                              littleEndian(content.size(), 4) + littleEndian(content.size(), 4) +
                              littleEndian(name.size(), 2) + littleEndian(0, 2);
    directory += fmt::format("PK\x01\x02{}{}{}{}{}", littleEndian(10, 2), about, littleEndian(0, 10),
                             littleEndian(body.size(), 4), name);
    body += fmt::format("PK\x03\x04{}{}{}", about, name, content);
  }
  return body + directory + "PK\x05\x06" + littleEndian(0, 4) + littleEndian(members.size(), 2) +
         littleEndian(members.size(), 2) + littleEndian(directory.size(), 4) + littleEndian(body.size(), 4) +
         littleEndian(0, 2);
}

std::string workbookOf(const std::vector<TestSheet>& sheets, std::string_view strings, std::string_view styles,
                       std::string_view settings) {
  std::vector<std::pair<std::string, std::string>> members{
      {"_rels/.rels",
       fmt::format("<Relationships>{}</Relationships>", relationship("w", "officeDocument", "xl/workbook.xml"))},
      {"xl/sharedStrings.xml", fmt::format("<sst>{}</sst>", strings)},
      {"xl/styles.xml", fmt::format("<styleSheet>{}</styleSheet>", styles)}};
  std::string listed;
  std::string related =
      relationship("t", "sharedStrings", "sharedStrings.xml") + relationship("s", "styles", "/xl/styles.xml");
  for (const TestSheet& sheet : sheets) {
    const std::string id = fmt::format("sheet{}", members.size());
    listed += fmt::format(R"(<sheet name="{}" state="{}" r:id="{}"/>)", sheet.name,
                          sheet.isHidden ? "hidden" : "visible", id);
    related += relationship(id, "worksheet", fmt::format("worksheets/{}.xml", id));
    members.emplace_back(fmt::format("xl/worksheets/{}.xml", id),
                         fmt::format("<worksheet><sheetData>{}</sheetData></worksheet>", sheet.rows));
  }
  members.emplace_back("xl/workbook.xml", fmt::format("<workbook><sheets>{}</sheets>{}</workbook>", listed, settings));
  members.emplace_back("xl/_rels/workbook.xml.rels", fmt::format("<Relationships>{}</Relationships>", related));
  return zipOf(members);
}

std::string rowsOf(std::string_view lines) {
  std::string xml;
  std::istringstream rows{std::string(lines)};
  for (std::string row; std::getline(rows, row);) {
    xml += "<row>";
    std::istringstream cells(row);
    for (std::string cell; std::getline(cells, cell, ',');) {
      const bool isNumber = !cell.empty() && cell.front() >= '0' && cell.front() <= '9';
      xml += isNumber ? fmt::format("<c><v>{}</v></c>", cell)
                      : fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", cell);
    }
    xml += "</row>";
  }
  return xml;
}

}  // namespace cglad::test
