#pragma once

#include <string_view>

// Labels of rows and columns that are not nodes.
namespace cglad::io {

/// Such as `Total`, `Grand total:` or `Berlin Total`.
bool isTotal(std::string_view label);

/// Such as `08:00`, `2024-03-01`, `March`, `Week 3` or `Traffic 2025 (Gbps)`.
bool namesATime(std::string_view label);
/// Of those, such as `March`, `Mon 08:00` or `night`.
bool namesMonthOrDay(std::string_view label);

}  // namespace cglad::io
