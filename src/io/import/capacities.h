#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "cglad/input_options.h"
#include "cglad/network.h"
#include "io/import/notes.h"
#include "model/purchases/upgrades.h"
#include "model/storage.h"

namespace cglad::io {

struct StatedTechnology {
  std::optional<double> capacity;  ///< Absent where its cell is blank.
  Upgrades upgrades;
  detail::OwnKeys ownKeys;
};
using TechnologyTable = std::map<std::string, StatedTechnology>;

/// The capacities that the options supply. It remembers which were asked for, since any other is likely a slip.
class Capacities {
 public:
  explicit Capacities(const InputOptions& options);
  /// What is supplied already goes before the table. Only the option's own table is expected to be used in full.
  void addTable(const TechnologyTable& table, bool isFromOption);

  [[nodiscard]] bool has(std::string_view technology) const;
  std::optional<double> take(std::string_view technology);
  /// As the options spell it, accents and all. Needs `has(technology)`.
  [[nodiscard]] const std::string& spelling(std::string_view technology) const;
  /// That of `--capacity X`.
  std::optional<double> takeDefault();
  /// `; did you mean "x"?`, or nothing.
  [[nodiscard]] std::string hint(std::string_view technology) const;

  /// The network with the modules and the `x-` keys that the tables have for its technologies.
  [[nodiscard]] Network withStatedKeys(const Network& network) const;

  /// Refuses a `--capacity NAME=X` that names nothing, and warns of what else had no effect.
  void reportUnused(const Network& network, Notes& notes) const;

 private:
  struct Supplied {
    std::string name;
    double capacity = 0;
    bool fromTable = false;
    bool used = false;
  };
  /// By `decomposed` name.
  std::map<std::string, Supplied, std::less<>> supplied_;
  std::map<std::string, Upgrades, std::less<>> upgrades_;
  detail::OwnKeysById ownKeys_;
  std::optional<double> default_;
  bool defaultUsed_ = false;
};

}  // namespace cglad::io
