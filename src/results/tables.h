#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <ranges>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "cglad/description.h"
#include "results/formats.h"

// What the descriptions of all results are put together from.
namespace cglad::results {

using Value = Description::Value;
using Table = Description::Table;

/// Absent for plain traffic.
Value periodAt(std::span<const std::string> periods, std::size_t period);

/// Names a result's scenarios. The intact network has neither a failure nor a kind.
template <class Result>
struct ScenarioNames {
  const Result* result;

  [[nodiscard]] Value failure(std::optional<std::size_t> f) const { return f ? result->failures[*f].failed : Value(); }
  [[nodiscard]] Value kind(std::optional<std::size_t> f) const {
    return f ? toString(result->failures[*f].kind) : Value();
  }
  [[nodiscard]] Value period(std::size_t p) const { return periodAt(result->network.periods(), p); }
};

/// Makes a table from its rows and a line for each column, which names a member of a row or works a value out from it.
///
///     TableOf("levels", std::span(solution.levels)).add("level", &Level::level).add("size", [](const Level& l) {...})
///
/// Cells are read later, so their functions must hold by value whatever is not part of the result.
template <std::ranges::random_access_range Rows>
class TableOf {
 public:
  using Row = std::ranges::range_reference_t<const Rows>;

  TableOf(std::string_view name, Rows rows)
      : rows_(std::make_shared<const Rows>(std::move(rows))), table_{name, std::ranges::size(*rows_)} {}

  template <class Get>
  TableOf& add(std::string_view name, Get get, Description::Type type = Description::Type::Other) {
    using Cell = std::remove_cvref_t<std::invoke_result_t<Get, Row>>;
    if (std::same_as<Cell, double> || std::same_as<Cell, std::optional<double>>) type = Description::Type::Number;
    const auto cell = [rows = rows_, get = std::move(get)](std::size_t row) {
      return Value(std::invoke(get, (*rows)[row]));
    };
    table_.columns.push_back({name, type, cell, group_});
    return *this;
  }

  /// The `kind` and `id` of the resource that `get` gives.
  TableOf& addResource(const Network& network, auto get) {
    const auto resource = [&network, get](Row row) -> const Resource& {
      return network.resources()[std::invoke(get, row)];
    };
    add("kind", [resource](Row row) { return toString(resource(row).kind); });
    return add("id", [resource](Row row) { return std::string_view(resource(row).id); });
  }

  /// The `failure_kind`, `failure` and `period` of the result's scenario that `get` gives.
  template <class Result>
  TableOf& addScenario(const Result& result, auto get) {
    const ScenarioNames<Result> names{&result};
    add("failure_kind", [=](Row row) { return names.kind(std::invoke(get, row).failure); });
    add("failure", [=](Row row) { return names.failure(std::invoke(get, row).failure); });
    return add("period", [=](Row row) { return names.period(std::invoke(get, row).period); });
  }

  /// For the columns that follow.
  TableOf& group(std::string_view name) {
    group_ = name;
    return *this;
  }
  TableOf& notInFile() {
    table_.isInFile = false;
    return *this;
  }

  operator Table() const { return table_; }

 private:
  std::shared_ptr<const Rows> rows_;
  Table table_;
  std::string_view group_;
};

/// Rows that are positions.
inline auto positionsBelow(std::size_t count) {
  return std::views::iota(std::uint32_t{0}, static_cast<std::uint32_t>(count));
}

template <class Items, class Convert>
Value::List listFrom(const Items& items, const Convert& convert) {
  Value::List list;
  list.reserve(std::ranges::size(items));
  for (const auto& item : items) list.emplace_back(convert(item));
  return list;
}

Value::List commodityIds(const Network& network, std::span<const CommodityIndex> commodities);
Value::List linkIds(const Network& network, std::span<const LinkIndex> links);
Value::List wordsOf(std::span<const FailureKind> kinds);

/// Its `kind` and `id`.
Value::Record resourceKey(const Network& network, ResourceIndex resource);
/// Each with its key and its `price`.
Value::List priceList(const Network& network, std::span<const std::pair<ResourceIndex, double>> prices);

// Why a solution or a plan is infeasible.
Table unroutableTable(const Network& network, std::span<const Unroutable> unroutable);
Table tooSmallTable(const Network& network, std::span<const ResourceIndex> resources);

/// Every key of each failure, which must be of the study.
Table failureTable(const FailureStudy& study, std::span<const Failure> failures);

}  // namespace cglad::results
