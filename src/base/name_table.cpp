#include "base/name_table.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <functional>
#include <utility>

namespace cglad {
namespace {

/// Most names fit into one word, and then need no call to be hashed or compared.
constexpr std::size_t kShortName = sizeof(std::uint64_t);

/// Differs between any two short names of one size. The parts that it reads may overlap.
std::uint64_t packed(std::string_view name) {
  const auto part = [&]<class Word>(Word word, std::size_t offset) {
    std::memcpy(&word, name.data() + offset, sizeof word);
    return std::uint64_t{word};
  };
  const std::size_t size = name.size();
  if (size >= 4) return part(std::uint32_t{}, 0) | (part(std::uint32_t{}, size - 4) << 32U);
  if (size == 0) return 0;
  return part(std::uint8_t{}, 0) | (part(std::uint8_t{}, size / 2) << 8U) | (part(std::uint8_t{}, size - 1) << 16U);
}

std::uint32_t hashOf(std::string_view name) {
  if (name.size() > kShortName) return static_cast<std::uint32_t>(std::hash<std::string_view>{}(name));
  // Knuth's multiplicative hashing by the golden ratio, twice, so that every letter reaches every bit.
  constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15;
  const std::uint64_t once = (packed(name) * kGolden) + name.size();
  return static_cast<std::uint32_t>(((once ^ (once >> 32U)) * kGolden) >> 32U);
}

bool isSameName(std::string_view a, std::string_view b) {
  return a.size() == b.size() && (a.size() <= kShortName ? packed(a) == packed(b) : a == b);
}

}  // namespace

void NameIndex::update(const NameList& names) {
  if (const std::size_t wanted = std::size_t{2} * names.size(); wanted > slots_.size()) {
    const auto old = std::exchange(slots_, std::vector<Slot>(std::bit_ceil(std::max<std::size_t>(wanted, 16))));
    for (const Slot slot : old) {
      if (slot.position != kEmpty) place(slot);
    }
  }
  for (; indexed_ < names.size(); ++indexed_) place({hashOf(names[indexed_]), indexed_});
}

void NameIndex::place(Slot slot) {
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = slot.hash & mask;
  while (slots_[at].position != kEmpty) at = (at + 1) & mask;
  slots_[at] = slot;
}

std::optional<std::uint32_t> NameIndex::find(const NameList& names, std::string_view name) const {
  if (slots_.empty()) return std::nullopt;
  const std::uint32_t hash = hashOf(name);
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask; slots_[at].position != kEmpty; at = (at + 1) & mask) {
    if (slots_[at].hash == hash && isSameName(names[slots_[at].position], name)) return slots_[at].position;
  }
  return std::nullopt;
}

}  // namespace cglad
