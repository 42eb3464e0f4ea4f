#include "io/import/avoided_names.h"

#include <set>

#include "cglad/error.h"
#include "io/text/spelling.h"
#include "io/text/words.h"
#include "model/storage.h"

namespace cglad::io {
namespace {

constexpr Note kLookalikeGroups{"kept apart",      "pair",
                                "pairs",           " of tags or risks that differ only in case or spaces",
                                NoteKind::Assumed, "if they are one, spell them alike"};

}  // namespace

AvoidedNames::AvoidedNames(const NodeFinder& nodes)
    : nodes_(nodes), exact_(*NetworkAccess::topology(nodes.network())) {}

std::string AvoidedNames::find(std::string_view name, Notes& notes) {
  const Network& network = nodes_.network();
  // A node's id goes through the finder too, since it may be another node's label.
  if (exact_.has(name) && !network.findNode(name)) return std::string(name);
  if (!nodes_.knows(name)) throw InputError(exact_.refusal(name));
  return network.nodes()[nodes_.find(name, notes)].id;
}

void warnOfLookalikeGroups(const Network& network, Notes& notes) {
  std::set<std::string_view> names;
  for (const Link& link : network.links()) {
    names.insert(link.tags.begin(), link.tags.end());
    names.insert(link.risks.begin(), link.risks.end());
  }
  std::set<std::string> folded;
  for (const std::string_view name : names) {
    if (!folded.insert(caseFolded(trimmed(name))).second) notes.count(kLookalikeGroups, name);
  }
}

}  // namespace cglad::io
