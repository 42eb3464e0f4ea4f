#include "io/xml/xml.h"

#include <fmt/format.h>

#include <algorithm>
#include <new>
#include <string>

#include "base/text.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

bool isText(pugi::xml_node node) { return node.type() == pugi::node_pcdata || node.type() == pugi::node_cdata; }

/// A comment or a CDATA section within a value leaves it in pieces, of which pugixml would give only the first.
void joinPiecesOfText(pugi::xml_node element) {
  pugi::xml_node first = element.first_child();
  if (!isText(first) || !isText(first.next_sibling())) return;
  std::string text = first.value();
  while (isText(first.next_sibling())) {
    text += first.next_sibling().value();
    element.remove_child(first.next_sibling());
  }
  first.set_value(text.c_str());
}

class Tidier : public pugi::xml_tree_walker {
 public:
  explicit Tidier(const Source& source) : source_(source) {}

  bool for_each(pugi::xml_node& node) override {
    // pugixml expands no declared entity, so its name would pass for the text.
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
      source_.refuse(offsetOf(node), "the file declares XML entities, which are never expanded; write their text out");
    }
    if (node.type() != pugi::node_element) return true;
    if (static_cast<std::size_t>(depth()) >= kDeepestNesting) source_.refuse(offsetOf(node), kTooDeep);
    joinPiecesOfText(node);
    const std::string_view name = node.name();
    if (const std::size_t colon = name.find(':'); colon != std::string_view::npos) {
      node.set_name(std::string(name.substr(colon + 1)).c_str());
    }
    return true;
  }

 private:
  const Source& source_;
};

}  // namespace

pugi::xml_node parseXml(const Source& source, pugi::xml_document& document) {
  const std::string_view text = source.text();
  const pugi::xml_parse_result result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    const auto offset = static_cast<std::size_t>(result.offset);
    source.refuse(offset, fmt::format("not valid XML near {}: {}; is a tag left open, or the file cut short?",
                                      source.excerpt(offset), lowered(result.description())));
  }
  Tidier tidier(source);
  document.traverse(tidier);
  const pugi::xml_node root = document.document_element();
  for (pugi::xml_node next = root.next_sibling(); !next.empty(); next = next.next_sibling()) {
    if (next.type() == pugi::node_element) source.refuse(offsetOf(next), "a second document follows; keep one");
  }
  return root;
}

std::size_t offsetOf(pugi::xml_node element) {
  return static_cast<std::size_t>(std::max<std::ptrdiff_t>(element.offset_debug(), 0));
}

std::string_view requiredAttribute(const Source& source, pugi::xml_node element, const char* name) {
  const std::string_view value = element.attribute(name).value();
  if (value.empty()) {
    source.refuse(offsetOf(element), fmt::format("<{}> has no {}; add it", printable(element.name()), name));
  }
  return value;
}

std::string_view requiredText(const Source& source, pugi::xml_node element, const char* child) {
  const std::string_view text = trimmed(element.child(child).text().get());
  if (text.empty()) {
    source.refuse(offsetOf(element), fmt::format("<{}> has no <{}>; add it", printable(element.name()), child));
  }
  return text;
}

}  // namespace cglad::io
