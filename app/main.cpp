#include <cstdlib>

#include "command_line.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace {

/// Each round of a solve frees buffers that the next one needs again. Handing them back to the system in between costs
/// a tenth of the time in page faults. This is for a program to decide, so the library leaves it alone.
void keepFreedMemory() {
#ifdef __GLIBC__
  constexpr int kMegabyte = 1 << 20;
  mallopt(M_TOP_PAD, 16 * kMegabyte);
  mallopt(M_MMAP_THRESHOLD, 32 * kMegabyte);
  mallopt(M_TRIM_THRESHOLD, 256 * kMegabyte);
#endif
}

}  // namespace

int main(int argc, char** argv) {
  keepFreedMemory();
  return cglad::app::runCommandLine(argc, argv);
}
