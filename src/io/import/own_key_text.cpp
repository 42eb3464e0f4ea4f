#include "io/import/own_key_text.h"

#include <set>
#include <string>

#include "io/json/json.h"
#include "io/native/entry.h"

namespace cglad::io {

detail::OwnKeys mergedOwnKeys(detail::OwnKeys first, const detail::OwnKeys& second) {
  if (first.modules.empty()) first.modules = second.modules;
  if (first.members == second.members) return first;
  std::set<std::string> seen;
  std::string merged;
  for (const std::string& members : {first.members, second.members}) {
    if (members.empty()) continue;
    const Source source("own keys", "{" + members.substr(1) + "}");
    JsonDocument(source).peekEach(isUsersOwn, [&](const JsonValue& member) {
      if (seen.emplace(member.key()).second) merged += ownKeyText(member);
    });
  }
  first.members = merged;
  return first;
}

}  // namespace cglad::io
