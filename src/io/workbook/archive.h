#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct zip;

namespace cglad::io {

/// A zip file in memory. The only code that sees libzip. Its `InputError`s do not name the file.
class Archive {
 public:
  /// `bytes` must outlive it.
  explicit Archive(std::string_view bytes);

  /// Unpacks the member of that name, in any case, if there is one. All reads together are held to a limit.
  std::optional<std::string> read(const std::string& name);

 private:
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::size_t unpacked_ = 0;
};

}  // namespace cglad::io
