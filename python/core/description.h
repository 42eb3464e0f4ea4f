#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "bindings.h"

// A result's description as Python's objects. Lists and records both become tuples.
namespace cglad::python {

nb::dict scalarsOf(const Description& description);

/// The columns' names, the names of those that hold numbers, and the rows. Without `columns`, all of them.
nb::tuple tableOf(const Description& description, std::string_view name,
                  const std::optional<std::vector<std::string_view>>& columns);

}  // namespace cglad::python
