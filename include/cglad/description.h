#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "cglad/failures.h"
#include "cglad/simulate.h"
#include "cglad/solution.h"
#include "cglad/tune.h"
#include "cglad/upgrade.h"
#include "cglad/verify.h"

namespace cglad {

/// A result as named scalars and typed tables, with ids in place of indices. Its JSON, its CSV and Python's attributes
/// and tables are all made from this. Cells are worked out as they are read, so the result must outlive it.
struct Description {
  /// Whatever JSON can hold. An infinite number is an absent limit.
  struct Value {
    using List = std::vector<Value>;
    using Record = std::vector<std::pair<std::string_view, Value>>;

    Value() = default;
    Value(bool flag) : content(flag) {}
    Value(std::integral auto count) : content(static_cast<std::int64_t>(count)) {}
    Value(double number) : content(number) {}
    /// Text is referred to, unless it is handed over.
    Value(std::string_view text) : content(text) {}
    Value(const char* text) : content(std::string_view(text)) {}
    Value(const std::string& text) : content(std::string_view(text)) {}
    Value(std::string&& text) : content(std::move(text)) {}
    Value(List items) : content(std::move(items)) {}
    Value(Record members) : content(std::move(members)) {}
    template <class Known>
    Value(std::optional<Known> maybe) {
      if (maybe) *this = Value(std::move(*maybe));
    }

    std::variant<std::monostate, bool, std::int64_t, double, std::string_view, std::string, List, Record> content;
  };

  enum class Type : std::uint8_t {
    Number,  ///< Not whole.
    Path,    ///< A list of steps, which a spreadsheet shows as `a > b`.
    Json,    ///< A list that a spreadsheet shows as JSON.
    Other,   ///< Of a list, a spreadsheet shows the length.
  };

  struct Column {
    std::string_view name;
    Type type = Type::Other;
    std::function<Value(std::size_t row)> cell;  ///< Threads may share it.
    std::string_view group;                      ///< In JSON, neighbours in a group form an object of this name.
  };

  struct Table {
    std::string_view name;
    std::size_t rowCount = 0;
    std::vector<Column> columns;
    bool isInFile = true;  ///< Whether the JSON file has it: as a list of objects, or of values if it has one column.

    /// With only these columns, in this order. Throws `InputError` for one that it lacks.
    [[nodiscard]] Table select(const std::vector<std::string_view>& names) const;
    [[nodiscard]] Value::Record row(std::size_t position) const;
  };

  Value::Record scalars;
  std::vector<Table> tables;
  Table sheet;  ///< What a `.csv` file holds.

  /// Throws an `InputError` that lists them if there is none such.
  [[nodiscard]] const Table& table(std::string_view name) const;
};

Description describe(const Solution& solution);
Description describe(const FailureStudy& study);
Description describe(const Simulation& simulation);
Description describe(const Plan& plan);
Description describe(const Tuning& tuning);
Description describe(const Estimate& estimate);
Description describe(const Verdict& verdict);
Description describe(const PlanVerdict& verdict);
Description describe(const TuningVerdict& verdict);
Description describe(const EstimateVerdict& verdict);

/// On one line, without its end.
std::string toJson(const Description::Value& value);

}  // namespace cglad
