#pragma once

#include <filesystem>
#include <optional>

#include "cglad/io.h"

// A solution file can take gigabytes, nearly all of it the list of commodities. As cglad writes it, that list has a
// line for each, and so can be read in pieces, on all cores. These give nothing for a file that is laid out otherwise
// or has any fault. It must then be read whole, which gives the same result or names the fault.
namespace cglad::io {

inline constexpr std::size_t kSolutionPiece = 1U << 18U;

std::optional<SolutionFile> readSolutionInPieces(const std::filesystem::path& path, const Network& network,
                                                 std::size_t pieceSize = kSolutionPiece);

/// From the text before that list alone.
std::optional<InputOptions> readOptionsFromHead(const std::filesystem::path& path);

}  // namespace cglad::io
