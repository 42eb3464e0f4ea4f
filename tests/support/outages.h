#pragma once

#include <utility>

#include "cglad/scenario.h"

namespace cglad::test {

/// An entry of a result's `failures`, since designated initialisers cannot reach its base.
template <class Entry>
Entry under(Outage outage, Entry found) {
  static_cast<Outage&>(found) = std::move(outage);
  return found;
}

}  // namespace cglad::test
