#include "base/large_vector.h"

#include <sys/mman.h>

#include <memory>

namespace cglad {

void preferHugePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  if (std::align(kHugePage, kHugePage, memory, bytes) == nullptr) return;
  madvise(memory, bytes - (bytes % kHugePage), MADV_HUGEPAGE);
#endif
}

}  // namespace cglad
