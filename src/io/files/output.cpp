#include "io/files/output.h"

#include <fcntl.h>
#include <fmt/compile.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <random>
#include <system_error>
#include <utility>
#include <vector>

#include "base/pipeline.h"
#include "base/text.h"
#include "cglad/error.h"
#include "io/files/gzip_writer.h"
#include "io/files/unfinished_file.h"

namespace cglad::io {
namespace {

/// A new file beside the target, which takes the target's place on `commit` and is removed otherwise.
class Replacement {
 public:
  explicit Replacement(const std::filesystem::path& path) : name_(printable(path.string())), target_(path) {
    struct stat old{};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
      // A pipe or a device cannot be replaced.
      descriptor_ = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    } else if (!exists || ::access(path.c_str(), W_OK) == 0) {
      if (exists) target_ = std::filesystem::canonical(path);
      draft_ = target_.parent_path() / fmt::format(".cglad-{:08x}.tmp", std::random_device()());
      unfinished_.emplace(draft_);
      descriptor_ = ::open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (exists && descriptor_ >= 0) ::fchmod(descriptor_, old.st_mode & 0777U);
    }
    if (descriptor_ >= 0) return;
    if (errno == ENOENT || errno == ENOTDIR || errno == EISDIR) throw InputError(failure());
    throw Error(failure());
  }
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement() {
    ::close(descriptor_);
    if (!draft_.empty()) ::unlink(draft_.c_str());
  }

  void write(std::string_view text) {
    unflushed_ += text.size();
    while (!text.empty()) {
      const ssize_t written = ::write(descriptor_, text.data(), text.size());
      if (written < 0 && errno != EINTR) throw Error(failure());
      if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
    }
    if (unflushed_ >= kFlushStep) startFlushing();
  }

  void commit() {
    if (draft_.empty()) return;
    if (::fsync(descriptor_) != 0 && errno != EINVAL) throw Error(failure());
    if (::rename(draft_.c_str(), target_.c_str()) != 0) throw Error(failure());
    draft_.clear();
  }

 private:
  static constexpr std::size_t kFlushStep = std::size_t{8} << 20U;

  /// Lets the disk work while the rest is being written, so that `commit` has little left to wait for. It is only a
  /// hint.
  void startFlushing() {
#ifdef SYNC_FILE_RANGE_WRITE
    ::sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
    unflushed_ = 0;
  }

  [[nodiscard]] std::string failure() const {
    return fmt::format("{}: cannot write the file: {}", name_, std::generic_category().message(errno));
  }

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;
  std::optional<UnfinishedFile> unfinished_;
  int descriptor_ = -1;
  std::size_t unflushed_ = 0;
};

bool looksLikeFormula(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  return first != std::string_view::npos && std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

bool isPlainInJson(char letter) {
  return static_cast<signed char>(letter) >= ' ' && letter != '"' && letter != '\\' && letter != '\x7F';
}

}  // namespace

void Output::toFile(const std::filesystem::path& path, const Writer& write) {
  Replacement file(path);
  std::optional<GzipWriter> gzip;
  if (endsInGz(path)) gzip.emplace([&](std::string_view bytes) { file.write(bytes); });
  Output out;
  out.drain_ = [&](std::string& text) {
    gzip ? gzip->write(text) : file.write(text);
    text.clear();
  };
  write(out);
  out.drain_(out.buffer_);
  if (gzip) gzip->finish();
  file.commit();
}

std::string Output::toString(const Writer& write) {
  Output out;
  write(out);
  return std::move(out.buffer_);
}

void Output::inPieces(std::size_t count,
                      const std::function<void(Output&, std::size_t begin, std::size_t end)>& write) {
  // The text of a piece should stay in the processor's cache until it is handed on.
  constexpr std::size_t kItemsInAPiece = 1024;
  if (count <= 4 * kItemsInAPiece) return write(*this, 0, count);
  struct alignas(kCacheLine) Piece {
    std::size_t begin = 0;
    Output text;
  };
  const Workers workers(0);
  std::vector<Piece> pieces(workers.count());
  std::size_t next = 0;
  if (drain_) drain_(buffer_);
  const auto take = [&](std::size_t worker) {
    pieces[worker].begin = std::exchange(next, next + kItemsInAPiece);
    return pieces[worker].begin < count;
  };
  const auto work = [&](std::size_t worker) {
    Piece& piece = pieces[worker];
    piece.text.buffer_.clear();
    write(piece.text, piece.begin, std::min(piece.begin + kItemsInAPiece, count));
  };
  const auto deliver = [&](std::size_t worker) {
    std::string& text = pieces[worker].text.buffer_;
    drain_ ? drain_(text) : void(buffer_ += text);
  };
  Pipeline{take, work, deliver}.run(workers);
}

Output& Output::operator<<(double number) {
  std::array<char, 32> digits{};
  return *this << std::string_view(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), number));
}

Output& Output::operator<<(std::size_t count) { return *this << std::string_view(fmt::format_int(count).c_str()); }

Output& operator<<(Output& out, JsonString string) {
  const std::string_view text = string.text;
  if (std::ranges::all_of(text, isPlainInJson)) return out << '"' << text << '"';
  // Only a file's name can be other than UTF-8.
  if (!isValidUtf8(text)) return out << JsonString{printable(text)};
  out << '"';
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (byte == '"' || byte == '\\') {
      out << '\\' << text[i];
    } else if (byte < ' ' || byte == 0x7F) {
      out << fmt::format("\\u{:04x}", byte);
    } else if (byte == 0xC2 && static_cast<unsigned char>(text[i + 1]) < 0xA0) {
      // These control a terminal too.
      out << fmt::format("\\u{:04x}", static_cast<unsigned char>(text[++i]));
    } else {
      out << text[i];
    }
  }
  return out << '"';
}

Output& operator<<(Output& out, JsonNumber number) {
  return number.number && std::isfinite(*number.number) ? out << *number.number : out << "null";
}

Output& operator<<(Output& out, CsvText cell) {
  const bool isQuoted = std::ranges::any_of(cell.text, [](char letter) {
    return letter == '"' || letter == ',' || letter == ';' || static_cast<unsigned char>(letter) < ' ';
  });
  const std::string_view guard = looksLikeFormula(cell.text) ? "'" : "";
  if (!isQuoted) return out << guard << cell.text;
  out << '"' << guard;
  for (const char letter : cell.text) letter == '"' ? out << "\"\"" : out << letter;
  return out << '"';
}

Output& operator<<(Output& out, CsvNumber cell) {
  return cell.number && std::isfinite(*cell.number) ? out << *cell.number : out;
}

}  // namespace cglad::io
