#include "outputs.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <exception>
#include <filesystem>
#include <system_error>
#include <utility>

#include "cglad/error.h"
#include "cglad/io.h"
#include "console.h"

namespace cglad::app {
namespace {

namespace fs = std::filesystem;

void checkExtension(const fs::path& output, const std::vector<std::string_view>& extensions) {
  if (std::ranges::find(extensions, outputKind(output)) != extensions.end()) return;
  throw InputError(fmt::format("{}: the extension says what to write; end the name in {}, and add .gz to compress it",
                               output.string(), fmt::join(extensions, " or ")));
}

void checkNotInput(const std::string& output, const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    if (input != "-" && suppliesTraffic(input, output)) {
      throw InputError(fmt::format(
          "{}: this output would be an input too, since each file of the folder {} is traffic; write it elsewhere",
          output, input));
    }
    std::error_code absent;
    if (!fs::equivalent(output, input == "-" ? "/dev/stdin" : input, absent)) continue;
    throw InputError(fmt::format("{}: this output is also the input {}; choose another name", output, input));
  }
}

/// Makes a file in the folder and removes it, with no signal in between. Returns the number of the error, or 0.
int tryMakingFile(const fs::path& folder) {
  std::string name = (folder / ".cglad-XXXXXX").string();
  sigset_t all{};
  sigset_t before{};
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  const int descriptor = mkstemp(name.data());
  const int cause = descriptor < 0 ? errno : 0;
  if (descriptor >= 0) {
    close(descriptor);
    unlink(name.c_str());
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return cause;
}

/// Permissions do not tell of every folder that takes no files, so this makes one.
void checkWritable(const std::string& output) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(fs::absolute(output), error);
  if (error) throw InputError(fmt::format("{}: {}; choose another name", output, error.message()));
  if (fs::is_directory(target, error)) throw InputError(fmt::format("{}: this is a folder; name a file", output));
  if (fs::exists(target, error) && access(target.c_str(), W_OK) != 0) {
    throw InputError(fmt::format("{}: this file is read-only; choose another name", output));
  }
  const int cause = tryMakingFile(target.parent_path());
  if (cause == 0) return;
  const std::string message = fmt::format("{}: cannot write in the folder {}: {}", output,
                                          target.parent_path().string(), std::generic_category().message(cause));
  if (cause == ENOSPC || cause == EDQUOT) throw Error(message);
  throw InputError(message + (cause == ENOENT ? "; create it first" : "; choose another"));
}

}  // namespace

Option outputOption(std::vector<std::string>& outputs, std::string help) {
  return {.name = "-o,--output",
          .placeholder = "FILE",
          .help = std::move(help),
          .set = [&outputs](const std::string& text) { setPath(outputs.emplace_back())(text); },
          .repeatable = true};
}

void checkOutputs(const std::vector<std::string>& outputs, const std::vector<std::string_view>& extensions,
                  const std::vector<std::string>& inputs) {
  for (const std::string& output : outputs) {
    checkNotInput(output, inputs);
    checkExtension(output, extensions);
    checkWritable(output);
  }
}

void checkOutputFolder(const std::string& folder, const std::string& traffic) {
  std::error_code absent;
  const fs::path target = fs::weakly_canonical(fs::absolute(folder), absent);
  if (traffic == "-" || !fs::is_directory(traffic, absent) || !fs::equivalent(target, traffic, absent)) return;
  throw InputError(fmt::format(
      "{}: the outputs would be inputs too, since each file of the folder {} is traffic; choose another folder", folder,
      traffic));
}

void writeThenPrint(const std::vector<std::string>& files, const std::function<void(const std::string& file)>& write,
                    const std::function<void()>& printSummary) {
  std::exception_ptr failure;
  std::string message;
  const auto attempt = [&](const auto& step) {
    try {
      step();
    } catch (const std::exception& error) {
      if (failure) printError(message);
      failure = std::current_exception();
      message = error.what();
    }
  };
  for (const std::string& file : files) attempt([&] { write(file); });
  attempt(printSummary);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace cglad::app
