#include "io/files/bytes.h"

#include <fmt/format.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <new>
#include <string_view>
#include <system_error>
#include <utility>

#include "base/large_vector.h"
#include "cglad/error.h"

namespace cglad::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kChunk = 1U << 16U;
constexpr std::string_view kGzipMark = "\x1F\x8B";

void checkSize(const std::string& name, std::size_t size) {
  if (size > kLargestFile) throw InputError(name + ": the file is larger than the limit of 4 GB");
}

void checkIsText(const std::string& name, std::string_view start) {
  constexpr std::string_view kPacked = "of compressed files, only gzip is read; unpack this one first";
  constexpr std::array<std::pair<std::string_view, std::string_view>, 11> kMarks{{
      {"\xD0\xCF\x11\xE0", "this is an old or encrypted workbook; save it as .xlsx with no password, or as CSV"},
      {"%PDF-", "this is a PDF document, a kind of file that cglad does not read"},
      {"\x89PNG", "this is a picture, a kind of file that cglad does not read"},
      {"\xFF\xD8\xFF", "this is a picture, a kind of file that cglad does not read"},
      {"SQLite format", "this is a database, a kind of file that cglad does not read; export its tables as CSV"},
      {"PAR1\x15", "this is Parquet, a kind of file that cglad does not read; export it as CSV"},
      {"7z\xBC\xAF", kPacked},
      {"BZh91AY", kPacked},
      {"\xFD\x37zXZ", kPacked},
      {"\x28\xB5\x2F\xFD", kPacked},
      {"\0\0\0\0"sv, "this is a binary file, not text"},
  }};
  for (const auto& [mark, cause] : kMarks) {
    if (start.starts_with(mark)) throw InputError(fmt::format("{}: {}", name, cause));
  }
}

std::string inflated(const std::string& name, std::string_view packed) {
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_streamp)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));  // zlib only reads it.
  stream.avail_in = static_cast<uInt>(packed.size());
  std::string chunk(kChunk, '\0');
  for (std::string text;;) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = kChunk;
    const int state = inflate(&stream, Z_NO_FLUSH);
    if (state != Z_OK && state != Z_STREAM_END) {
      throw InputError(name + ": the gzip data is damaged or cut short; fetch or pack the file again");
    }
    const std::size_t got = kChunk - stream.avail_out;
    checkSize(name, text.size() + got);
    text.append(chunk, 0, got);
    checkIsText(name, text);
    if (state == Z_STREAM_END) {
      // Tapes and some tools pad the file with zeros to a whole block.
      if (packed.find_first_not_of('\0', packed.size() - stream.avail_in) == std::string_view::npos) return text;
      inflateReset(&stream);
    }
  }
}

}  // namespace

std::string readBytes(const std::string& name, const std::filesystem::path& path) {
  const auto failure = [&] {
    return InputError(fmt::format("{}: cannot read the file: {}", name, std::generic_category().message(errno)));
  };
  const bool piped = path == "-";
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(piped ? nullptr : std::fopen(path.c_str(), "rb"),
                                                               std::fclose);
  std::FILE* file = piped ? stdin : opened.get();
  if (file == nullptr) throw failure();

  std::string bytes;
  std::error_code unknown;
  if (const std::size_t size = std::filesystem::file_size(path, unknown); !piped && !unknown) {
    checkSize(name, size);
    bytes.reserve(size + kPadding);
    preferHugePages(bytes.data(), size);
  }
  std::string chunk(kChunk, '\0');
  while (const std::size_t got = std::fread(chunk.data(), 1, kChunk, file)) {
    checkSize(name, bytes.size() + got);
    bytes.append(chunk, 0, got);
    checkIsText(name, bytes);
    if (got < kChunk) break;
  }
  if (std::ferror(file) != 0) throw failure();
  return bytes;
}

std::string unpacked(const std::string& name, std::string bytes) {
  checkSize(name, bytes.size());
  checkIsText(name, bytes);
  if (!bytes.starts_with(kGzipMark)) return bytes;
  return inflated(name, bytes);
}

}  // namespace cglad::io
