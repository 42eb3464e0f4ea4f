#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cglad::io {

/// Short texts that are spelt once and then strung together millions of times, as the ids along routes are.
class Phrases {
 public:
  void add(std::string_view phrase) {
    text_.replace(begins_.back(), kBlock, phrase).append(kBlock, ' ');
    begins_.push_back(begins_.back() + phrase.size());
  }

  /// The phrases with these numbers, one after another. The result lies in `room`.
  std::string_view joined(std::span<const std::uint32_t> numbers, std::string& room) const {
    std::size_t size = 0;
    for (const std::uint32_t number : numbers) size += begins_[number + 1] - begins_[number];
    if (room.size() < size + kBlock) room.resize(2 * (size + kBlock));
    char* end = room.data();
    const char* const text = text_.data();
    for (const std::uint32_t number : numbers) {
      const std::size_t begin = begins_[number];
      const std::size_t length = begins_[number + 1] - begin;
      for (std::size_t done = 0; done < length; done += kBlock) std::memcpy(end + done, text + begin + done, kBlock);
      end += length;
    }
    return {room.data(), size};
  }

 private:
  /// Copying a fixed size takes one instruction, so both sides have this much to spare at the end.
  static constexpr std::size_t kBlock = 16;

  std::string text_ = std::string(kBlock, ' ');
  std::vector<std::size_t> begins_{0};
};

}  // namespace cglad::io
