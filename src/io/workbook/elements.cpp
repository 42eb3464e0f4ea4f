#include "io/workbook/elements.h"

#include <algorithm>
#include <new>
#include <string>

#include "cglad/error.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::size_t kLargestElement = 20'000'000;

[[noreturn]] void refuseBrokenXml() {
  throw InputError("the workbook's XML is damaged; save it again, or save the sheet as CSV");
}

std::string_view withoutPrefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Just past the `>` of the tag that starts at `open`. An attribute's value may hold that character too.
std::size_t endOfTag(std::string_view xml, std::size_t open) {
  for (std::size_t at = open; at < xml.size(); ++at) {
    if (xml[at] == '>') return at + 1;
    if (xml[at] == '"' || xml[at] == '\'') at = std::min(xml.find(xml[at], at + 1), xml.size());
  }
  refuseBrokenXml();
}

std::size_t endOfElement(std::string_view xml, std::size_t open, std::string_view tag) {
  const std::size_t content = endOfTag(xml, open);
  if (xml[content - 2] == '/') return content;
  const std::string closing = std::string("</").append(tag);
  const std::size_t close = xml.find(closing, content);
  if (close == kNowhere) refuseBrokenXml();
  return endOfTag(xml, close);
}

}  // namespace

void forEachElement(std::string_view xml, std::string_view name, const std::function<void(pugi::xml_node)>& visit) {
  const auto endsName = [](char letter) { return isSpace(letter) || letter == '>' || letter == '/' || letter == '<'; };
  pugi::xml_document document;
  for (std::size_t open = xml.find('<'); open != kNowhere; open = xml.find('<', open + 1)) {
    const std::string_view rest = xml.substr(open + 1);
    if (rest.starts_with("!--")) {
      open = xml.find("-->", open);
      if (open == kNowhere) refuseBrokenXml();
      continue;
    }
    const std::string_view tag(rest.begin(), std::ranges::find_if(rest, endsName));
    if (withoutPrefix(tag) != name) continue;
    const std::size_t end = endOfElement(xml, open, tag);
    if (end - open > kLargestElement) throw InputError("a row or other element is larger than the limit of 20 MB");
    const pugi::xml_parse_result result = document.load_buffer(
        xml.data() + open, end - open, pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) refuseBrokenXml();
    visit(document.document_element());
    open = end - 1;
  }
}

bool isCalled(pugi::xml_node element, std::string_view name) { return withoutPrefix(element.name()) == name; }

pugi::xml_node childCalled(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return isCalled(child, name); });
}

std::string_view attributeCalled(pugi::xml_node element, std::string_view name) {
  return element.find_attribute([&](pugi::xml_attribute one) { return withoutPrefix(one.name()) == name; }).value();
}

}  // namespace cglad::io
