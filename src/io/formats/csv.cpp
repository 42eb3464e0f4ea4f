#include <fmt/format.h>

#include <utility>

#include "io/formats/formats.h"
#include "io/formats/tables.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

/// Any text that is no other format comes here, so it may well be no table at all.
[[noreturn]] void refuseHeaderless(const Source& source, std::string_view columns, std::string_view otherwise) {
  const std::size_t first = source.text().find_first_not_of(kSpaces);
  source.refuse(first,
                fmt::format("found {}, and no header row with the columns {}, so this is an unknown kind of file; "
                            "if it is a table, add that row or name its columns with --column KEY=HEADER{}",
                            source.excerpt(first), columns, otherwise));
}

}  // namespace

void readCsv(Importer& importer) {
  const Source& source = importer.source();
  if (importer.wantsLinks()) {
    std::optional<Rows> header = findHeaderWithEnds(source, source.whole(), importer.options());
    if (!header) refuseHeaderless(source, "source and target", fmt::format("; if not, save it as {}", kKnownFormats));
    return readLinkTable(importer, std::move(*header));
  }
  std::optional<TrafficTable> table = findTrafficTable(importer, source.whole());
  if (!table)
    refuseHeaderless(source, "source and target",
                     ", or name the network's nodes along the top and the side of a matrix");
  readTrafficTable(importer, std::move(*table));
}

TechnologyTable readTechnologyCsv(const Source& source, Reading& reading) {
  std::optional<Rows> header = findTechnologyHeader(source, source.whole(), reading.options);
  if (!header) refuseHeaderless(source, "id and capacity", "");
  return readTechnologyTable(std::move(*header), reading);
}

}  // namespace cglad::io
