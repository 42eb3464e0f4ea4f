#include "routers/folder.h"

#include <fmt/format.h>

#include <fstream>
#include <set>
#include <sstream>
#include <string>
#include <system_error>

#include "base/text.h"
#include "io/files/output.h"
#include "routers/targets.h"

namespace cglad::routers {
namespace {

namespace fs = std::filesystem;

bool isExported(const fs::path& path) {
  std::error_code error;
  if (!fs::is_regular_file(path, error)) return false;
  // A comment's mark and a space come first.
  std::string start(2 + kSignature.size(), '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), static_cast<std::streamsize>(start.size()));
  return start.ends_with(kSignature);
}

void makeFolder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (!error) return;
  const std::string message =
      fmt::format("{}: cannot make the folder: {}", printable(folder.string()), error.message());
  if (error == std::errc::no_space_on_device) throw Error(message);
  throw InputError(message + "; choose another");
}

/// Whoever applies all of a folder would apply those too.
void warnOfEarlierFiles(std::span<const RouterFile> files, const fs::path& folder, const WarningHandler& warn) {
  std::set<std::string> names;
  std::set<fs::path> extensions;
  for (const RouterFile& file : files) {
    names.insert(file.name);
    extensions.insert(fs::path(file.name).extension());
  }
  std::set<std::string> earlier;
  std::error_code unreadable;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, unreadable)) {
    const fs::path& path = entry.path();
    const bool isOfThisKind = extensions.contains(path.extension());
    if (isOfThisKind && !names.contains(path.filename()) && isExported(path)) earlier.insert(path.filename());
  }
  if (earlier.empty()) return;
  warn(fmt::format("{} still holds {} of an earlier export, first {}", printable(folder.string()),
                   counted(earlier.size(), "file", "files"), inQuotes(*earlier.begin())));
}

}  // namespace

void keepEarlierUndoing(std::span<RouterFile> files, const fs::path& folder) {
  for (RouterFile& file : files) {
    if (!file.name.ends_with(".undo") || !isExported(folder / file.name)) continue;
    std::set<std::string> present;
    std::istringstream text(file.text);
    for (std::string line; std::getline(text, line);) present.insert(line);
    std::string kept;
    std::ifstream earlier(folder / file.name);
    for (std::string line; std::getline(earlier, line);) {
      if (line.starts_with("  no ") && present.insert(line).second) kept += line + '\n';
    }
    file.text += underTrafficEngineering(kept);
  }
}

void writeFolder(std::span<const RouterFile> files, const fs::path& folder, const WarningHandler& warn) {
  for (const RouterFile& file : files) {
    const fs::path path = folder / file.name;
    std::error_code absent;
    if (!fs::exists(fs::symlink_status(path, absent)) || isExported(path)) continue;
    throw InputError(fmt::format("{}: this is in the way, and no export wrote it; move it, or choose another folder",
                                 printable(path.string())));
  }
  makeFolder(folder);
  for (const RouterFile& file : files) {
    io::Output::toFile(folder / file.name, [&](io::Output& out) { out << file.text; });
  }
  warnOfEarlierFiles(files, folder, warn);
}

}  // namespace cglad::routers
