#include "interrupt.h"

#include <csignal>
#include <cstdint>
#include <ctime>
#include <initializer_list>

namespace cglad::app {
namespace {

/// `timeout` signals the process and then its group. Such an echo is not a second request.
constexpr std::int64_t kEchoMilliseconds = 50;

std::atomic<bool> stopRequested = false;
std::atomic<std::int64_t> firstRequest = 0;

void onInterrupt(int signal) {
  timespec clock{};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const std::int64_t now = (std::int64_t{clock.tv_sec} * 1000) + (clock.tv_nsec / 1'000'000);
  if (std::int64_t first = 0; firstRequest.compare_exchange_strong(first, now)) {
    stopRequested = true;
  } else if (now - first > kEchoMilliseconds) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

}  // namespace

const std::atomic<bool>* stopOnInterrupt() {
  struct sigaction action{};
  action.sa_handler = onInterrupt;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  return &stopRequested;
}

}  // namespace cglad::app
