#pragma once

#include <functional>
#include <string_view>

#include "cglad/error.h"
#include "cglad/estimate.h"
#include "cglad/input_options.h"
#include "cglad/network.h"
#include "io/text/source.h"

// For traffic that is in no file. `table` is its text in UTF-8, in place of `options.traffic`, or empty to read
// no traffic at all. No options are recorded, since they could not be applied again.
namespace cglad::io {

/// What messages call the table.
inline constexpr std::string_view kTrafficName = "<traffic>";

/// As `readNetwork`, for the file that `load` gives.
Network readWithTraffic(const std::function<Source()>& load, std::string_view table, InputOptions options,
                        const WarningHandler& warn);

/// As `applyOptions`.
Network applyWithTraffic(const Network& network, std::string_view table, InputOptions options,
                         const WarningHandler& warn);

/// As `readCounters`.
Counters parseCounters(std::string_view table, const Network& network, const InputOptions& options,
                       const WarningHandler& warn);

}  // namespace cglad::io
