#include "io/xml/entities.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <utility>
#include <vector>

#include "io/text/spelling.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

constexpr char32_t kFirstOfLatin1 = 0xA0;
/// The names of ISO 8859-1's upper characters, in the order of their codes.
constexpr std::string_view kLatin1 =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute "
    "micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring "
    "AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml "
    "times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil "
    "egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash "
    "ugrave uacute ucirc uuml yacute thorn yuml ";
constexpr auto kOthers = std::to_array<std::pair<std::string_view, char32_t>>({{"amp", 0x26},
                                                                               {"quot", 0x22},
                                                                               {"lt", 0x3C},
                                                                               {"gt", 0x3E},
                                                                               {"apos", 0x27},
                                                                               {"OElig", 0x152},
                                                                               {"oelig", 0x153},
                                                                               {"Scaron", 0x160},
                                                                               {"scaron", 0x161},
                                                                               {"Yuml", 0x178},
                                                                               {"ndash", 0x2013},
                                                                               {"mdash", 0x2014},
                                                                               {"lsquo", 0x2018},
                                                                               {"rsquo", 0x2019},
                                                                               {"ldquo", 0x201C},
                                                                               {"rdquo", 0x201D},
                                                                               {"hellip", 0x2026},
                                                                               {"euro", 0x20AC}});

/// The character that `&name;` stands for, or 0.
char32_t characterOf(std::string_view name) {
  if (name.starts_with('#')) {
    const bool isHex = name.starts_with("#x") || name.starts_with("#X");
    name.remove_prefix(isHex ? 2 : 1);
    std::uint32_t code = 0;
    const bool whole = std::from_chars(name.begin(), name.end(), code, isHex ? 16 : 10).ptr == name.end();
    return whole && code <= 0x10FFFF ? code : 0;
  }
  for (const auto& [known, code] : kOthers) {
    if (name == known) return code;
  }
  static const std::vector<std::string_view> latin1 = split(kLatin1, " ");
  const auto found = std::ranges::find(latin1, name);
  return found == latin1.end() ? 0 : kFirstOfLatin1 + static_cast<char32_t>(found - latin1.begin());
}

}  // namespace

std::string withoutEntities(std::string_view text) {
  constexpr std::size_t kLongestEntity = 12;
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t end = text[i] == '&' ? text.substr(i, kLongestEntity).find(';') : std::string_view::npos;
    if (const char32_t code = end == std::string_view::npos ? 0 : characterOf(text.substr(i + 1, end - 1))) {
      appendUtf8(result, code);
      i += end;
    } else {
      result += text[i];
    }
  }
  return result;
}

}  // namespace cglad::io
