#pragma once

#include <cstddef>
#include <vector>

namespace cglad {

/// Asks the system to back this memory with huge pages, where it has them. It is only a hint.
void preferHugePages(void* memory, std::size_t bytes);

/// `resize` for a short vector that may take many megabytes. Most of that time goes into faults, one for each page.
template <typename T>
void resizeLarge(std::vector<T>& vector, std::size_t size, const T& value = T()) {
  vector.reserve(size);
  preferHugePages(vector.data(), size * sizeof(T));
  vector.resize(size, value);
}

/// `push_back` for such a vector.
template <typename T>
void pushLarge(std::vector<T>& vector, const T& item) {
  if (vector.size() == vector.capacity()) {
    std::vector<T> grown;
    grown.reserve((2 * vector.size()) + 1);
    preferHugePages(grown.data(), grown.capacity() * sizeof(T));
    grown.assign(vector.begin(), vector.end());
    vector.swap(grown);
  }
  vector.push_back(item);
}

}  // namespace cglad
