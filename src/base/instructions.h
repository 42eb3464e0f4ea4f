#pragma once

#include <cstdint>

namespace cglad {

/// Which vector instructions a kernel uses. All give the same results, bit for bit.
enum class Instructions : std::uint8_t { Portable, Avx2 };

/// The best that this processor has.
inline Instructions fastestInstructions() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return Instructions::Avx2;
#endif
  return Instructions::Portable;
}

}  // namespace cglad
