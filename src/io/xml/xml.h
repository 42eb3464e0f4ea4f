#pragma once

#include <cstddef>
#include <pugixml.hpp>
#include <string_view>

#include "io/text/source.h"

namespace cglad::io {

/// Parses into `document` and gives its root, with namespace prefixes removed. A file that declares entities is
/// refused.
pugi::xml_node parseXml(const Source& source, pugi::xml_document& document);

std::size_t offsetOf(pugi::xml_node element);

/// Refuse an element that lacks it.
std::string_view requiredAttribute(const Source& source, pugi::xml_node element, const char* name);
std::string_view requiredText(const Source& source, pugi::xml_node element, const char* child);

}  // namespace cglad::io
