// Reading a solution in pieces, against reading it whole.

#include "io/native/solution_pieces.h"

#include "base/random.h"
#include "cglad/study.h"
#include "io/native/native.h"
#include "support/files.h"
#include "support/solver_checks.h"

namespace cglad::test {
namespace {

class SolutionPieces : public Files {
 protected:
  SolutionPieces() { writeSolution(solution, folder / "written.json"); }

  static std::string describeFile(const SolutionFile& read) {
    std::string text = serialize(read.solution);
    for (const std::string& mismatch : read.mismatches) text += mismatch;
    return text;
  }

  [[nodiscard]] std::string readWhole(const std::string& path) const {
    const io::Source source = io::Source::load(path);
    io::JsonDocument document(source);
    return describeFile(io::readSolutionJson(document, network));
  }

  const Network network = generate({.nodes = 12, .commodities = 9, .demand = 3});
  const Solution solution = solve(network);
};

TEST_F(SolutionPieces, OfAnySizeGiveWhatWasWritten) {
  writeSolution(solution, folder / "written.json.gz");
  for (const char* name : {"written.json", "written.json.gz"}) {
    for (const std::size_t size : {1U, 7U, 300U, 1U << 20U}) {
      const std::optional<SolutionFile> read = io::readSolutionInPieces(folder / name, network, size);
      ASSERT_TRUE(read) << name << " " << size;
      EXPECT_EQ(describeFile(*read), serialize(solution));
    }
    EXPECT_EQ(io::readOptionsFromHead(folder / name), InputOptions());
  }
}

TEST_F(SolutionPieces, TellOfABrokenRouteAsTheWholeReaderDoes) {
  Solution broken = solution;
  broken.routing = {};
  broken.routing.add(0, {1, 1, std::vector<LinkIndex>{0, 0}});
  writeSolution(broken, folder / "broken.json");
  EXPECT_THAT(io::readSolutionInPieces(folder / "broken.json", network).value().mismatches,
              ::testing::ElementsAre(::testing::HasSubstr("its nodes are not those of its links")));
}

TEST_F(SolutionPieces, NeverReadADamagedFileOtherwiseThanTheWholeReader) {
  const std::string written = contentOf(folder / "written.json");
  const std::vector<std::string> insertions{",\n", "\n  ]", "]", "[", "{", "}", "\"", "1", "", "\xE9", "], \"x\": ["};
  int accepted = 0;
  forEachSeed(1500, [&](std::uint64_t seed) {
    Random random(seed);
    std::string text = written;
    // Half of the damage is at the ends of lines, where the pieces are cut.
    std::size_t at = random.below(text.size() - 1);
    if (seed % 2 == 0) at = text.find('\n', at) - random.below(2);
    text.replace(at, random.below(3), insertions[random.below(insertions.size())]);
    const std::string path = file("damaged.json", text);
    const std::optional<SolutionFile> read = io::readSolutionInPieces(path, network, 1 + random.below(400));
    if (!read) return;
    ++accepted;
    EXPECT_EQ(describeFile(*read), readWhole(path));
  });
  EXPECT_GT(accepted, 100);
}

TEST_F(SolutionPieces, DoNotTakeADeeperListForTheFilesOwn) {
  const std::string path =
      file("deeper.json",
           "{\"note\": {\"a\": 1,\n  \"commodities\": [\n {\"id\": \"c0\", \"flow\": 5}\n  ]}, \"commodities\": []}");
  EXPECT_FALSE(io::readSolutionInPieces(path, network));
  EXPECT_EQ(readSolution(path, network).mismatchCount, 0U);
}

TEST_F(SolutionPieces, LeaveAPackedFileThatIsCutShortOrRunsOnToTheWholeReader) {
  writeSolution(solution, folder / "written.json.gz");
  const std::string packed = contentOf(folder / "written.json.gz");
  EXPECT_FALSE(io::readSolutionInPieces(file("short.gz", packed.substr(0, packed.size() - 3)), network));
  EXPECT_FALSE(io::readSolutionInPieces(file("long.gz", packed + "and more"), network));
}

}  // namespace
}  // namespace cglad::test
