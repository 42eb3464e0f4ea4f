#include "io/import/avoided_names.h"

#include "cglad/error.h"
#include "model/storage.h"

namespace cglad::io {

AvoidedNames::AvoidedNames(const NodeFinder& nodes)
    : nodes_(nodes), exact_(*NetworkAccess::topology(nodes.network())) {}

bool AvoidedNames::recognises(std::string_view name) {
  return exact_.has(name) || nodes_.knows(name) || !exact_.hint(name).empty();
}

std::string AvoidedNames::find(std::string_view name, Notes& notes) {
  const Network& network = nodes_.network();
  // A node's id goes through the finder too, since it may be another node's label.
  if (exact_.has(name) && !network.findNode(name)) return std::string(name);
  if (!nodes_.knows(name)) throw InputError(exact_.refusal(name));
  return network.nodes()[nodes_.find(name, notes)].id;
}

}  // namespace cglad::io
