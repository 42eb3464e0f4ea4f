#include "io/text/spelling.h"

#include <utf8proc.h>

#include <array>
#include <cstdlib>
#include <memory>
#include <new>

#include "io/text/words.h"

namespace cglad::io {
namespace {

std::string mapped(std::string_view text, int options) {
  // Ordering a run of accents takes quadratic time, and no real name is this long.
  constexpr std::size_t kLongestName = 1000;
  if (isAscii(text) || text.size() > kLongestName) return std::string(text);
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), static_cast<utf8proc_ssize_t>(text.size()),
                   &result, static_cast<utf8proc_option_t>(options));
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  if (size < 0) return std::string(text);
  return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(size)};
}

}  // namespace

void appendUtf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const utf8proc_ssize_t size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(bytes.begin(), bytes.begin() + size);
}

std::string decomposed(std::string_view name) { return mapped(name, UTF8PROC_DECOMPOSE); }

std::string caseFolded(std::string_view name) { return lowered(mapped(name, UTF8PROC_DECOMPOSE | UTF8PROC_CASEFOLD)); }

std::string narrowed(std::string_view text) { return mapped(text, UTF8PROC_COMPOSE | UTF8PROC_COMPAT); }

}  // namespace cglad::io
