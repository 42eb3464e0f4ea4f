#pragma once

#include <atomic>

namespace cglad::app {

/// From now on, a signal that ends the process first removes the temporary files of what is being written.
void tidyUpOnSignals();

/// From now on Ctrl-C, or SIGTERM, sets the returned flag, and a second one ends the process at once. Call it when
/// there is work worth keeping: until then, the first one ends the process.
const std::atomic<bool>* stopOnInterrupt();

/// The same flag, for work that will call `stopOnInterrupt` once it begins.
const std::atomic<bool>* interruptFlag();

}  // namespace cglad::app
