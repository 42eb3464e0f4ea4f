#pragma once

#include <optional>
#include <string>

namespace cglad::io {

/// The value of `--encoding`, which may be empty. Absent for a file to which that option does not apply, as a solution.
using EncodingOption = std::optional<std::string>;

/// Valid UTF-8 with no byte-order mark and no zero byte. The encoding is that of the file's mark, or else of the
/// option, or else of its XML declaration, or else UTF-8. Nothing is guessed: text that does not fit is refused.
std::string toUtf8(const std::string& name, std::string bytes, const EncodingOption& option);

}  // namespace cglad::io
