// The census of each syntax. These loops run over gigabytes, so they look at as little as they can.
#include <algorithm>
#include <array>

#include "io/limits/census.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

/// Cuts a text into words, texts in quotes and single `marks`, and passes over spaces and `#` comments.
class Skimmer {
 public:
  Skimmer(std::string_view text, std::string_view marks, bool hasEscapes) : text_(text), hasEscapes_(hasEscapes) {
    for (const char mark : marks) endsWord_[static_cast<unsigned char>(mark)] = true;
    for (const char space : kSpaces) endsWord_[static_cast<unsigned char>(space)] = true;
  }

  bool next() {
    while (at_ < text_.size() && (isSpace(text_[at_]) || text_[at_] == '#')) {
      at_ = text_[at_] == '#' ? std::min(text_.find_first_of("\r\n", at_), text_.size()) : at_ + 1;
    }
    if (at_ >= text_.size()) return false;
    const std::size_t begin = at_++;
    mark_ = endsWord(text_[begin]) ? text_[begin] : '\0';
    if (text_[begin] == '"') {
      while (at_ < text_.size() && text_[at_] != '"') at_ += hasEscapes_ && text_[at_] == '\\' ? 2 : 1;
      word_ = text_.substr(begin + 1, at_++ - begin - 1);
    } else if (mark_ == '\0') {
      while (at_ < text_.size() && !endsWord(text_[at_])) ++at_;
      word_ = text_.substr(begin, at_ - begin);
    }
    return true;
  }

  /// Zero where it stands at a word.
  [[nodiscard]] char mark() const { return mark_; }
  /// The last one so far.
  [[nodiscard]] std::string_view word() const { return word_; }
  [[nodiscard]] std::size_t offset() const { return at_; }

 private:
  [[nodiscard]] bool endsWord(char letter) const { return endsWord_[static_cast<unsigned char>(letter)]; }

  std::string_view text_;
  bool hasEscapes_;
  std::array<bool, 256> endsWord_{};
  std::size_t at_ = 0;
  char mark_ = 0;
  std::string_view word_;
};

bool isEndKey(std::string_view key) { return key == "source" || key == "target"; }

/// The value of `name="..."` in a tag.
std::string_view attributeInTag(std::string_view tag, std::string_view nameAndEquals) {
  const std::size_t at = tag.find(nameAndEquals);
  if (at == std::string_view::npos || at + nameAndEquals.size() == tag.size()) return {};
  const std::string_view rest = tag.substr(at + nameAndEquals.size());
  return rest.substr(1, rest.find(rest.front(), 1) - 1);
}

}  // namespace

void countJson(std::string_view text, Census& census) {
  // The key under which each open list or object stands; the items of a list have none.
  std::array<std::string_view, kDeepestNesting + 2> keys;
  std::size_t depth = 0;
  std::string_view key;
  for (Skimmer skimmer(text, "{}[]:,", true); skimmer.next() && depth <= kDeepestNesting;) {
    const char mark = skimmer.mark();
    const std::size_t offset = skimmer.offset();
    if (mark == '{' && key.empty()) {
      if (keys[depth] == "links" || keys[depth] == "edges") census.addLink(offset);
      if (keys[depth] == "nodes") census.addNode(offset);
      if (keys[depth] == "commodities") census.addCommodity(offset);
    } else if (mark == '\0' && !key.empty() && depth > 0) {
      const std::string_view list = keys[depth - 1];
      if (isEndKey(key) && list != "commodities") census.addEnd(offset, skimmer.word());
      if (key == "bidirectional" && skimmer.word() == "true") census.addReverses(offset);
      if (key == "directed" && depth == 1 && skimmer.word() == "false") census.setUndirected();
      if (list == "demands") census.addCommodity(offset);
    }
    if (mark == '{' || mark == '[') keys[++depth] = key;
    if ((mark == '}' || mark == ']') && depth > 0) --depth;
    key = mark == ':' ? skimmer.word() : "";
  }
}

void countXml(std::string_view text, Census& census) {
  for (std::size_t open = text.find('<'); open != std::string_view::npos;) {
    const std::size_t close = text.substr(open).starts_with("<!--") ? text.find("-->", open) : text.find('>', open);
    const std::string_view tag = text.substr(open + 1, close - open - 1);
    std::string_view name(tag.begin(),
                          std::ranges::find_if(tag, [](char letter) { return isSpace(letter) || letter == '/'; }));
    name.remove_prefix(name.find(':') + 1);
    if (name == "node") census.addNode(open);
    if (name == "demand") census.addCommodity(open);
    if (name == "graph" && attributeInTag(tag, "edgedefault=") != "directed") census.setUndirected();
    if (name == "edge" || name == "link") census.addLink(open);
    if (name == "edge" && census.collectsEnds()) {
      for (const std::string_view end : {"source=", "target="}) census.addEnd(open, attributeInTag(tag, end));
    }
    open = text.find('<', close);
  }
}

void countGml(std::string_view text, Census& census) {
  bool isDirected = false;
  std::string_view key;
  for (Skimmer skimmer(text, "[]", false); skimmer.next();) {
    if (skimmer.mark() == '[' && key == "node") census.addNode(skimmer.offset());
    if (skimmer.mark() == '[' && key == "edge") census.addLink(skimmer.offset());
    if (isEndKey(key)) census.addEnd(skimmer.offset(), skimmer.word());
    if (key == "directed" && skimmer.word() != "0") isDirected = true;
    key = skimmer.mark() == '\0' && key.empty() ? skimmer.word() : "";
  }
  if (!isDirected) census.setUndirected();
}

void countSndlib(std::string_view text, Census& census) {
  std::size_t depth = 0;
  std::size_t brackets = 0;
  std::string_view section;
  for (Skimmer skimmer(text, "()", false); skimmer.next();) {
    if (skimmer.mark() == ')' && depth > 0) --depth;
    if (skimmer.mark() == '\0' && depth == 1 && section == "NODES") census.addNode(skimmer.offset());
    // A link has two pairs of brackets, around its ends and its modules. A demand has one.
    const bool isAtEnds = section == "LINKS" && brackets % 2 == 1;
    if (skimmer.mark() == '\0' && depth == 2 && isAtEnds) census.addEnd(skimmer.offset(), skimmer.word());
    if (skimmer.mark() != '(') continue;
    if (++depth == 1) section = skimmer.word();
    if (depth == 2 && section == "DEMANDS") census.addCommodity(skimmer.offset());
    if (depth == 2 && section == "LINKS" && ++brackets % 2 == 1) census.addLink(skimmer.offset());
  }
}

}  // namespace cglad::io
