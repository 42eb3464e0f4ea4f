#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/checks.h"
#include "model/keys.h"

// Each key's value against its type.
namespace cglad {

void checkValue(const Element& element, std::string_view key, KeyType type, const std::string& text);
void checkValue(const Element& element, std::string_view key, KeyType type, double number);
void checkValue(const Element& element, std::string_view key, KeyType type, std::uint32_t count);
void checkValue(const Element& element, std::string_view key, KeyType type, const std::vector<std::string>& names);
void checkValue(const Element& element, std::string_view key, KeyType type, const std::vector<Module>& modules);
inline void checkValue(const Element& /*element*/, std::string_view /*key*/, KeyType /*type*/, bool /*flag*/) {}

template <class Value>
void checkValue(const Element& element, std::string_view key, KeyType type, const std::optional<Value>& value) {
  if (value) checkValue(element, key, type, *value);
}

template <class Spec>
void checkKeys(const Element& element, const Spec& spec) {
  forEachKey<Spec>([&](const auto& key) { checkValue(element, key.name, key.type, spec.*key.member); });
}

}  // namespace cglad
