#pragma once

#include <vector>

#include "io/import/imported_link.h"
#include "io/import/reading.h"

// Which ways imported links lead, and which of them are the two directions of one circuit.
namespace cglad::io {

/// For each link, whether another leads the opposite way.
std::vector<bool> reversesListed(const ImportedLinks& links);

/// Sets each link's `spec.bidirectional`, from what the file says and `--links one-way`.
void settleDirections(ImportedLinks& links, Reading& reading);

/// Sets `spec.reverse` where the file's reverses or circuit ids name a true pair, and clears it elsewhere.
void pairStatedCircuits(ImportedLinks& links, Notes& notes);

/// Applies `--links two-way` or `shared`. A link whose reverse is there already gets no second one, and without
/// `addsReverses` none gets any. Throws an `InputError` with no place.
Network withBothDirections(const Network& network, Reading& reading, bool addsReverses);

/// A list of undirected links that was read as one-way is the likeliest misreading of all.
void warnIfAllOneWay(const Network& network, Notes& notes);

}  // namespace cglad::io
