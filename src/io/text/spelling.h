#pragma once

#include <string>
#include <string_view>

// Forms of a name under which those that a reader would take for the same compare equal. Text must be valid UTF-8.
namespace cglad::io {

void appendUtf8(std::string& text, char32_t code);

/// With accents as characters of their own, as macOS stores them: Unicode's form NFD.
std::string decomposed(std::string_view name);

/// Decomposed, and without case in any script.
std::string caseFolded(std::string_view name);

/// With the full-width letters and brackets of East Asian keyboards turned into ASCII: Unicode's form NFKC.
std::string narrowed(std::string_view text);

}  // namespace cglad::io
