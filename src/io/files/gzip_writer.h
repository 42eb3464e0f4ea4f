#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace cglad::io {

/// Whether a file of this name is to be compressed.
bool endsInGz(const std::filesystem::path& path);

/// Compresses text piece by piece, and hands the bytes of the gzip file on as they come.
class GzipWriter {
 public:
  using Sink = std::function<void(std::string_view bytes)>;

  explicit GzipWriter(Sink sink);
  ~GzipWriter();

  void write(std::string_view text);
  /// Without it, the file is cut short.
  void finish();

 private:
  void compress(std::string_view text, int flush);

  Sink sink_;
  std::unique_ptr<z_stream_s> stream_;
  std::string packed_;
};

}  // namespace cglad::io
