#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

// `name` is how an error names the file.
namespace cglad::io {

inline constexpr std::size_t kLargestFile = 4'000'000'000;
inline constexpr std::size_t kDeepestNesting = 64;
inline constexpr const char* kTooDeep = "the nesting is deeper than the limit of 64";

/// The JSON parser reads this far past the text. `readBytes` leaves room for it, which spares a copy.
inline constexpr std::size_t kPadding = 64;

std::string readBytes(const std::string& name, const std::filesystem::path& path);

/// Undoes gzip, and refuses binary files other than zip, with a word on how to get text out of them.
std::string unpacked(const std::string& name, std::string bytes);

}  // namespace cglad::io
