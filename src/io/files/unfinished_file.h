#pragma once

#include <atomic>
#include <filesystem>
#include <string>

namespace cglad::io {

/// While it lives, `removeUnfinishedFiles` removes the file of this name.
class UnfinishedFile {
 public:
  explicit UnfinishedFile(const std::filesystem::path& path);
  UnfinishedFile(const UnfinishedFile&) = delete;
  UnfinishedFile& operator=(const UnfinishedFile&) = delete;
  ~UnfinishedFile();

 private:
  std::string name_;
  std::atomic<const char*>* slot_ = nullptr;
};

}  // namespace cglad::io
