// Any input must end in a result or an `InputError`, and be told of in text that is safe to print. A network that was
// read must come back unchanged from its own file.
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.h"
#include "cglad/io.h"
#include "io/counters/counter_table.h"
#include "io/counters/prior.h"
#include "io/formats/formats.h"
#include "io/native/native.h"
#include "io/native/solution_pieces.h"
#include "io/recognise.h"
#include "io/results/writers.h"
#include "io/text/words.h"
#include "io/traffic_files.h"
#include "io/workbook/workbook.h"
#include "model/counters.h"
#include "support/workbooks.h"

namespace cglad::io {
namespace {

using Target = std::function<void(const Source&)>;

void require(bool holds) {
  if (!holds) std::abort();
}

void checkMessage(const std::string& message) { require(!message.empty() && printable(message) == message); }

void checkRoundTrip(const Network& network) {
  const std::string text = serialize(network);
  try {
    require(serialize(deserializeNetwork(text)) == text);
  } catch (const InputError&) {
    require(false);
  }
}

/// With all that a file could lack, so that the fuzzer gets past those refusals.
InputOptions optionsFor(const Source& source) {
  InputOptions options{.capacity = 10, .technologyCapacities = {{"wifi", 54}, {"powerline", 30}}};
  if (source.text().size() % 2 == 0) options.allPairs = 1;
  if (source.text().size() % 5 == 0) options.links = "shared";
  if (source.text().size() % 7 == 0) options.columns = {{"capacity", "x"}, {"demand", "y"}};
  return options;
}

/// Runs `read` as the library does, and checks the warnings.
void withOptionsFor(const Source& source, const std::function<Network(Reading&)>& read) {
  const InputOptions options = optionsFor(source);
  Reading reading(options);
  reading.notes.setFile(source.name());
  const Network network = read(reading);
  reading.units.report(reading.notes);
  reading.notes.flush(checkMessage);
  checkRoundTrip(network);
}

void anyNetwork(const Source& source) {
  withOptionsFor(source, [&](Reading& reading) { return readAnyNetwork(source, reading); });
}

Target networkBy(void (*read)(Importer&)) {
  return [read](const Source& source) {
    withOptionsFor(source, [&](Reading& reading) {
      Importer importer(source, reading);
      read(importer);
      return importer.finish();
    });
  };
}

/// Its names are those of the seeds.
const Network& knownNetwork() {
  static const Network network = parseNetwork(R"({
    "nodes": [{"id": "router", "label": "Berlin"}, {"id": "tv", "label": "Hamburg"}, {"id": "Munich"}],
    "technologies": [{"id": "wifi", "capacity": 54}],
    "links": [{"id": "up", "source": "router", "target": "tv", "technology": "wifi", "capacity": 40, "bidirectional": true,
               "source_port": "Gi0/1", "source_address": "192.0.2.1/30"}],
    "commodities": [{"id": "film", "source": "router", "target": "tv"}, {"id": "backup", "source": "tv", "target": "Munich"}]})");
  return network;
}

void traffic(const Source& source) {
  withOptionsFor(source, [&](Reading& reading) {
    if (source.text().size() % 4 == 0) readAnyTechnologies(source, reading);
    return readTrafficFile(source, reading, knownNetwork());
  });
}

/// A fuzzer cannot mend a zip file's checksums, so an input that is not one holds the parts, which are packed here.
std::string asWorkbook(const std::string& bytes) {
  if (isZip(bytes)) return bytes;
  std::vector<std::string_view> parts = split(bytes, "~");
  parts.resize(4);
  return test::workbookOf({{"Links", std::string(parts[0])}, {"Sheet2", std::string(parts[1])}}, parts[2], parts[3]);
}

void solution(const Source& source) {
  JsonDocument document(source);
  readOptionsJson(document);
  const SolutionFile file = readSolutionJson(document, knownNetwork());
  for (const std::string& mismatch : file.mismatches) checkMessage(mismatch);
  require(isValidUtf8(serialize(file.solution)));
}

template <class File, class Result>
Target resultBy(File (*read)(JsonDocument&, const Network&), Result File::* result) {
  return [=](const Source& source) {
    JsonDocument document(source);
    readOptionsJson(document);
    const File file = read(document, knownNetwork());
    for (const std::string& mismatch : file.mismatches) checkMessage(mismatch);
    require(isValidUtf8(Output::toString([&](Output& out) {
      const Description description = describe(file.*result);
      writeResultJson(out, description, (file.*result).network);
      writeCsv(out, description.sheet);
    })));
  };
}

void counters(const Source& source) {
  Reading reading({});
  const Counters read = readCounterTable(source, knownNetwork(), reading);
  reading.notes.flush(checkMessage);
  try {
    checkCounters(read, knownNetwork());
  } catch (const InputError&) {
    require(false);
  }
  checkRoundTrip(priorNetwork(knownNetwork(), read.periods, checkMessage));
}

/// What is read in pieces must be what the whole reader gives, and that one must not refuse it.
template <class Describe>
void requireSameAsWhole(const std::string& inPieces, const Source& source, const Describe& describeWhole) {
  try {
    JsonDocument document(source);
    require(describeWhole(document) == inPieces);
  } catch (const InputError&) {
    require(false);
  }
}

std::size_t pieceSizeFor(const Source& source) { return 1 + (source.text().size() % 97); }

void networkInPieces(const Source& source) {
  Reading reading({});
  if (!source.text().starts_with('{')) return;
  const std::optional<Network> network = readNetworkInPieces(source, reading, pieceSizeFor(source));
  if (!network) return;
  requireSameAsWhole(serialize(*network), source,
                     [&](JsonDocument& whole) { return serialize(readNativeNetwork(whole, reading, true)); });
}

/// That reader opens its file itself, so the text is put into one in memory.
void solutionInPieces(const Source& source) {
  static const int descriptor = memfd_create("solution", 0);
  const std::string_view text = source.text();
  require(ftruncate(descriptor, 0) == 0 && pwrite(descriptor, text.data(), text.size(), 0) == std::ssize(text));
  const std::string path = "/proc/self/fd/" + std::to_string(descriptor);
  readOptionsFromHead(path);
  const std::optional<SolutionFile> file = readSolutionInPieces(path, knownNetwork(), pieceSizeFor(source));
  if (!file) return;
  const auto describe = [](const SolutionFile& read) {
    std::string all = serialize(read.solution);
    for (const std::string& mismatch : read.mismatches) all += mismatch;
    return all;
  };
  requireSameAsWhole(describe(*file), source,
                     [&](JsonDocument& whole) { return describe(readSolutionJson(whole, knownNetwork())); });
}

Target startingWith(char first) {
  return [first](const Source& source) {
    if (source.text().front() == first) anyNetwork(source);
  };
}

Target chosen;
bool packsWorkbooks = false;

}  // namespace
}  // namespace cglad::io

extern "C" int LLVMFuzzerInitialize(int*, char*** arguments) {
  using namespace cglad::io;
  const std::map<std::string_view, Target> targets{
      {"json", startingWith('{')},
      {"xml", startingWith('<')},
      {"gml", networkBy(readGml)},
      {"sndlib", networkBy(readSndlibNative)},
      {"repetita", networkBy(readRepetita)},
      {"links", anyNetwork},
      {"traffic", traffic},
      {"pyntm", networkBy(readPyntm)},
      {"frr", networkBy(readFrr)},
      {"workbook", anyNetwork},
      {"solution", solution},
      {"plan", resultBy(readPlanJson, &cglad::PlanFile::plan)},
      {"tuning", resultBy(readTuningJson, &cglad::TuningFile::tuning)},
      {"estimate", resultBy(readEstimateJson, &cglad::EstimateFile::estimate)},
      {"counters", counters},
      {"network-pieces", networkInPieces},
      {"solution-pieces", solutionInPieces}};
  const std::string_view program = **arguments;
  chosen = targets.at(program.substr(program.rfind('_') + 1));
  packsWorkbooks = program.ends_with("workbook");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace cglad::io;
  try {
    const std::string bytes(data, data + size);
    chosen(Source("input", packsWorkbooks ? asWorkbook(bytes) : bytes, ""));
  } catch (const cglad::InputError& error) {
    checkMessage(error.what());
  }
  return 0;
}
