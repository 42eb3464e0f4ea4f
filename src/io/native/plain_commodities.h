#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "base/name_table.h"
#include "base/parallel.h"
#include "cglad/network.h"

// Nearly all of a large network file is its list of commodities, and nearly always each of those is *plain*: it has
// ends, and perhaps an id, a demand, a delay bound and a weight, each once, as a bare number or a name without escapes.
// Such a list needs no general parser, and is scanned in pieces on all cores.
namespace cglad::io {

struct alignas(kCacheLine) PlainCommodities {
  /// Their ends are positions in `nodes`. The numbers are still unchecked.
  std::vector<Commodity> commodities;
  NameList ids;  ///< Empty where none is stated.
  NameTable nodes;
};

struct PlainList {
  std::size_t begin = 0;  ///< Just after its opening bracket.
  std::size_t end = 0;    ///< At its closing bracket.
  std::vector<PlainCommodities> pieces;
};

inline constexpr std::size_t kPlainPiece = 1U << 20U;

/// The list after the first `"commodities"` in the text, however deep that lies. Nothing unless it is all plain.
std::optional<PlainList> scanPlainList(std::string_view text, std::size_t pieceSize);

}  // namespace cglad::io
