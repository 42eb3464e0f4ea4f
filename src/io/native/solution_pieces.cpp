#include "io/native/solution_pieces.h"

#include <zlib.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "base/pipeline.h"
#include "io/native/native.h"
#include "io/native/solution_matcher.h"

namespace cglad::io {
namespace {

constexpr std::string_view kListStart = ",\n  \"commodities\": [";
constexpr std::string_view kBetweenItems = ",\n";
constexpr std::string_view kListEnd = "\n  ]";
/// No line that cglad writes comes near this. A file with one is left to the whole reader, and to its limits.
constexpr std::size_t kLongestLine = std::size_t{1} << 26U;
/// Likewise for what follows the list.
constexpr std::size_t kLongestTail = std::size_t{1} << 30U;

/// Ends the attempt, as any other `InputError` does.
[[noreturn]] void leaveToWholeReader() { throw InputError("the file cannot be read in pieces"); }

/// The text of a file, plain or gzipped, from front to back.
class PieceReader {
 public:
  PieceReader(const std::filesystem::path& path, std::size_t pieceSize)
      : file_(nullptr, gzclose), path_(path), pieceSize_(pieceSize) {
    // A pipe could not be read a second time.
    if (std::error_code unknown; path != "-" && std::filesystem::is_regular_file(path, unknown)) {
      file_.reset(gzopen(path.c_str(), "rbe"));
    }
    if (!file_) leaveToWholeReader();
  }

  /// Up to the list of commodities, whose opening is passed over.
  std::string head() {
    while (pending_.find(kListStart) == std::string::npos) {
      if (pending_.size() > kSolutionPiece || !readMore()) leaveToWholeReader();
    }
    return take(pending_.find(kListStart), kListStart.size());
  }

  /// The next whole items, with commas between them. Nothing after the last.
  std::optional<std::string> items() {
    if (isPastList_) return std::nullopt;
    for (;;) {
      if (const std::size_t end = pending_.find(kListEnd); end != std::string::npos) {
        isPastList_ = true;
        return take(end, kListEnd.size());
      }
      if (const std::size_t end = pending_.rfind(kBetweenItems); end != std::string::npos) {
        return take(end, kBetweenItems.size());
      }
      if (pending_.size() > kLongestLine || !readMore()) leaveToWholeReader();
    }
  }

  /// All that follows the list.
  std::string tail() {
    while (readMore()) {
      if (pending_.size() > kLongestTail) leaveToWholeReader();
    }
    if (gzdirect(file_.get()) == 0 && !endsWithUnpackedSize()) leaveToWholeReader();
    return std::move(pending_);
  }

 private:
  /// A gzip file does, in four bytes with the lowest first. zlib passes in silence over anything that follows them.
  [[nodiscard]] bool endsWithUnpackedSize() const {
    std::ifstream packed(path_, std::ios::binary);
    packed.seekg(-4, std::ios::end);
    std::uint32_t stated = 0;
    for (unsigned shift = 0; shift < 32; shift += 8) stated |= static_cast<std::uint32_t>(packed.get()) << shift;
    return stated == static_cast<std::uint32_t>(gztell(file_.get()));
  }

  bool readMore() {
    const std::size_t before = pending_.size();
    pending_.resize(before + pieceSize_);
    const int count = gzread(file_.get(), pending_.data() + before, static_cast<unsigned>(pieceSize_));
    int fault = Z_OK;
    gzerror(file_.get(), &fault);
    if (count < 0 || fault != Z_OK) leaveToWholeReader();
    pending_.resize(before + static_cast<std::size_t>(count));
    return count > 0;
  }

  std::string take(std::size_t size, std::size_t skipped) {
    std::string taken = pending_.substr(0, size);
    pending_.erase(0, size + skipped);
    return taken;
  }

  std::unique_ptr<gzFile_s, int (*)(gzFile)> file_;
  std::filesystem::path path_;
  std::size_t pieceSize_;
  std::string pending_;
  bool isPastList_ = false;
};

void readAllItems(PieceReader& file, const Network& network, SolutionMatcher& matcher, const Workers& workers) {
  struct alignas(kCacheLine) Piece {
    CommodityListReader reader;
    std::optional<std::string> items;
    ListedCommodities listed;
  };
  std::vector<Piece> pieces(workers.count(), Piece{CommodityListReader(network)});
  const auto take = [&](std::size_t worker) { return (pieces[worker].items = file.items()).has_value(); };
  const auto work = [&](std::size_t worker) {
    Piece& piece = pieces[worker];
    // If each piece is a list by itself, then so are all of them, with commas between.
    forEachItemOfPiece(*piece.items, [&](const JsonValue& entry) { piece.reader.readEntry(entry, piece.listed); });
  };
  const auto deliver = [&](std::size_t worker) { matcher.addCommodities(std::exchange(pieces[worker].listed, {})); };
  Pipeline{take, work, deliver}.run(workers);
}

}  // namespace

std::optional<SolutionFile> readSolutionInPieces(const std::filesystem::path& path, const Network& network,
                                                 std::size_t pieceSize) {
  try {
    PieceReader reader(path, pieceSize);
    const std::string head = reader.head();
    SolutionFile file{.solution = {.network = network}};
    SolutionMatcher matcher(file);
    std::error_code unknown;
    const bool isWorthThreads = std::filesystem::file_size(path, unknown) > pieceSize;
    readAllItems(reader, network, matcher, Workers(isWorthThreads ? 0 : 1));

    const Source source("", head + std::string(kListStart) + "]" + reader.tail());
    JsonDocument rest(source);
    // The list that was read must be the file's own, and not one that lies deeper in it.
    const auto isTheList = [&](const JsonDocument::Key& key) {
      return key.offset + 1 == head.size() + kListStart.size();
    };
    if (std::ranges::none_of(rest.keys(), isTheList)) return std::nullopt;
    readSolutionJson(rest, matcher, file.solution);
    return file;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<InputOptions> readOptionsFromHead(const std::filesystem::path& path) {
  try {
    const Source source("", PieceReader(path, kSolutionPiece).head() + "}");
    JsonDocument head(source);
    // Any of these could stand later in a file that another program wrote.
    if (!head.has("format") || !head.has("version") || !head.has("input_options")) return std::nullopt;
    checkFormat(head, kSolutionFormat);
    return readOptionsJson(head);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace cglad::io
