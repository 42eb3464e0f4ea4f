#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <cstddef>
#include <ranges>
#include <string>

#include "cglad/cglad.h"

// The private module cglad._core. It trades in handles, tuples and dictionaries of options that the package has
// checked; names, docstrings and defaults are the package's or the library's.
namespace cglad::python {

namespace nb = nanobind;

void bindBuilder(nb::module_& module);
void bindInputs(nb::module_& module);
void bindNetwork(nb::module_& module);
void bindOptions(nb::module_& module);
void bindResults(nb::module_& module);
void bindSolving(nb::module_& module);

/// From the form in which the package gives a commodity's `policy`.
std::vector<PolicySpec> policyFrom(nb::handle given);

CommoditySpec commodityFrom(const nb::dict& keys);

/// `work` must touch no Python object.
template <class Work>
auto withoutGil(const Work& work) {
  const nb::gil_scoped_release released;
  return work();
}

/// A handler that any thread may call. It does not own `function`, which must outlive it.
template <class... Arguments>
auto calling(nb::handle function) {
  return [function](const Arguments&... arguments) {
    const nb::gil_scoped_acquire held;
    function(arguments...);
  };
}

/// File names come as bytes, since they need not be UTF-8.
inline std::string stringOf(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }
inline nb::bytes bytesOf(const std::string& text) { return nb::bytes(text.data(), text.size()); }

/// Sets the options for whose keywords `given` has values. They may then point into it.
void fill(const OptionTable& table, const nb::dict& given);

/// Leaves `option` at its default unless `options` has the key.
template <class Value>
void take(const nb::dict& options, const char* key, Value& option) {
  if (options.contains(key)) option = nb::cast<Value>(options[key]);
}

template <class Range, class Convert>
nb::tuple tupleOf(const Range& range, const Convert& convert) {
  nb::list items;
  for (const auto& item : range) items.append(convert(item));
  return nb::tuple(items);
}

template <class Range>
auto indicesOf(const Range& range) {
  return std::views::iota(std::uint32_t{0}, static_cast<std::uint32_t>(range.size()));
}

}  // namespace cglad::python
