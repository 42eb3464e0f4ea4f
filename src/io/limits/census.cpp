#include "io/limits/census.h"

#include <fmt/format.h>

#include "model/rules.h"

namespace cglad::io {

void Census::check(std::size_t offset, std::size_t count, std::size_t most, std::string_view what) const {
  if (count > most) source_.refuse(offset, fmt::format("more than the limit of {} {}", fmt::group_digits(most), what));
}

void Census::addNode(std::size_t offset) { check(offset, ++nodes_, kMostNodes, "nodes"); }

void Census::addLink(std::size_t offset) { check(offset, ++links_ + reverses_, kMostLinks, "links"); }

void Census::addReverses(std::size_t offset, std::size_t count) {
  if (addsReverses_) reverses_ += count;
  check(offset, links_ + reverses_, kMostLinks, "links, counting both directions");
}

void Census::addEnd(std::size_t offset, std::string_view name) {
  if (collectsEnds_ && !ends_.find(name)) check(offset, ends_.add(name) + std::size_t{1}, kMostNodes, "nodes");
}

void Census::addCommodity(std::size_t offset) { check(offset, ++commodities_, kMostCommodities, "commodities"); }

void Census::checkUndirectedLinks() const {
  if (!isUndirected_ || !addsReverses_ || 2 * links_ <= kMostLinks) return;
  source_.refuse(
      fmt::format("more than the limit of {} links, counting both directions", fmt::group_digits(kMostLinks)));
}

bool couldPassCommodityLimit(const Source& source) {
  // The fewest bytes are those of a matrix: a digit and a delimiter.
  return source.text().size() > 2 * kMostCommodities;
}

void takeCensus(const Source& source, const InputOptions& options, const std::function<void(Census&)>& count) {
  // No format spends fewer than two bytes on a node.
  if (source.text().size() < 2 * kMostNodes) return;
  Census sizes(source, options, false);
  count(sizes);
  sizes.checkUndirectedLinks();
  if (2 * sizes.links() <= kMostNodes) return;
  Census names(source, options, true);
  count(names);
}

}  // namespace cglad::io
