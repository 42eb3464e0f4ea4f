#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "cglad/io.h"

namespace cglad::test {

inline const std::filesystem::path kSamples = CGLAD_SOURCE_DIR "/tests/io/data";
inline const std::filesystem::path kExamples = CGLAD_SOURCE_DIR "/examples/formats";
inline const InputOptions kPairs{.allPairs = 1};

std::string contentOf(const std::filesystem::path& path);

/// Such as `a>b wifi=54 10, b>a 10`: each link's ends, technologies and own capacity.
std::string linksOf(const Network& network);
/// Such as `a>b 5, b>a inf`: each commodity's ends and demand.
std::string trafficOf(const Network& network);

/// Such as `mon|tue: a>b 1 2, b>a 3 4`: the periods, and each commodity's ends and demands in them.
std::string seriesOf(const Network& network);

/// Expects an `InputError` whose message holds a match for the pattern.
void expectInputError(const std::function<void()>& action, const std::string& pattern);

/// Gives each test a folder of its own, and keeps the warnings.
class Files : public ::testing::Test {
 protected:
  Files();
  ~Files() override;

  std::string file(const std::string& name, const std::string& content);
  /// From a file named `in`.
  Network read(const std::string& content, const InputOptions& options = {});
  void expectRefusal(const std::string& content, const std::string& pattern, const InputOptions& options = {});
  /// Just one, from the last `read`.
  void expectWarning(const std::string& pattern);
  /// Beside any others.
  void expectAmongWarnings(const std::string& pattern);

  std::filesystem::path folder;
  std::vector<std::string> warnings;
};

}  // namespace cglad::test
