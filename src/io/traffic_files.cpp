#include "io/traffic_files.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <string>
#include <system_error>
#include <vector>

#include "base/text.h"
#include "cglad/io.h"
#include "io/import/node_finder.h"
#include "io/import/series.h"
#include "io/recognise.h"
#include "io/text/words.h"
#include "model/own_keys.h"
#include "model/periods.h"

namespace cglad::io {
namespace {

namespace fs = std::filesystem;

/// Takes the names for labels where all of them are, and otherwise for ids. `NodeFinder` tells why.
Network byLabelsOrIds(const Network& network, Reading& reading, const std::function<Network(const NodeFinder&)>& read) {
  NodeFinder nodes(network);
  if (!nodes.hasLabelsThatAreIds()) return read(nodes);
  const Notes notesBefore = reading.notes;
  const UnitUse unitsBefore = reading.units;
  try {
    nodes.preferLabels(true);
    return read(nodes);
  } catch (const NodeFinder::NotALabel&) {
    reading.notes = notesBefore;
    reading.units = unitsBefore;
    nodes.preferLabels(false);
    return read(nodes);
  }
}

/// Neither hidden, nor the lock that Excel leaves beside an open workbook.
bool isReadFromFolder(const fs::path& file) {
  const std::string name = file.filename();
  return !name.starts_with('.') && !name.starts_with("~$");
}

/// In order of name.
std::vector<fs::path> filesIn(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    std::error_code unknown;
    if (isReadFromFolder(entry->path()) && !entry->is_directory(unknown)) files.push_back(entry->path());
  }
  if (error)
    throw InputError(fmt::format("{}: cannot read the folder: {}", printable(folder.string()), error.message()));
  if (files.empty())
    throw InputError(printable(folder.string()) + ": the folder has no files; put in one for each period");
  std::ranges::sort(files);
  return files;
}

/// Without their extensions, unless only those tell them apart, as in `tm.1` and `tm.2`.
std::vector<std::string> periodNamesOf(const std::vector<fs::path>& files) {
  std::vector<std::string> names;
  names.reserve(files.size());
  for (const fs::path& file : files)
    names.push_back(printable((file.extension() == ".gz" ? file.stem() : file).stem().string()));
  if (std::set(names.begin(), names.end()).size() == names.size()) return names;
  std::ranges::transform(files, names.begin(),
                         [](const fs::path& file) { return printable(file.filename().string()); });
  return names;
}

void addToSeries(Series& series, const std::string& name, const Network& traffic) {
  const std::span<const std::string> periods = traffic.periods();
  for (std::size_t period = 0; period < std::max<std::size_t>(periods.size(), 1); ++period) {
    series.enterPeriod(periods.empty() ? name : fmt::format("{} {}", name, periods[period]));
    for (CommodityIndex c = 0; c < traffic.commodities().size(); ++c) {
      Commodity commodity = traffic.commodities()[c];
      if (!periods.empty()) commodity.demand = traffic.periodDemands(c)[period];
      // An id by position says nothing of which commodity of another file is the same.
      const std::string_view id = traffic.commodityId(c);
      const bool isByPosition = id.starts_with('c') && std::ranges::all_of(id.substr(1), isDigit);
      series.add({commodity, isByPosition ? "" : id, traffic.rules(c), traffic.policy(c, period)});
      series.giveOwnKeys(ownKeysOf(NetworkAccess::traffic(traffic)->ownKeys, id));
    }
  }
}

}  // namespace

Network readTrafficFile(const Source& source, Reading& reading, const Network& network) {
  reading.notes.setFile(source.name());
  return byLabelsOrIds(network, reading,
                       [&](const NodeFinder& nodes) { return readAnyTraffic(source, reading, nodes); });
}

Network readTrafficFolder(const fs::path& folder, const std::function<Source(const fs::path&)>& load, Reading& reading,
                          const Network& network) {
  const std::vector<fs::path> files = filesIn(folder);
  const std::vector<std::string> names = periodNamesOf(files);
  // Warnings name the folder, so that a thousand files alike give one.
  reading.notes.setFile(printable(folder.string()));
  reading.isInFolder = true;
  // No one file has the periods that `down` names.
  return byLabelsOrIds(withoutOutages(network), reading, [&](const NodeFinder& nodes) {
    Series series;
    for (std::size_t f = 0; f < files.size(); ++f) {
      const Source source = load(files[f]);
      const Network traffic = readAnyTraffic(source, reading, nodes);
      source.inFile([&] { addToSeries(series, names[f], traffic); });
    }
    NetworkBuilder builder(network);
    try {
      series.addTo(builder, reading.notes);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", reading.notes.file(), error.what()));
    }
    return builder.build();
  });
}

}  // namespace cglad::io

bool cglad::suppliesTraffic(const std::filesystem::path& folder, const std::filesystem::path& file) {
  namespace fs = std::filesystem;
  std::error_code absent;
  if (!fs::is_directory(folder, absent)) return false;
  // A link may lie in the folder, or lead into it.
  for (const fs::path& name : {fs::absolute(file), fs::weakly_canonical(fs::absolute(file), absent)}) {
    if (io::isReadFromFolder(name) && fs::equivalent(name.parent_path(), folder, absent)) return true;
  }
  return std::ranges::any_of(io::filesIn(folder),
                             [&](const fs::path& one) { return fs::equivalent(one, file, absent); });
}
