#pragma once

#include <string>
#include <string_view>

namespace cglad::io {

/// With entities such as `&ouml;` and `&#246;` written out. GML uses those of HTML. An unknown one stays as it is.
std::string withoutEntities(std::string_view text);

}  // namespace cglad::io
