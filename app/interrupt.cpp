#include "interrupt.h"

#include <csignal>
#include <cstdint>
#include <ctime>
#include <initializer_list>

#include "cglad/io.h"

namespace cglad::app {
namespace {

/// `timeout` signals the process and then its group. Such an echo is not a second request.
constexpr std::int64_t kEchoMilliseconds = 50;

std::atomic<bool> stopRequested = false;
std::atomic<std::int64_t> firstRequest = 0;

void endProcess(int signal) {
  removeUnfinishedFiles();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void onInterrupt(int signal) {
  timespec clock{};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const std::int64_t now = (std::int64_t{clock.tv_sec} * 1000) + (clock.tv_nsec / 1'000'000);
  if (std::int64_t first = 0; firstRequest.compare_exchange_strong(first, now)) {
    stopRequested = true;
  } else if (now - first > kEchoMilliseconds) {
    endProcess(signal);
  }
}

}  // namespace

void tidyUpOnSignals() {
  for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU}) {
    // One that is ignored, as under `nohup`, must stay so.
    struct sigaction before{};
    if (sigaction(signal, nullptr, &before) == 0 && before.sa_handler != SIG_IGN) std::signal(signal, endProcess);
  }
}

const std::atomic<bool>* interruptFlag() { return &stopRequested; }

const std::atomic<bool>* stopOnInterrupt() {
  struct sigaction action{};
  action.sa_handler = onInterrupt;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  return &stopRequested;
}

}  // namespace cglad::app
