#pragma once

#include <cstddef>
#include <vector>

namespace cglad {

/// Asks the system to back this memory with huge pages, where it has them. It is only a hint.
void preferHugePages(void* memory, std::size_t bytes);

/// `resize` for an empty vector that may take many megabytes. Most of that time goes into faults, one for each page.
template <typename T>
void resizeLarge(std::vector<T>& vector, std::size_t size) {
  vector.reserve(size);
  preferHugePages(vector.data(), size * sizeof(T));
  vector.resize(size);
}

}  // namespace cglad
