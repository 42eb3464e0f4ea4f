#include "io/import/loose_values.h"

#include "io/import/headers.h"

namespace cglad::io {

void LooseValues::addFitting(const Field& field, std::string_view name) {
  Seen& seen = seen_[{&field, std::string(name)}];
  seen.hasFitting = true;
  refuseIfMixed(field, seen);
}

void LooseValues::addUnfit(const Field& field, std::string_view name, std::size_t offset, std::string_view cause) {
  Seen& seen = seen_[{&field, std::string(name)}];
  if (!seen.firstUnfit) seen.firstUnfit = {offset, std::string(cause)};
  refuseIfMixed(field, seen);
}

void LooseValues::refuseIfMixed(const Field& field, const Seen& seen) const {
  if (seen.hasFitting && seen.firstUnfit)
    source_.refuse(seen.firstUnfit->offset, withWayOut(seen.firstUnfit->cause, field));
}

}  // namespace cglad::io
