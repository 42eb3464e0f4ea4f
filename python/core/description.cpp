#include "description.h"

#include <cstddef>
#include <unordered_map>
#include <variant>

namespace cglad::python {
namespace {

class ValueConverter {
 public:
  nb::object convert(const Description::Value& value) { return std::visit(*this, value.content); }

  nb::object operator()(std::monostate /*absent*/) { return nb::none(); }
  nb::object operator()(const auto& scalar) { return nb::cast(scalar); }
  /// An id may stand in millions of routes, which then share one string.
  nb::object operator()(std::string_view id) {
    nb::object& known = strings_[id];
    if (!known) known = nb::cast(id);
    return known;
  }
  nb::object operator()(const Description::Value::List& items) {
    return tupleOf(items, [&](const Description::Value& item) { return convert(item); });
  }
  nb::object operator()(const Description::Value::Record& members) {
    return tupleOf(members, [&](const auto& member) { return convert(member.second); });
  }

 private:
  std::unordered_map<std::string_view, nb::object> strings_;
};

}  // namespace

nb::dict scalarsOf(const Description& description) {
  ValueConverter converter;
  nb::dict scalars;
  for (const auto& [name, value] : description.scalars) scalars[nb::cast(name)] = converter.convert(value);
  return scalars;
}

nb::tuple tableOf(const Description& description, std::string_view name,
                  const std::optional<std::vector<std::string_view>>& columns) {
  const Description::Table table = columns ? description.table(name).select(*columns) : description.table(name);
  nb::list names;
  nb::list numbers;
  for (const Description::Column& column : table.columns) {
    names.append(column.name);
    if (column.type == Description::Type::Number) numbers.append(column.name);
  }
  ValueConverter converter;
  nb::list rows;
  for (std::size_t row = 0; row < table.rowCount; ++row) {
    rows.append(
        tupleOf(table.columns, [&](const Description::Column& column) { return converter.convert(column.cell(row)); }));
  }
  return nb::make_tuple(names, numbers, rows);
}

}  // namespace cglad::python
