#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "cglad/estimate.h"
#include "io/import/reading.h"
#include "io/text/source.h"
#include "io/time/timeline.h"

namespace cglad::io {

/// The numbers of a table of counters, in the file's order.
struct Readings {
  /// One counter, or one of the interfaces that add up to it.
  struct Series {
    std::size_t counter = 0;
    bool countsOctets = false;
    bool isPlain = true;  ///< Neither its column nor any of its cells has a unit.
    std::string header;
  };

  std::vector<Counter> counters;  ///< With no loads.
  std::vector<Series> series;
  Timeline timeline;
  // These three go together.
  std::vector<Sample> samples;
  std::vector<double> values;
  std::vector<std::size_t> offsets;
};

/// Puts them into periods, and turns them into rates in the network's unit. Refuses what cannot be a link's load.
Counters settleReadings(Readings readings, const Network& network, const Source& source, Notes& notes);

}  // namespace cglad::io
