#include "outputs.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <utility>

#include "cglad/error.h"
#include "cglad/io.h"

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
    std::error_code absent;
    if (!fs::equivalent(output, input == "-" ? "/dev/stdin" : input, absent)) continue;
    throw InputError(fmt::format("{}: this output is also the input {}; choose another name", output, input));
  }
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
  std::string probe = (target.parent_path() / ".cglad-XXXXXX").string();
  if (const int descriptor = mkstemp(probe.data()); descriptor >= 0) {
    close(descriptor);
    unlink(probe.c_str());
    return;
  }
  const int cause = errno;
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

}  // namespace cglad::app
