#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/name_table.h"
#include "cglad/network.h"

// Nearly all of a large network file is its list of commodities, and nearly always each of those is *plain*: it has
// ends, and perhaps an id, a demand, a delay bound and a weight, each once, and its numbers have no units.
// Such a list needs nothing from the rest of the file, and is read in pieces on all cores.
namespace cglad::io {

struct PlainCommodities {
  /// Their ends are positions in `nodes`. The numbers are still unchecked.
  std::vector<Commodity> commodities;
  NameList ids;  ///< Empty where none is stated.
  NameTable nodes;
};

struct PlainList {
  std::size_t begin = 0;  ///< Just after its opening bracket.
  std::size_t end = 0;    ///< At its closing bracket.
  std::vector<std::string_view> pieces;
};

inline constexpr std::size_t kPlainPiece = 1U << 18U;

/// Cuts up the list after the first `"commodities"` in the text, however deep that lies, if its first piece is plain.
std::optional<PlainList> findPlainList(std::string_view text, std::size_t pieceSize);

/// Hands `add` each piece in order. Throws an `InputError` with no place if one is not plain.
void readPlainPieces(std::span<const std::string_view> pieces, const std::function<void(const PlainCommodities&)>& add);

}  // namespace cglad::io
