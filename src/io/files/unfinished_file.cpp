#include "io/files/unfinished_file.h"

#include <unistd.h>

#include <array>
#include <thread>

#include "cglad/io.h"

namespace cglad {
namespace {

/// A signal handler can take no lock, so the names stand in fixed slots. A file that finds none free goes unlisted.
std::array<std::atomic<const char*>, 256> unfinishedNames{};
std::atomic<int> removersAtWork = 0;

}  // namespace

io::UnfinishedFile::UnfinishedFile(const std::filesystem::path& path) : name_(path.string()) {
  for (std::atomic<const char*>& slot : unfinishedNames) {
    if (const char* none = nullptr; slot.compare_exchange_strong(none, name_.c_str())) {
      slot_ = &slot;
      return;
    }
  }
}

io::UnfinishedFile::~UnfinishedFile() {
  if (slot_ != nullptr) *slot_ = nullptr;
  // A handler on another thread may still be reading the name.
  while (removersAtWork > 0) std::this_thread::yield();
}

void removeUnfinishedFiles() noexcept {
  ++removersAtWork;
  for (const std::atomic<const char*>& slot : unfinishedNames) {
    if (const char* name = slot) ::unlink(name);
  }
  --removersAtWork;
}

}  // namespace cglad
