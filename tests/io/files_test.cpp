#include "support/files.h"

#include "io/files/output.h"
#include "io/text/source.h"
#include "support/random_network.h"

namespace cglad::test {
namespace {

using namespace std::string_literals;

const std::string kHeader = "from,to,capacity\n";

TEST_F(Files, EncodingsGiveTheSameNames) {
  const std::u16string wide = u"from\tto\tcapacity\r\nKüche€\t😀\t5\r\n";
  std::string little;
  std::string big;
  for (const char16_t unit : wide) {
    little += {static_cast<char>(unit), static_cast<char>(unit >> 8U)};
    big += {static_cast<char>(unit >> 8U), static_cast<char>(unit)};
  }
  for (const std::string& bytes : {"\xFF\xFE" + little, "\xFE\xFF" + big, "\uFEFF" + kHeader + "Küche€,😀,5"}) {
    EXPECT_EQ(linksOf(read(bytes, kPairs)), "Küche€>😀 5");
  }
  expectRefusal(little, "in:1: a zero byte.*--encoding utf-16le");
  expectRefusal(big, "in:1: a zero byte.*--encoding utf-16be");
  EXPECT_EQ(linksOf(read(big, {.allPairs = 1, .encoding = "utf-16be"})), "Küche€>😀 5");
  expectRefusal(kHeader + "K\xFCr\x80,b,5", "in:2: \"K.xfcr.x80\" is not UTF-8.*--encoding windows-1252");
  EXPECT_EQ(linksOf(read(kHeader + "K\xFCr\x80,b,5", {.allPairs = 1, .encoding = "windows-1252"})), "Kür€>b 5");
  EXPECT_EQ(linksOf(read(kHeader + "\xCC\xE8\xF0,b,5", {.allPairs = 1, .encoding = "windows-1251"})), "Мир>b 5");
}

TEST_F(Files, AMarkGoesBeforeTheOptionAndThatBeforeADeclaration) {
  const std::string declaration = R"(<?xml version="1.0" encoding="ISO-8859-2"?>)";
  EXPECT_EQ(io::Source("in", declaration + "\xA3", "").text(), declaration + "Ł");
  EXPECT_EQ(io::Source("in", declaration + "\xA3", "latin1").text(), declaration + "£");
  EXPECT_EQ(io::Source("in", "\uFEFF" + declaration + "ü", "latin1").text(), declaration + "ü");
}

TEST_F(Files, TheOptionIsNotAdvisedWhereItWouldNotHelp) {
  expectRefusal("\uFEFF" + kHeader + "K\xFCr,b,5", "in:2: .*save the file as UTF-8$");
  const std::string solution = file("s.json", "{\"commodities\": [\n{\"id\": \"K\xFCr\"}]}");
  expectInputError([&] { readSolution(solution, {}); }, "s.json:2: .*save the file as UTF-8$");
}

TEST_F(Files, RefusesBytesThatAreNoText) {
  expectRefusal(kHeader + "Küche,b,5\nK\xFCr,b,5", "in:3: .*--encoding");
  expectRefusal(kHeader + "a\0,b,5"s, "in:2: a zero byte");
  expectRefusal("\xFF\xFEx\0\0\xD8x\0"s, "not valid UTF-16");
  expectRefusal("PK\x03\x04...", "save the sheet as CSV");
  expectRefusal(kHeader, "unknown encoding \"klingon\"", {.encoding = "klingon"});
  expectInputError([&] { readNetwork(folder); }, "Is a directory");
}

TEST_F(Files, RefusesAFilePastTheLimitUnread) {
  const std::string path = file("huge", "{");
  std::filesystem::resize_file(path, 5'000'000'000);
  expectInputError([&] { readNetwork(path); }, "limit of 4 GB");
}

TEST_F(Files, UnpacksGzipOfSeveralMembers) {
  const std::string packed = contentOf(kSamples / "two-members.csv.gz");
  EXPECT_EQ(linksOf(read(packed, kPairs)), "a>b 5, b>c 6");
  expectRefusal(packed.substr(0, packed.size() - 3), "cut short");
}

TEST_F(Files, AFailedWriteLeavesTheOldFileAndNothingElse) {
  const std::string path = file("out.json", "old");
  const auto failing = [](io::Output& out) {
    out << std::string(1'000'000, 'x');
    throw InputError("given up");
  };
  expectInputError([&] { io::Output::toFile(path, failing); }, "given up");
  EXPECT_EQ(contentOf(path), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 1);
  expectInputError([&] { writeNetwork({}, folder / "absent" / "out.json"); }, "cannot write");
  expectInputError([&] { writeSolution({}, folder / "out.txt"); }, "extension");
}

TEST_F(Files, WritingKeepsASymbolicLinkAndThePermissions) {
  const std::string path = file("real.json", "old");
  std::filesystem::permissions(path, std::filesystem::perms{0600});
  std::filesystem::create_symlink(path, folder / "link.json");
  writeNetwork({}, folder / "link.json");
  EXPECT_NE(contentOf(path), "old");
  EXPECT_EQ(std::filesystem::status(path).permissions(), std::filesystem::perms{0600});
}

TEST_F(Files, SerializingKeepsTheOptionsAndTheRoutes) {
  const InputOptions options{
      "", file("t.csv", "id,capacity\nx,1"), kUnlimited, {{"wifi", 2.5}}, {}, 9, 2, 50, 1.5, true, "utf-8", "point"};
  Solution solution{read("from,to,tech,delay\na,b,wifi,1\nb,a,x,1", options)};
  solution.routing.add(1, {0.25, 1, std::vector<LinkIndex>{1}});
  const Network network = deserializeNetwork(serialize(solution.network));
  EXPECT_EQ(describe(network), describe(solution.network));
  EXPECT_TRUE(network.inputOptions() == options);
  const Solution back = deserializeSolution(serialize(solution));
  EXPECT_TRUE(back.network.inputOptions() == options);
  EXPECT_EQ(back.routing.flow(1), 0.25);
  expectInputError([] { deserializeNetwork("{}"); }, "serialize");
}

TEST_F(Files, ARecordedFileThatHasMovedIsFoundBesideTheSolution) {
  const std::string traffic = file("t.csv", "from,to\na,b");
  std::filesystem::create_directory(folder / "moved");
  writeSolution({read(kHeader + "a,b,5", {.traffic = std::filesystem::relative(traffic)})}, folder / "moved/s.json");
  const std::filesystem::path recorded = readInputOptions(folder / "moved/s.json").traffic;
  EXPECT_TRUE(recorded.is_absolute() && std::filesystem::equivalent(recorded, traffic));
  std::filesystem::rename(traffic, folder / "moved/t.csv");
  EXPECT_EQ(readInputOptions(folder / "moved/s.json").traffic, (folder / "moved/t.csv").string());
}

}  // namespace
}  // namespace cglad::test
