#include <string>
#include <utility>

#include "cglad/io.h"
#include "io/native/native.h"
#include "model/storage.h"
#include "model/upgrades.h"

// The text is a network file, a separator, and then a solution file or just its input options.
namespace cglad {
namespace {

/// JSON never holds it unescaped.
constexpr char kSeparator = '\x1E';
constexpr std::string_view kName = "<serialized>";
constexpr std::string_view kMissingCapacityKey = "missing_capacity";

/// The network, and the text that follows it.
std::pair<Network, io::Source> divided(std::string_view text) {
  const std::size_t separator = text.find(kSeparator);
  if (separator == std::string_view::npos) throw InputError("the text does not come from cglad::serialize");
  return {parseNetwork(text.substr(0, separator)), io::Source(kName, std::string(text.substr(separator + 1)))};
}

}  // namespace

std::string serialize(const Network& network) {
  return io::Output::toString([&](io::Output& out) {
    io::writeNativeNetwork(out, network);
    io::writeOptionsJson(out << kSeparator << '{', network.inputOptions());
    const std::string& refusal = NetworkAccess::topology(network)->missingCapacity;
    if (!refusal.empty()) out << ", " << io::JsonString{kMissingCapacityKey} << ": " << io::JsonString{refusal};
    out << '}';
  });
}

std::string serialize(const Solution& solution) {
  return io::Output::toString([&](io::Output& out) {
    io::writeNativeNetwork(out, solution.network);
    io::writeSolutionJson(out << kSeparator, solution);
  });
}

Network deserializeNetwork(std::string_view text) {
  auto [network, rest] = divided(text);
  io::JsonDocument document(rest);
  NetworkAccess::recordInputOptions(network, io::readOptionsJson(document));
  std::string refusal;
  document.peek({{kMissingCapacityKey, [&](const io::JsonValue& stated) { refusal = stated.string(); }}});
  return withMissingCapacity(network, std::move(refusal));
}

Solution deserializeSolution(std::string_view text) {
  auto [network, rest] = divided(text);
  io::JsonDocument document(rest);
  NetworkAccess::recordInputOptions(network, io::readOptionsJson(document));
  return io::readSolutionJson(document, network).solution;
}

}  // namespace cglad
