#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace cglad {

/// An MPLS label has 20 bits.
inline constexpr std::uint32_t kHighestLabel = (1U << 20U) - 1;
/// MPLS reserves the labels below this (RFC 3032).
inline constexpr std::uint32_t kLowestLabel = 16;

/// An IPv4 or IPv6 address with the length of its prefix, as in `192.0.2.1/24`. Without a length, it is one host.
class IpPrefix {
 public:
  static std::optional<IpPrefix> parse(std::string_view text);

  [[nodiscard]] bool isIpv6() const { return isIpv6_; }
  [[nodiscard]] bool isLinkLocal() const { return isIpv6_ && bytes_[0] == 0xfe && (bytes_[1] & 0xc0U) == 0x80; }
  /// Whether it names one host, as `192.0.2.1/24` does and `192.0.2.0/24` does not.
  [[nodiscard]] bool namesHost() const;

  /// `192.0.2.0/24`.
  [[nodiscard]] IpPrefix network() const;
  /// `192.0.2.1/32`.
  [[nodiscard]] IpPrefix host() const;
  /// Whether all of the other's network lies in its own.
  [[nodiscard]] bool contains(const IpPrefix& other) const;

  /// These two are written anew from the bits, so nothing of the user's text is in them.
  [[nodiscard]] std::string address() const;
  [[nodiscard]] std::string text() const;

  /// A network comes just before those that it contains.
  auto operator<=>(const IpPrefix&) const = default;

 private:
  [[nodiscard]] unsigned bitCount() const { return isIpv6_ ? 128 : 32; }

  bool isIpv6_ = false;
  std::array<std::uint8_t, 16> bytes_{};
  unsigned length_ = 0;
};

}  // namespace cglad
