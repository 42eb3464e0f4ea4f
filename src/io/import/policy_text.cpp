#include "io/import/policy_text.h"

#include <algorithm>
#include <string>
#include <utility>

namespace cglad::io {
namespace {

/// The two spellings differ only in their brackets, so just the texts in quotes count.
class QuotedTexts {
 public:
  explicit QuotedTexts(std::string_view text) : rest_(text) { skip(); }

  [[nodiscard]] bool atEnd() const { return rest_.empty(); }
  /// Whether the last text was a key with a list for its value.
  [[nodiscard]] bool listFollows() const {
    return skipped_.starts_with(':') && skipped_.find_first_of("([") != std::string_view::npos;
  }

  std::optional<std::string> next() {
    if (!rest_.starts_with('"') && !rest_.starts_with('\'')) return std::nullopt;
    std::string text;
    for (std::size_t at = 1; at < rest_.size(); ++at) {
      if (rest_[at] == rest_.front()) {
        rest_.remove_prefix(at + 1);
        skip();
        return text;
      }
      // Any other escape stays, and so shows in the refusal of the name.
      if (rest_[at] == '\\' && rest_.substr(at + 1).find_first_of("\\\"'") == 0) ++at;
      text += rest_[at];
    }
    return std::nullopt;
  }

 private:
  void skip() {
    skipped_ = rest_.substr(0, rest_.find_first_not_of("()[]{},: \t\r\n"));
    rest_.remove_prefix(skipped_.size());
  }

  std::string_view rest_;
  std::string_view skipped_;
};

}  // namespace

std::optional<std::vector<PolicySpec>> findPolicyIn(std::string_view text) {
  const bool isByPeriod = text.starts_with('{');
  if (!text.empty() && text.find_first_of("([{") != 0) return std::nullopt;
  std::vector<PolicySpec> policies;
  for (QuotedTexts texts(text); !texts.atEnd();) {
    const std::optional<std::string> word = texts.next();
    if (word && isByPeriod && texts.listFollows()) {
      policies.push_back({*word});
      continue;
    }
    std::optional<std::string> id = texts.next();
    if (!id || (word != "node" && word != "link") || (isByPeriod && policies.empty())) return std::nullopt;
    if (policies.empty()) policies.emplace_back();
    policies.back().segments.push_back({word == "node" ? SegmentKind::Node : SegmentKind::Link, std::move(*id)});
  }
  return policies;
}

bool fitsPolicy(std::string_view text) { return findPolicyIn(text).has_value(); }

}  // namespace cglad::io
