#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <map>
#include <optional>
#include <string>

#include "cglad/error.h"
#include "paper/compare/results.h"

namespace cglad::study {

/// The runs so far, in a file that grows by a line for each, so that a crash loses at most the last.
class Journal {
 public:
  /// What decides a run's result. The library's version counts too.
  struct Key {
    std::uint64_t network;  ///< Its fingerprint.
    Method method;
    int threads;
  };

  Journal(std::filesystem::path path, const WarningHandler& warn);

  /// A saved run that tells how one with this time limit would end.
  [[nodiscard]] std::optional<Run> find(const Key& key, double timeLimit) const;
  void add(const Key& key, const Run& run);

 private:
  std::filesystem::path path_;
  std::multimap<std::string, Run> runs_;
  std::ofstream file_;
};

}  // namespace cglad::study
