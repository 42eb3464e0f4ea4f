#include "io/files/gzip_writer.h"

#include <zlib.h>

#include <new>
#include <utility>

#include "io/text/words.h"

namespace cglad::io {
namespace {

/// zlib counts in 32 bits, so text goes in and comes out in pieces of this size.
constexpr std::size_t kDeflatedPiece = 1U << 18U;
/// zlib's code for its largest window with a gzip header, and its default for memory.
constexpr int kGzipWindow = MAX_WBITS + 16;
constexpr int kDeflateMemory = 8;

}  // namespace

bool endsInGz(const std::filesystem::path& path) { return lowered(path.extension().string()) == ".gz"; }

GzipWriter::GzipWriter(Sink sink)
    : sink_(std::move(sink)), stream_(std::make_unique<z_stream>()), packed_(kDeflatedPiece, '\0') {
  // Routes repeat themselves so much that the quickest level already takes most of the size away.
  if (deflateInit2(stream_.get(), Z_BEST_SPEED, Z_DEFLATED, kGzipWindow, kDeflateMemory, Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
}

GzipWriter::~GzipWriter() { deflateEnd(stream_.get()); }

void GzipWriter::write(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); at += kDeflatedPiece)
    compress(text.substr(at, kDeflatedPiece), Z_NO_FLUSH);
}

void GzipWriter::finish() { compress({}, Z_FINISH); }

void GzipWriter::compress(std::string_view text, int flush) {
  // zlib only reads its input, though the pointer's type does not say so.
  stream_->next_in = reinterpret_cast<Bytef*>(const_cast<char*>(text.data()));
  stream_->avail_in = static_cast<uInt>(text.size());
  do {
    stream_->next_out = reinterpret_cast<Bytef*>(packed_.data());
    stream_->avail_out = static_cast<uInt>(packed_.size());
    deflate(stream_.get(), flush);
    sink_(std::string_view(packed_).substr(0, packed_.size() - stream_->avail_out));
  } while (stream_->avail_out == 0);
}

}  // namespace cglad::io
