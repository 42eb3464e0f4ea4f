#include "model/addressing/addresses.h"

#include <arpa/inet.h>
#include <fmt/format.h>

#include <charconv>

namespace cglad {

std::optional<IpPrefix> IpPrefix::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  const std::string address(text.substr(0, slash));
  // The C library would stop reading there.
  if (address.find('\0') != std::string::npos) return std::nullopt;
  IpPrefix prefix;
  prefix.isIpv6_ = address.find(':') != std::string::npos;
  if (inet_pton(prefix.isIpv6_ ? AF_INET6 : AF_INET, address.c_str(), prefix.bytes_.data()) != 1) return std::nullopt;
  prefix.length_ = prefix.bitCount();
  if (slash == std::string_view::npos) return prefix;

  const std::string_view length = text.substr(slash + 1);
  const auto [end, error] = std::from_chars(length.data(), length.data() + length.size(), prefix.length_);
  const bool isLength = error == std::errc() && end == length.data() + length.size();
  return isLength && prefix.length_ <= prefix.bitCount() ? std::optional(prefix) : std::nullopt;
}

bool IpPrefix::namesHost() const {
  // A prefix of two addresses has no address for the network itself (RFC 3021).
  return bytes_ != IpPrefix().bytes_ && (length_ + 1 >= bitCount() || *this != network());
}

IpPrefix IpPrefix::network() const {
  IpPrefix masked = *this;
  for (unsigned bit = length_; bit < bitCount(); ++bit) masked.bytes_[bit / 8] &= ~(0x80U >> (bit % 8));
  return masked;
}

IpPrefix IpPrefix::host() const {
  IpPrefix single = *this;
  single.length_ = bitCount();
  return single;
}

bool IpPrefix::contains(const IpPrefix& other) const {
  if (isIpv6_ != other.isIpv6_ || length_ > other.length_) return false;
  IpPrefix widened = other;
  widened.length_ = length_;
  return widened.network() == network();
}

std::string IpPrefix::address() const {
  std::array<char, INET6_ADDRSTRLEN> text{};
  return inet_ntop(isIpv6_ ? AF_INET6 : AF_INET, bytes_.data(), text.data(), text.size());
}

std::string IpPrefix::text() const { return fmt::format("{}/{}", address(), length_); }

}  // namespace cglad
