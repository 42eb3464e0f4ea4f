#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "io/import/importer.h"
#include "io/units/quantity.h"

namespace cglad::io {

/// What an SNDlib file says, in either syntax. Numbers are still text, and empty where absent.
struct Sndlib {
  struct Site {
    std::size_t offset = 0;
    std::string_view id;
    std::string_view x;
    std::string_view y;
  };
  /// A link with its installed capacity, or a demand with its value.
  struct Pair {
    std::size_t offset = 0;
    std::string_view id;
    std::string_view source;
    std::string_view target;
    std::string_view amount;
    /// A link has costs beyond its modules; a demand has a hop limit.
    bool hasMore = false;
    /// What a demand's value counts in.
    std::string_view routingUnit;
    /// A link's modules: the capacity of each, and then its cost.
    std::vector<std::string_view> modules;
  };

  std::string_view unit;
  std::optional<bool> inDegrees;  ///< Only the XML says.
  std::vector<Site> sites;
  std::vector<Pair> links;
  std::optional<std::vector<Pair>> demands;
  std::size_t demandsWithPaths = 0;
};

void importSndlib(Importer& importer, const Sndlib& file);

}  // namespace cglad::io
