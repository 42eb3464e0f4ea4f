#include "console.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <system_error>
#include <utility>

#include "cglad/error.h"

namespace cglad::app {
namespace {

std::mutex consoleMutex;
std::size_t progressWidth = 0;  ///< Of the unfinished line on the terminal.

void eraseProgress() {
  if (progressWidth > 0) std::fprintf(stderr, "\r%*s\r", static_cast<int>(std::exchange(progressWidth, 0)), "");
}

void printAside(const char* label, const char* text) {
  const std::scoped_lock lock(consoleMutex);
  eraseProgress();
  std::fprintf(stderr, "%s%s\n", label, text);
}

/// A line that wrapped could not be rewritten.
void rewriteProgress(std::string line) {
  winsize window{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 && line.size() >= window.ws_col) {
    line = printable(line.substr(0, window.ws_col - 1U)).substr(0, window.ws_col - 1U);
  }
  const std::scoped_lock lock(consoleMutex);
  eraseProgress();
  std::fputs(line.c_str(), stderr);
  progressWidth = line.size();
}

}  // namespace

void print(std::string_view text) {
  const std::scoped_lock lock(consoleMutex);
  eraseProgress();
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return;
  if (const int cause = errno; cause != EPIPE) {
    throw Error(fmt::format("cannot write to standard output: {}", std::generic_category().message(cause)));
  }
}

void printLine(std::string_view line) { print(fmt::format("{}\n", line)); }

void printWarning(const std::string& warning) { printAside("warning: ", printable(warning).c_str()); }

void printError(std::string_view error) { printAside("", printable(error).c_str()); }

void printOutOfMemory() {
  printAside("", "out of memory; free some, raise the process's limit, or try fewer commodities or --threads 1");
}

ProgressLine::ProgressLine(std::string news, bool quiet) : news_(std::move(news)) {
  if (!quiet) thread_ = std::thread([this] { showUntilDone(); });
}

ProgressLine::~ProgressLine() {
  if (!thread_.joinable()) return;
  {
    const std::scoped_lock lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  thread_.join();
  const std::scoped_lock lock(consoleMutex);
  eraseProgress();
}

void ProgressLine::update(std::string news) {
  const std::scoped_lock lock(mutex_);
  news_ = std::move(news);
}

double ProgressLine::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void ProgressLine::showUntilDone() {
  const bool terminal = isatty(STDERR_FILENO) != 0;
  // A log gets ever fewer lines, down to one a minute.
  const auto pause = [&] { return std::chrono::duration<double>(terminal ? 1 : std::clamp(seconds() / 4, 2.0, 60.0)); };
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, pause(), [this] { return done_; })) {
    std::string line = fmt::format("[{}] {}", roughDuration(seconds()), printable(news_));
    lock.unlock();
    if (terminal) {
      rewriteProgress(std::move(line));
    } else {
      printAside("", line.c_str());
    }
    lock.lock();
  }
}

std::string roughNumber(double number) {
  if (!(number >= 1000 && number < 1e15)) return fmt::format("{:.4g}", number);
  return fmt::format("{}", fmt::group_digits(static_cast<std::uint64_t>(std::round(number))));
}

std::string roughDuration(double seconds) {
  return seconds < 300 ? fmt::format("{:.0f} s", seconds) : fmt::format("{:.0f} min", seconds / 60);
}

}  // namespace cglad::app
