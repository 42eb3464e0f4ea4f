#include "io/native/plain_commodities.h"

#include <algorithm>
#include <array>
#include <bitset>
#include <cstdint>
#include <functional>

#include "base/pipeline.h"
#include "cglad/error.h"
#include "io/json/json.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

namespace plain_key {
enum : std::uint8_t { Source, Target, Demand, MaxDelay, Id, Weight };
constexpr std::array<std::string_view, 6> kNames{"source", "target", "demand", "max_delay", "id", "weight"};
}  // namespace plain_key

/// Refuses a commodity that is not plain.
void addPlainCommodity(const JsonValue& object, PlainCommodities& piece) {
  const auto numbered = [&](std::string_view name) {
    const std::optional<std::uint32_t> known = piece.nodes.find(name);
    return known ? *known : piece.nodes.add(name);
  };
  Commodity commodity;
  std::string_view id;
  std::bitset<plain_key::kNames.size()> seen;
  const auto read = [&](const JsonValue& member) {
    const auto key =
        static_cast<std::size_t>(std::ranges::find(plain_key::kNames, member.key()) - plain_key::kNames.begin());
    if (key == seen.size() || seen[key]) member.refuse("not a plain commodity");
    seen[key] = true;
    if (key == plain_key::Source) commodity.source = numbered(member.id());
    if (key == plain_key::Target) commodity.target = numbered(member.id());
    if (key == plain_key::Demand) commodity.demand = member.number();
    if (key == plain_key::MaxDelay) commodity.maxDelay = member.number();
    if (key == plain_key::Id) id = member.id();
    if (key == plain_key::Weight) commodity.weight = member.number();
  };
  object.forEachMember(std::cref(read));
  if (!seen[plain_key::Source] || !seen[plain_key::Target]) object.refuse("not a plain commodity");
  piece.commodities.push_back(commodity);
  piece.ids.add(id);
}

PlainCommodities readPlainPiece(std::string_view items) {
  PlainCommodities piece;
  forEachItemOfPiece(items, [&](const JsonValue& object) { addPlainCommodity(object, piece); });
  return piece;
}

/// The first `mark` from `offset` on that follows the end of an object.
std::size_t findAfterObject(std::string_view text, char mark, std::size_t offset) {
  for (offset = text.find(mark, offset); offset != std::string_view::npos; offset = text.find(mark, offset + 1)) {
    const std::size_t before = text.substr(0, offset).find_last_not_of(kSpaces);
    if (before != std::string_view::npos && text[before] == '}') break;
  }
  return offset;
}

}  // namespace

std::optional<PlainList> findPlainList(std::string_view text, std::size_t pieceSize) {
  // The list's ends and the cuts are found without parsing, and so may be wrong, as within a name. Then some piece is
  // not a list by itself, or the rest of the file does not have its commodities there.
  const std::size_t open = text.find('[', text.find(R"("commodities")"));
  const std::size_t close = findAfterObject(text, ']', open);
  if (close == std::string_view::npos) return std::nullopt;
  PlainList list{.begin = open + 1, .end = close};
  for (std::size_t begin = list.begin; begin <= list.end;) {
    const std::size_t end = std::min(findAfterObject(text.substr(0, list.end), ',', begin + pieceSize), list.end);
    list.pieces.push_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  try {
    // Most lists that are not plain show it at once, which spares reading the rest of their file twice.
    readPlainPiece(list.pieces.front());
  } catch (const InputError&) {
    return std::nullopt;
  }
  return list;
}

void readPlainPieces(std::span<const std::string_view> pieces,
                     const std::function<void(const PlainCommodities&)>& add) {
  if (pieces.empty()) return;
  const Workers workers(0);
  std::vector<std::string_view> taken(workers.count());
  std::vector<PlainCommodities> read(workers.count());
  const auto take = [&](std::size_t worker) {
    if (pieces.empty()) return false;
    taken[worker] = pieces.front();
    pieces = pieces.subspan(1);
    return true;
  };
  const auto work = [&](std::size_t worker) { read[worker] = readPlainPiece(taken[worker]); };
  const auto deliver = [&](std::size_t worker) { add(read[worker]); };
  Pipeline{take, work, deliver}.run(workers);
}

}  // namespace cglad::io
