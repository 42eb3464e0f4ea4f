// The key `airtime_sets` of networks and solutions: the sets of conflicting links that were added to a dense mesh.
#include "base/text.h"
#include "io/native/native.h"
#include "model/radios/air.h"

namespace cglad::io {

Network withStatedSets(const Network& network, JsonDocument& document) {
  radios::LinkSets sets;
  std::size_t offset = 0;
  const auto readLink = [&](const JsonValue& id) {
    const std::optional<LinkIndex> link = network.findLink(id.id());
    if (!link) id.refuse("airtime_sets names " + inQuotes(id.text()) + ", which is not a link; leave the key out");
    sets.back().push_back(*link);
  };
  const auto readSets = [&](const JsonValue& list) {
    offset = list.offset();
    list.forEachItem([&](const JsonValue& set) {
      sets.emplace_back();
      set.forEachItem(readLink);
    });
  };
  document.peek({{kAirtimeSetsKey, readSets}});
  return document.source().at(offset, [&] { return radios::withSets(network, sets); });
}

void writeAddedSets(Output& out, const Network& network) {
  if (radios::addedSets(network).empty()) return;
  writeSection(out, kAirtimeSetsKey, radios::addedSets(network), [&](const detail::AirtimeSet& set) {
    writeList(out, set.links, [&](LinkIndex l) { out << JsonString{network.links()[l].id}; });
  });
}

}  // namespace cglad::io
