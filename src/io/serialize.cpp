#include <string>
#include <utility>

#include "cglad/io.h"
#include "io/native/native.h"
#include "io/results/writers.h"
#include "model/periods.h"
#include "model/purchases/upgrades.h"
#include "model/storage.h"

// The text is a network file, a separator, and then a solution file or just its input options. Where the
// traffic was narrowed, a further separator and a network file with the whole traffic follow.
namespace cglad {
namespace {

/// JSON never holds it unescaped.
constexpr char kSeparator = '\x1E';
constexpr std::string_view kName = "<serialized>";
constexpr std::string_view kMissingCapacityKey = "missing_capacity";

/// The network, and the text in the middle.
std::pair<Network, io::Source> divided(std::string_view text) {
  const std::size_t first = text.find(kSeparator);
  if (first == std::string_view::npos) throw InputError("the text does not come from cglad::serialize");
  Network network = parseNetwork(text.substr(0, first));
  std::string_view middle = text.substr(first + 1);
  if (const std::size_t second = middle.find(kSeparator); second != std::string_view::npos) {
    const Network whole = parseNetwork(middle.substr(second + 1));
    if (whole.nodes().size() != network.nodes().size()) throw InputError("the text of cglad::serialize is damaged");
    network = asPartOf(network, whole);
    middle = middle.substr(0, second);
  }
  return {network, io::Source(kName, std::string(middle))};
}

void writeWholeTraffic(io::Output& out, const Network& network) {
  if (isNarrowed(network)) io::writeNativeNetwork(out << kSeparator, wholeTraffic(network));
}

}  // namespace

std::string serialize(const Network& network) {
  return io::Output::toString([&](io::Output& out) {
    io::writeNativeNetwork(out, network);
    io::writeOptionsJson(out << kSeparator << '{', network.inputOptions());
    const std::string& refusal = NetworkAccess::topology(network)->missingCapacity;
    if (!refusal.empty()) out << ", " << io::JsonString{kMissingCapacityKey} << ": " << io::JsonString{refusal};
    out << '}';
    writeWholeTraffic(out, network);
  });
}

std::string serialize(const Solution& solution) {
  return io::Output::toString([&](io::Output& out) {
    io::writeNativeNetwork(out, solution.network);
    io::writeSolutionJson(out << kSeparator, solution);
    writeWholeTraffic(out, solution.network);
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
