#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "base/name_table.h"
#include "cglad/input_options.h"
#include "io/text/source.h"

namespace cglad::io {

/// Counts what a large file holds before it is read. Reading takes hundreds of bytes for each element, so a file past
/// the limits would exhaust the memory long before the model could refuse it. `offset` is the place that an error
/// names.
class Census {
 public:
  /// Without `collectsEnds`, which is slow, it passes over the nodes that only links name.
  Census(const Source& source, const InputOptions& options, bool collectsEnds)
      : source_(source), addsReverses_(options.links != "one-way"), collectsEnds_(collectsEnds) {}

  void addNode(std::size_t offset);
  void addLink(std::size_t offset);
  /// So many of the links so far lead both ways.
  void addReverses(std::size_t offset, std::size_t count = 1);
  /// All links do.
  void setUndirected() { isUndirected_ = true; }
  /// A node that a link names.
  void addEnd(std::size_t offset, std::string_view name);
  [[nodiscard]] bool collectsEnds() const { return collectsEnds_; }
  void addCommodity(std::size_t offset);

  [[nodiscard]] std::size_t links() const { return links_; }
  /// A file may say that it is undirected after its links, so this is checked last.
  void checkUndirectedLinks() const;

 private:
  void check(std::size_t offset, std::size_t count, std::size_t most, std::string_view what) const;

  const Source& source_;
  bool addsReverses_;
  bool collectsEnds_;
  bool isUndirected_ = false;
  std::size_t nodes_ = 0;
  std::size_t links_ = 0;
  std::size_t reverses_ = 0;
  std::size_t commodities_ = 0;
  NameTable ends_;
};

/// Refuses a file past the limits. `count` walks it, unless it is too small to matter; and again to collect the names
/// of the ends, if there are links enough for those to be too many.
void takeCensus(const Source& source, const InputOptions& options, const std::function<void(Census&)>& count);

/// False for a file that is too small for that, which spares traffic of ordinary size the census.
bool couldPassCommodityLimit(const Source& source);

// These skim a text of their syntax, and leave its faults to the reader.
void countJson(std::string_view text, Census& census);
void countXml(std::string_view text, Census& census);
void countGml(std::string_view text, Census& census);
void countSndlib(std::string_view text, Census& census);

}  // namespace cglad::io
