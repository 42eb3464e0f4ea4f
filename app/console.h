#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

// All that the program prints. Any thread may call these.
namespace cglad::app {

/// To standard output, as it is. Throws `Error` if that fails, unless the reader has merely gone away.
void print(std::string_view text);
void printLine(std::string_view line);

/// To standard error, made printable.
void printWarning(const std::string& warning);
void printError(std::string_view error);
/// Needs no memory.
void printOutOfMemory();

/// While it lives, shows the time and the latest news on standard error, by the clock and only once a run is long.
/// On a terminal it is one line, rewritten and at last erased.
class ProgressLine {
 public:
  ProgressLine(std::string news, bool quiet);
  ~ProgressLine();

  void update(std::string news);
  [[nodiscard]] double seconds() const;

 private:
  void showUntilDone();

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::condition_variable wake_;
  std::string news_;
  bool done_ = false;
  std::thread thread_;
};

/// Four significant digits, or all of the whole part: `75.42`, `12,346`.
std::string roughNumber(double number);

/// `45 s` or `12 min`.
std::string roughDuration(double seconds);

}  // namespace cglad::app
