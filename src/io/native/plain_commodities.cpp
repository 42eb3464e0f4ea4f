#include "io/native/plain_commodities.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <system_error>

#include "io/text/words.h"

namespace cglad::io {
namespace {

/// Each step says whether it found what it was asked for, and passes the spaces after it.
class PlainScanner {
 public:
  PlainScanner(std::string_view text, std::size_t offset)
      : begin_(text.data()), at_(begin_ + offset), end_(begin_ + text.size()) {
    skipSpaces();
  }

  [[nodiscard]] std::size_t offset() const { return static_cast<std::size_t>(at_ - begin_); }
  [[nodiscard]] bool sees(char mark) const { return at_ != end_ && *at_ == mark; }

  bool accept(char mark) {
    if (!sees(mark)) return false;
    ++at_;
    skipSpaces();
    return true;
  }

  bool commodity(PlainCommodities& piece) {
    Stated stated;
    if (!accept('{')) return false;
    do {
      if (!member(stated)) return false;
    } while (accept(','));
    if (!accept('}') || stated.source.empty() || stated.target.empty()) return false;
    const auto numbered = [&](std::string_view name) {
      const std::optional<std::uint32_t> known = piece.nodes.find(name);
      return known ? *known : piece.nodes.add(name);
    };
    const NodeIndex source = numbered(stated.source);
    piece.commodities.push_back({source, numbered(stated.target), stated.demand.value_or(kUnlimited),
                                 stated.maxDelay.value_or(kUnlimited), stated.weight.value_or(1)});
    piece.ids.add(stated.id);
    return true;
  }

 private:
  struct Stated {
    std::string_view id;
    std::string_view source;
    std::string_view target;
    std::optional<double> demand;
    std::optional<double> maxDelay;
    std::optional<double> weight;
  };

  void skipSpaces() {
    while (at_ != end_ && isSpace(*at_)) ++at_;
  }

  bool member(Stated& stated) {
    if (key(R"("source")")) return name(stated.source);
    if (key(R"("target")")) return name(stated.target);
    if (key(R"("demand")")) return number(stated.demand);
    if (key(R"("max_delay")")) return number(stated.maxDelay);
    if (key(R"("id")")) return name(stated.id);
    return key(R"("weight")") && number(stated.weight);
  }

  bool key(std::string_view quoted) {
    if (!std::string_view(at_, end_).starts_with(quoted)) return false;
    at_ += quoted.size();
    skipSpaces();
    return true;
  }

  /// The colon, and then a string or an integer.
  bool name(std::string_view& value) {
    if (!value.empty() || !accept(':')) return false;
    const bool isQuoted = sees('"');
    const char* const first = at_ + (isQuoted ? 1 : 0);
    const auto isInName = [&](char letter) {
      return isQuoted ? static_cast<unsigned char>(letter) >= ' ' && letter != '"' && letter != '\\' : isDigit(letter);
    };
    at_ = std::find_if_not(first, end_, isInName);
    value = {first, at_};
    skipSpaces();
    return !value.empty() && (!isQuoted || (at_ == first + value.size() && accept('"')));
  }

  /// The colon, and then a finite number that is not negative.
  bool number(std::optional<double>& value) {
    if (value || !accept(':') || at_ == end_ || !isDigit(*at_)) return false;
    if (!shortDecimal(value.emplace())) {
      const auto [last, error] = std::from_chars(at_, end_, *value);
      if (error != std::errc()) return false;
      at_ = last;
    }
    skipSpaces();
    return true;
  }

  /// Up to 15 digits are exact in a double, as is such a power of ten, so one division rounds correctly (Clinger's
  /// rule).
  bool shortDecimal(double& value) {
    constexpr std::array kPowers{1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
    std::uint64_t digits = 0;
    const char* at = at_;
    const auto takeDigits = [&] {
      const char* const first = at;
      for (; at != end_ && isDigit(*at); ++at) digits = (10 * digits) + static_cast<unsigned>(*at - '0');
      return static_cast<std::size_t>(at - first);
    };
    const std::size_t before = takeDigits();
    const bool hasPoint = at != end_ && *at == '.';
    if (hasPoint) ++at;
    const std::size_t after = hasPoint ? takeDigits() : 0;
    if (before + after > kPowers.size() || at == end_ || *at == 'e' || *at == 'E') return false;
    value = static_cast<double>(digits) / kPowers[after];
    at_ = at;
    return true;
  }

  const char* begin_;
  const char* at_;
  const char* end_;
};

/// Scans from `begin` to the commodity at `end`, or to the list's closing bracket if that comes first. Gives the offset
/// at which it stopped, or nothing at a fault.
std::optional<std::size_t> scanPiece(std::string_view text, std::size_t begin, std::size_t end,
                                     PlainCommodities& piece) {
  // Few commodities take less text than this, so the list seldom has to grow.
  constexpr std::size_t kShortCommodity = 48;
  piece.commodities.reserve((end - begin) / kShortCommodity);
  PlainScanner scanner(text, begin);
  while (scanner.offset() < end) {
    if (!scanner.commodity(piece)) return std::nullopt;
    if (scanner.sees(']')) return scanner.offset();
    if (!scanner.accept(',') || !scanner.sees('{')) return std::nullopt;
  }
  return scanner.offset();
}

}  // namespace

std::optional<PlainList> scanPlainList(std::string_view text, std::size_t pieceSize) {
  constexpr std::string_view kKey = R"("commodities")";
  const std::size_t key = text.find(kKey);
  if (key == std::string_view::npos) return std::nullopt;
  PlainScanner opening(text, key + kKey.size());
  if (!opening.accept(':') || !opening.sees('[')) return std::nullopt;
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
