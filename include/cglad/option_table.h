#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "cglad/input_options.h"

// Each struct of options as a table, for front ends: the command makes its flags and help from these, Python its
// keywords, and the files their record of the input options. A program that sets the members itself needs none of this.
namespace cglad {

class Network;
struct Solution;
struct SolveOptions;
struct SimulateOptions;
struct UpgradeOptions;
struct TuneOptions;
struct EstimateOptions;
struct ExportOptions;
enum class FailureKind : std::uint8_t;

/// How a value is typed, and which alternative of `OptionValue` holds it.
enum class OptionType : std::uint8_t {
  Flag,        ///< `bool`.
  Count,       ///< `double`, like the next four.
  CountOrAll,  ///< The word `all` is `kUnlimited`.
  Number,      ///< With no unit.
  Rate,        ///< As `parseRate` reads it.
  Delay,       ///< As `parseDelay` reads it.
  Word,        ///< `std::string`, like the next.
  Path,        ///< Of a file or a folder.
  Words,       ///< `std::vector<std::string>`.
  Capacities,  ///< `CapacitiesByName`.
  Columns,     ///< `HeadersByKey`.
  Modules,     ///< `std::vector<OfferedModule>`.
  Solution,    ///< `const Solution*`. The command reads it from a file, like the next.
  Network,     ///< `const Network*`.
};

using CapacitiesByName = std::map<std::string, double>;
using HeadersByKey = std::map<std::string, std::string>;

/// The first alternative stands for a member that is absent, empty or false.
using OptionValue = std::variant<std::monostate, bool, double, std::string, std::vector<std::string>, CapacitiesByName,
                                 HeadersByKey, std::vector<OfferedModule>, const Solution*, const Network*>;

/// One option, bound to its member of the struct that the table was made for. That struct must outlive the row.
struct OptionRow {
  std::string name;     ///< In files: `max_delay`.
  std::string flag;     ///< For the command: `--max-delay`. Without dashes it is a positional argument.
  std::string keyword;  ///< For Python. Two rows may share a flag or a keyword, if their types tell them apart.
  OptionType type = OptionType::Flag;
  std::string_view valueName;
  std::string_view help;
  std::string_view group = "Options";
  std::vector<std::string_view> choices;  ///< The only words that it takes, unless empty.
  bool required = false;

  std::function<OptionValue()> get;
  /// Takes the alternative of its type. Throws an `InputError` that names the flag if the value is out of range.
  std::function<void(const OptionValue&)> set;
};

using OptionTable = std::vector<OptionRow>;

OptionTable optionTable(InputOptions& options);
OptionTable optionTable(SolveOptions& options);
/// For `analyseFailures`.
OptionTable optionTable(std::vector<FailureKind>& kinds, SolveOptions& options);
OptionTable optionTable(SimulateOptions& options);
OptionTable optionTable(UpgradeOptions& options);
OptionTable optionTable(TuneOptions& options);
OptionTable optionTable(EstimateOptions& options);
OptionTable optionTable(ExportOptions& options);

/// The row that every table with a number of threads has.
OptionRow threadsRow(int& threads);

}  // namespace cglad
