#include "io/text/encoding.h"

#include <fmt/format.h>
#include <iconv.h>
#include <simdjson.h>

#include <cerrno>
#include <cstdint>
#include <memory>
#include <string_view>
#include <type_traits>

#include "base/text.h"
#include "cglad/error.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8 = "UTF-8";
constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

std::string_view encodingOfMark(std::string_view bytes) {
  if (bytes.starts_with(kUtf8Mark)) return kUtf8;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  return "";
}

/// That of an XML declaration, or else UTF-8.
std::string_view declaredEncoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return kUtf8;
  std::string_view rest = bytes.substr(0, bytes.find('>'));
  const std::size_t quote = rest.find_first_of("\"'", rest.find("encoding"));
  if (quote == std::string_view::npos) return kUtf8;
  rest.remove_prefix(quote + 1);
  const std::string_view declared = rest.substr(0, rest.find_first_of("\"'"));
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return declared.empty() || lowered(declared).starts_with("utf") ? kUtf8 : declared;
}

/// Converts `bytes` to UTF-8 as far as they are valid in `encoding`, and says whether all were.
bool convert(const std::string& name, std::string& bytes, const std::string& encoding) {
  // After a slash, iconv takes orders such as to drop what it cannot read.
  iconv_t converter = iconv_open("UTF-8", encoding.substr(0, encoding.find('/')).c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(fmt::format("{}: unknown encoding {}; give --encoding a name such as windows-1250 or shift_jis",
                                 name, inQuotes(encoding)));
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> closer(converter, iconv_close);
  std::string text;
  std::string chunk(1U << 16U, '\0');
  char* in = bytes.data();
  bool isValid = true;
  for (std::size_t inLeft = bytes.size(); isValid && in != nullptr;) {
    // The last call, with no input, fetches a letter that was held back in case an accent followed.
    if (inLeft == 0) in = nullptr;
    char* out = chunk.data();
    std::size_t outLeft = chunk.size();
    isValid = iconv(converter, &in, &inLeft, &out, &outLeft) != SIZE_MAX || errno == E2BIG;
    text.append(chunk.data(), out);
  }
  bytes.swap(text);
  return isValid;
}

}  // namespace

std::string toUtf8(const std::string& name, std::string bytes, const EncodingOption& option) {
  std::string encoding(encodingOfMark(bytes));
  const bool optionApplies = option && encoding.empty();
  if (optionApplies) encoding = *option;
  if (encoding.empty()) encoding = declaredEncoding(bytes);

  const auto refuse = [&](std::size_t offset, std::string_view cause, std::string_view likelyEncoding) {
    const std::string otherRemedy = fmt::format(", or name its encoding, as in --encoding {}", likelyEncoding);
    throw InputError(fmt::format("{}:{}: {}; save the file as UTF-8{}", name, lineAt(bytes, offset), cause,
                                 optionApplies ? otherRemedy : ""));
  };
  if (encoding != kUtf8 && !convert(name, bytes, encoding)) {
    refuse(bytes.size(), "the text is not valid " + printable(encoding), "windows-1252");
  }
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    refuse(zero, "a zero byte, so the file is damaged, or not text, or UTF-16 with no byte-order mark",
           zero == 0 ? "utf-16be" : "utf-16le");
  }
  if (!simdjson::validate_utf8(bytes)) {
    constexpr std::string_view kBetweenWords = " \t\r\n,;\"<>";
    const std::size_t fault = validUtf8Size(bytes);
    const std::string_view rest = std::string_view(bytes).substr(bytes.find_last_of(kBetweenWords, fault) + 1);
    refuse(fault, inQuotes(rest.substr(0, rest.find_first_of(kBetweenWords))) + " is not UTF-8", "windows-1252");
  }
  if (bytes.starts_with(kUtf8Mark)) bytes.erase(0, kUtf8Mark.size());
  // DOS ends a text with Ctrl-Z.
  if (bytes.ends_with('\x1A')) bytes.pop_back();
  return bytes;
}

}  // namespace cglad::io
