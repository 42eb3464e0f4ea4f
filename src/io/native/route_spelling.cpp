#include "io/native/route_spelling.h"

#include "io/files/output.h"

namespace cglad::io {

RouteSpelling::RouteSpelling(const Network& network) {
  const auto afterComma = [](std::string_view id) {
    return Output::toString([&](Output& out) { out << kComma << JsonString{id}; });
  };
  for (const Link& link : network.links()) {
    ids_.add(afterComma(link.id));
    sources_.add(afterComma(network.nodes()[link.source].id));
    targets_.add(afterComma(network.nodes()[link.target].id));
  }
}

}  // namespace cglad::io
