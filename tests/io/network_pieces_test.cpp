// Reading and writing commodities in pieces, against doing so in one go.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/random.h"
#include "base/text.h"
#include "io/native/native.h"
#include "support/files.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

class NetworkPieces : public Files {
 protected:
  /// The network and its warnings.
  static std::optional<std::string> outcome(const std::string& text, std::optional<std::size_t> pieceSize) {
    const io::Source source("in", text);
    io::Reading reading({});
    std::optional<Network> network;
    if (pieceSize) {
      network = io::readNetworkInPieces(source, reading, *pieceSize);
    } else {
      io::JsonDocument document(source);
      network = io::readNativeNetwork(document, reading, true);
    }
    if (!network) return std::nullopt;
    std::multiset<std::string> noted;
    reading.units.report(reading.notes);
    reading.notes.flush([&](const std::string& warning) { noted.insert(warning); });
    return fmt::format("{}{}", serialize(*network), fmt::join(noted, "\n"));
  }

  const std::string plain = R"({"commodities" : [ {"source": "a b", "target": 7, "demand": 0.1},
    {"id":"k","target":"a b","source":"ü","max_delay":12.50,"weight":3e-1} , {"source": 7, "target": 7},
    {"id": 12, "source": "7", "target": "ü", "demand": 0.12345678901234567, "max_delay": 0},
    {"source": "ü", "target": 7, "demand": 999999999999999}],
    "links": [{"source": "a b", "target": 7, "capacity": "1 Gbit/s"}, {"source": "ü", "target": 7}], "periods": ["x", "y"]})";
};

TEST_F(NetworkPieces, OfAnySizeGiveWhatTheWholeFileDoes) {
  const std::optional<std::string> whole = outcome(plain, std::nullopt);
  EXPECT_THAT(whole.value(), ::testing::HasSubstr("took 3 plain numbers of demand"));
  for (std::size_t size = 1; size < plain.size(); ++size) ASSERT_EQ(outcome(plain, size), whole) << size;
}

TEST_F(NetworkPieces, NeverReadADamagedFileOtherwiseThanTheWholeReader) {
  const std::vector<std::string> insertions{",",
                                            "]",
                                            "[",
                                            "{",
                                            "}",
                                            "\"",
                                            "1",
                                            ".",
                                            "-",
                                            "e",
                                            "",
                                            " ",
                                            "\t",
                                            "\\",
                                            "null",
                                            ":",
                                            R"(, "weight": 2)",
                                            R"("x-note": {"commodities": [{"source": 7, "target": "ü"}]}, )"};
  int accepted = 0;
  forEachSeed(5000, [&](std::uint64_t seed) {
    Random random(seed);
    std::string text = plain;
    text.replace(1 + random.below(text.size() - 1), random.below(3), insertions[random.below(insertions.size())]);
    if (!isValidUtf8(text)) return;
    const std::optional<std::string> read = outcome(text, 1 + random.below(200));
    if (!read) return;
    ++accepted;
    EXPECT_EQ(read, outcome(text, std::nullopt)) << text;
  });
  EXPECT_GT(accepted, 100);
}

TEST_F(NetworkPieces, AreNeverCutWithinAName) {
  for (const std::string name : {"},{", "}]", R"(\"},{\"source\": 7, \"target\": \")"}) {
    const std::string text = R"({"links": [{"source": 7, "target": 8}], "commodities": [{"source": 7, "target": 8}, )"
                             R"({"source": 7, "target": 8, "id": ")" +
                             name + R"("}, {"source": 8, "target": 7}]})";
    const std::optional<std::string> whole = outcome(text, std::nullopt);
    for (std::size_t size = 1; size < text.size(); ++size) {
      ASSERT_EQ(outcome(text, size).value_or(whole.value()), whole) << name << " " << size;
    }
  }
}

TEST_F(NetworkPieces, DoNotTakeADeeperListForTheFilesOwn) {
  EXPECT_FALSE(outcome(R"({"x-old": {"commodities": [{"source": 7, "target": "ü"}]}, )" + plain.substr(1), 10));
}

TEST_F(NetworkPieces, ALargeFileNamesItsFirstFault) {
  std::string text = R"({"links": [{"source": "a", "target": "b"}], "commodities": [)";
  for (int c = 0; c < 40'000; ++c) {
    text += fmt::format("\n{{\"source\": \"a\", \"target\": \"{}\", \"weight\": {}}},", c == 39'000 ? "z" : "b",
                        c == 30'000 ? 0 : 1);
  }
  text.back() = ']';
  expectRefusal(text + "}", "in:30002: commodities.30000.: weight is 0");
}

TEST_F(NetworkPieces, ALongListIsWrittenInOrder) {
  constexpr std::size_t kCount = 50'001;
  const auto numbers = [](io::Output& out, std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) out << i << ' ';
  };
  const std::string expected = io::Output::toString([&](io::Output& out) { numbers(out << "first ", 0, kCount); });
  const auto inPieces = [&](io::Output& out) { (out << "first ").inPieces(kCount, numbers); };
  EXPECT_TRUE(io::Output::toString(inPieces) == expected);
  io::Output::toFile(folder / "list", inPieces);
  EXPECT_TRUE(contentOf(folder / "list") == expected);

  const auto failing = [](io::Output&, std::size_t begin, std::size_t end) {
    if (begin <= kCount / 2 && kCount / 2 < end) throw Error("the disk is full");
  };
  EXPECT_THROW(io::Output::toFile(folder / "list", [&](io::Output& out) { out.inPieces(kCount, failing); }), Error);
  EXPECT_TRUE(contentOf(folder / "list") == expected);
}

}  // namespace
}  // namespace cglad::test
