#include "routers/safe_names.h"

#include <fmt/format.h>

namespace cglad::routers {
namespace {

/// File systems take 255 bytes. FRR takes 63 for a policy's name, which has `cglad-` in front.
constexpr std::size_t kLongestNodeName = 200;
constexpr std::size_t kLongestCommodityName = 53;

bool isHarmless(char letter, bool isFirst) {
  const bool isLetter = (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
  const bool isDigit = letter >= '0' && letter <= '9';
  // At the start, these would make an option or a hidden file.
  const bool isPunctuation = letter == '-' || letter == '.';
  return isLetter || isDigit || letter == '_' || (isPunctuation && !isFirst);
}

}  // namespace

std::string safeName(std::string_view id, std::size_t position, std::size_t longest) {
  std::string name;
  for (const char letter : id.substr(0, longest + 1)) {
    if (isHarmless(letter, name.empty())) {
      name += letter;
    } else {
      name += fmt::format("%{:02X}", static_cast<unsigned char>(letter));
    }
  }
  if (name.size() <= longest) return name;
  const std::string ending = fmt::format("~{}", position);
  return name.substr(0, longest - ending.size()) + ending;
}

std::string safeNodeName(const Network& network, NodeIndex node) {
  return safeName(network.nodes()[node].id, node, kLongestNodeName);
}

std::string safeCommodityName(const Network& network, CommodityIndex commodity) {
  return safeName(network.commodityId(commodity), commodity, kLongestCommodityName);
}

}  // namespace cglad::routers
