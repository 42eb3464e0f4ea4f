#include "io/workbook/archive.h"

#include <zip.h>

#include <algorithm>
#include <new>

#include "cglad/error.h"

namespace cglad::io {
namespace {

constexpr std::size_t kMostUnpacked = 1'000'000'000;

[[noreturn]] void refuseDamaged() {
  throw InputError("the workbook or archive is damaged or cut short; fetch it again, or save the sheet as CSV");
}

[[noreturn]] void refuseTooLarge() {
  throw InputError("unpacked, the workbook is larger than the limit of 1 GB; save its sheets as CSV");
}

zip_t* opened(std::string_view bytes) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  if (zip_t* archive = zip_open_from_source(source, ZIP_RDONLY, nullptr)) return archive;
  zip_source_free(source);
  refuseDamaged();
}

}  // namespace

Archive::Archive(std::string_view bytes) : zip_(opened(bytes), zip_discard) {
  // What the directory admits to is refused before any time goes into unpacking.
  std::size_t room = kMostUnpacked;
  zip_stat_t stated;
  for (zip_uint64_t index = 0; zip_stat_index(zip_.get(), index, 0, &stated) == 0; ++index) {
    if (stated.size > room) refuseTooLarge();
    room -= stated.size;
  }
}

std::optional<std::string> Archive::read(const std::string& name) {
  zip_stat_t stated;
  if (zip_stat(zip_.get(), name.c_str(), ZIP_FL_NOCASE, &stated) != 0) return std::nullopt;
  if (stated.size > kMostUnpacked - unpacked_) refuseTooLarge();
  unpacked_ += stated.size;
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member(zip_fopen_index(zip_.get(), stated.index, 0),
                                                                 zip_fclose);
  if (!member) refuseDamaged();

  // The stated size may be a lie, so no more is reserved than deflate could make of the packed bytes.
  constexpr std::size_t kBestRatio = 1032;
  std::string content;
  content.reserve(
      std::min<std::size_t>(stated.size, std::min<std::size_t>(stated.comp_size, kMostUnpacked) * kBestRatio));
  std::string chunk(1U << 16U, '\0');
  // Only the read that finds the end compares the checksum.
  while (const zip_int64_t got = zip_fread(member.get(), chunk.data(), chunk.size())) {
    if (got < 0 || content.size() + static_cast<std::size_t>(got) > stated.size) refuseDamaged();
    content.append(chunk, 0, static_cast<std::size_t>(got));
  }
  return content;
}

}  // namespace cglad::io
