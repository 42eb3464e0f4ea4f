#pragma once

#include <span>

#include "paths/labels.h"
#include "support/all_paths.h"

namespace cglad::test {

inline Path pathOf(std::span<const Label> labels, LabelIndex label) {
  Path path;
  for (; label != 0; label = labels[label].parent) path.insert(path.begin(), labels[label].link);
  return path;
}

}  // namespace cglad::test
