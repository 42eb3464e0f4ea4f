#pragma once

#include <functional>
#include <pugixml.hpp>
#include <string_view>

// The XML of a workbook. Names are compared without their namespace prefixes, which differ from writer to writer.
namespace cglad::io {

/// Parses the elements called `name` one at a time, since a sheet's whole tree would take many times the room of its
/// text. They must not nest. Throws an `InputError` that does not name the file.
void forEachElement(std::string_view xml, std::string_view name, const std::function<void(pugi::xml_node)>& visit);

bool isCalled(pugi::xml_node element, std::string_view name);
/// The first of that name, or the empty node.
pugi::xml_node childCalled(pugi::xml_node parent, std::string_view name);
/// Empty if there is none.
std::string_view attributeCalled(pugi::xml_node element, std::string_view name);

}  // namespace cglad::io
