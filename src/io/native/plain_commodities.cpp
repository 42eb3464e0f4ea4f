#include "io/native/plain_commodities.h"

#include <algorithm>
#include <cstdint>

#include "io/json/plain_scanner.h"

namespace cglad::io {
namespace {

struct PlainEntry {
  std::string_view id;
  std::string_view source;
  std::string_view target;
  std::optional<double> demand;
  std::optional<double> maxDelay;
  std::optional<double> weight;
};

bool scanMember(PlainScanner& scanner, PlainEntry& entry) {
  const auto name = [&](std::string_view& value) {
    if (!value.empty() || !scanner.acceptMark(':')) return false;
    value = scanner.id();
    return !value.empty();
  };
  const auto number = [&](std::optional<double>& value) {
    if (value || !scanner.acceptMark(':')) return false;
    value = scanner.number();
    return value.has_value();
  };
  if (scanner.accept(R"("source")")) return name(entry.source);
  if (scanner.accept(R"("target")")) return name(entry.target);
  if (scanner.accept(R"("demand")")) return number(entry.demand);
  if (scanner.accept(R"("max_delay")")) return number(entry.maxDelay);
  if (scanner.accept(R"("id")")) return name(entry.id);
  return scanner.accept(R"("weight")") && number(entry.weight);
}

bool scanCommodity(PlainScanner& scanner, PlainCommodities& piece) {
  PlainEntry entry;
  if (!scanner.acceptMark('{')) return false;
  do {
    if (!scanMember(scanner, entry)) return false;
  } while (scanner.acceptMark(','));
  if (!scanner.acceptMark('}') || entry.source.empty() || entry.target.empty()) return false;
  const auto numbered = [&](std::string_view name) {
    const std::optional<std::uint32_t> known = piece.nodes.find(name);
    return known ? *known : piece.nodes.add(name);
  };
  piece.commodities.push_back({numbered(entry.source), numbered(entry.target), entry.demand.value_or(kUnlimited),
                               entry.maxDelay.value_or(kUnlimited), entry.weight.value_or(1)});
  piece.ids.add(entry.id);
  return true;
}

/// Scans from `begin` to the commodity at `end`, or to the list's closing bracket if that comes first. Gives the offset
/// at which it stopped, or nothing at a fault.
std::optional<std::size_t> scanPiece(std::string_view text, std::size_t begin, std::size_t end,
                                     PlainCommodities& piece) {
  // Few commodities take less text than this, so the list seldom has to grow.
  constexpr std::size_t kShortCommodity = 48;
  piece.commodities.reserve((end - begin) / kShortCommodity);
  PlainScanner scanner(text, begin);
  scanner.skipSpaces();
  while (scanner.offset() < end) {
    if (!scanCommodity(scanner, piece)) return std::nullopt;
    if (scanner.sees(']')) return scanner.offset();
    if (!scanner.acceptMark(',') || !scanner.sees('{')) return std::nullopt;
  }
  return scanner.offset();
}

}  // namespace

std::optional<PlainList> scanPlainList(std::string_view text, std::size_t pieceSize) {
  constexpr std::string_view kKey = R"("commodities")";
  const std::size_t key = text.find(kKey);
  if (key == std::string_view::npos) return std::nullopt;
  PlainScanner opening(text, key + kKey.size());
  if (!opening.acceptMark(':') || !opening.sees('[')) return std::nullopt;
  PlainList list{.begin = opening.offset() + 1};

  // A brace may also lie within a name, or past the list. So a piece counts only if the one before it ends at its
  // start.
  std::vector<std::size_t> starts{list.begin};
  while (starts.back() < text.size())
    starts.push_back(std::min(text.find('{', starts.back() + pieceSize), text.size()));
  list.pieces.resize(starts.size() - 1);
  std::vector<std::optional<std::size_t>> stops(list.pieces.size());
  Workers(0).forEach(stops.size(), [&](std::size_t p, std::size_t /*worker*/) {
    stops[p] = scanPiece(text, starts[p], starts[p + 1], list.pieces[p]);
  });
  for (std::size_t p = 0; p < stops.size(); ++p) {
    const std::optional<std::size_t> stop = stops[p];
    if (!stop || *stop == text.size()) break;
    if (text[*stop] == ']') {
      list.end = *stop;
      list.pieces.resize(p + 1);
      return list;
    }
    if (*stop != starts[p + 1]) break;
  }
  return std::nullopt;
}

}  // namespace cglad::io
