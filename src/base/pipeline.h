#pragma once

#include <cstddef>
#include <functional>

#include "base/parallel.h"

namespace cglad {

/// Three steps that each piece of a stream goes through. One worker does all three for a piece, and so can keep it in a
/// workspace of its own.
struct Pipeline {
  /// One at a time. Takes the next piece, or says that there is none.
  std::function<bool(std::size_t worker)> take;
  /// Side by side.
  std::function<void(std::size_t worker)> work;
  /// One at a time, in the order in which the pieces were taken.
  std::function<void(std::size_t worker)> deliver;

  /// An exception stops the stream, and reaches the caller.
  void run(const Workers& workers) const;
};

}  // namespace cglad
