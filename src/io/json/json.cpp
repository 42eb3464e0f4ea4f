#include "io/json/json.h"

#include <fmt/format.h>
#include <simdjson.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <new>
#include <set>

#include "base/text.h"
#include "io/text/words.h"
#include "model/rules.h"

namespace cglad::io {
namespace {

namespace ondemand = simdjson::ondemand;
static_assert(kPadding >= simdjson::SIMDJSON_PADDING);

constexpr std::string_view kQuoting = "put text in double quotes, and write a backslash as \\\\";

std::size_t lastOffset(const Source& source) { return source.text().find_last_not_of(kSpaces); }

/// simdjson tells of a broken string but not where it is.
[[noreturn]] void refuseBrokenString(const Source& source) {
  const std::string_view text = source.text();
  for (std::size_t at = text.find('"'); at != std::string_view::npos; at = text.find('"', at + 1)) {
    const std::size_t begin = at++;
    while (at < text.size() && text[at] != '"' && static_cast<unsigned char>(text[at]) >= ' ') {
      at += text[at] == '\\' ? 2 : 1;
    }
    if (at > lastOffset(source)) {
      source.refuse(begin,
                    fmt::format("the file ends within the text {}; was it cut short?", source.excerpt(begin + 1)));
    }
    if (text[at] != '"') {
      source.refuse(begin, fmt::format("a quote is missing near {}, or the text holds a raw tab or line break",
                                       source.excerpt(begin)));
    }
  }
  source.refuse(fmt::format("not valid JSON; {}", kQuoting));
}

/// Takes NaN and Infinity too, which Python writes. A number out of range becomes NaN.
bool parseNumber(std::string_view text, double& number) {
  number = std::numeric_limits<double>::quiet_NaN();
  return !text.empty() && std::from_chars(text.begin(), text.end(), number).ptr == text.end();
}

}  // namespace

struct JsonValue::Cursor {
  const Source& source;
  ondemand::document& document;
  bool mayHaveEscapes;
  ondemand::value value;
  std::size_t depth = 1;
  bool done = false;

  [[noreturn]] void refuseSyntax() const {
    const char* location = nullptr;
    std::size_t offset = lastOffset(source);
    if (document.current_location().get(location) == simdjson::SUCCESS) {
      offset = std::min(offset, source.offsetOf({location, location}));
    }
    const std::size_t line = source.text().find_last_of("\r\n", offset) + 1;
    source.refuse(offset, fmt::format("not valid JSON near {}; look for a missing or extra comma, quote or bracket",
                                      source.excerpt(std::max(line + 40, offset) - 40)));
  }

  template <class T>
  T take(simdjson::simdjson_result<T> result) const {
    if (result.error() != simdjson::SUCCESS) refuseSyntax();
    return std::move(result).value_unsafe();
  }

  [[nodiscard]] bool isPlain(std::string_view text) const {
    return !mayHaveEscapes || std::ranges::find(text, '\\') == text.end();
  }

  void decodeScalar(JsonValue& scalar, std::string_view token) {
    while (!token.empty() && isSpace(token.back())) token.remove_suffix(1);
    scalar.text_ = token;
    if (token.size() >= 2 && token.front() == '"' && token.back() == '"') {
      scalar.type_ = JsonType::String;
      // Plain text is left in the file, since copies would take as much memory again.
      scalar.text_ = token.substr(1, token.size() - 2);
      if (isPlain(token)) {
        take(value.get_raw_json_string());
      } else if (value.get_string().get(scalar.text_) != simdjson::SUCCESS) {
        scalar.refuse(fmt::format("a bad escape in {}; {}", inQuotes(token), kQuoting));
      }
    } else if (parseNumber(token, scalar.number_)) {
      scalar.type_ = JsonType::Number;
    } else if (token == "true" || token == "false") {
      scalar.type_ = JsonType::Boolean;
    } else if (token != "null") {
      scalar.refuse(fmt::format("not valid JSON: a value should stand at {}; look for an extra comma or missing quotes",
                                source.excerpt(scalar.offset_)));
    }
  }

  void visitChild(std::string_view key, const ondemand::value& childValue, const Visitor& visit) const {
    Cursor cursor{source, document, mayHaveEscapes, childValue, depth + 1};
    const std::string_view token = cursor.value.raw_json_token();
    JsonValue child;
    child.source_ = &source;
    child.cursor_ = &cursor;
    child.key_ = key;
    child.offset_ = source.offsetOf(token);
    if (token.starts_with('{') || token.starts_with('[')) {
      child.type_ = token.front() == '{' ? JsonType::Object : JsonType::Array;
      if (cursor.depth > kDeepestNesting) child.refuse(kTooDeep);
    } else {
      cursor.decodeScalar(child, token);
    }
    visit(child);
    // simdjson would skip the rest unchecked.
    if (child.isScalar() || cursor.done) return;
    const Visitor ignore = [](const JsonValue&) {};
    child.type_ == JsonType::Object ? child.forEachMember(ignore) : child.forEachItem(ignore);
  }

  void visitMembers(ondemand::object object, const Visitor& visit) const {
    for (auto member : object) {
      // `take` would copy the field, which costs as much as parsing it.
      if (member.error() != simdjson::SUCCESS) refuseSyntax();
      ondemand::field& field = member.value_unsafe();
      // The key's closing quote is the last one before the value.
      const char* end = field.value().raw_json_token().data() - 1;
      while (*end != '"') --end;
      const std::string_view key(field.key().raw(), end);
      visitChild(isPlain(key) ? key : take(field.unescaped_key()), field.value(), visit);
    }
  }
};

void JsonValue::refuseType(std::string_view wanted) const {
  const std::string found = isScalar() ? (type_ == JsonType::String ? inQuotes(text_) : printable(text_.substr(0, 80)))
                                       : (type_ == JsonType::Array ? "a list" : "an object");
  refuse(fmt::format("{} has {} where {} should be", inQuotes(key_), found, wanted));
}

std::string_view JsonValue::string() const {
  if (type_ != JsonType::String) refuseType("text in quotes");
  return text_;
}

std::string_view JsonValue::id() const {
  const bool isInteger =
      type_ == JsonType::Number && std::ranges::all_of(text_, [](char c) { return isDigit(c) || c == '-'; });
  if (!isInteger && (type_ != JsonType::String || text_.empty())) refuseType("a name or an integer");
  return text_;
}

double JsonValue::number() const {
  if (type_ != JsonType::Number) refuseType("a number");
  if (!std::isfinite(number_)) refuseType("a number within the limit of 1e15");
  return number_;
}

std::uint32_t JsonValue::count() const {
  if (type_ != JsonType::Number || !isCount(number_)) refuseType("a whole number from 0 to 1e9");
  return static_cast<std::uint32_t>(number_);
}

bool JsonValue::boolean() const {
  if (type_ != JsonType::Boolean) refuseType("true or false");
  return text_ == "true";
}

void JsonValue::readIds(std::vector<std::string_view>& ids) const {
  if (type_ != JsonType::Array) refuseType("a list in [ ]");
  cursor_->done = true;
  for (auto item : cursor_->take(cursor_->value.get_array())) {
    ondemand::value value = cursor_->take(item);
    const std::string_view token = value.raw_json_token();
    if (token.size() > 2 && token.front() == '"' && token.back() == '"' && cursor_->isPlain(token)) {
      cursor_->take(value.get_raw_json_string());
      ids.emplace_back(token.data() + 1, token.size() - 2);
    } else {
      cursor_->visitChild(key_, value, [&](const JsonValue& other) { ids.push_back(other.id()); });
    }
  }
}

void JsonValue::forEachItem(const Visitor& visit) const {
  if (type_ != JsonType::Array) refuseType("a list in [ ]");
  cursor_->done = true;
  for (auto item : cursor_->take(cursor_->value.get_array())) {
    cursor_->visitChild(key_, cursor_->take(item), visit);
  }
}

void JsonValue::forEachMember(const Visitor& visit) const {
  if (type_ != JsonType::Object) refuseType("an object in { }");
  cursor_->done = true;
  cursor_->visitMembers(cursor_->take(cursor_->value.get_object()), visit);
}

struct JsonParser {
  ondemand::parser parser;
  ondemand::document document;
  bool hasEscapes = false;

  void start(const Source& source) {
    const std::string_view text = source.text();
    hasEscapes = text.find('\\') != std::string_view::npos;
    const auto error = parser.iterate(text.data(), text.size(), text.size() + kPadding).get(document);
    if (error == simdjson::MEMALLOC) throw std::bad_alloc();
    if (error != simdjson::SUCCESS) refuseBrokenString(source);
  }
};

void forEachItemOfPiece(std::string_view items, const JsonValue::Visitor& visit) {
  std::string text;
  text.reserve(items.size() + 2 + kPadding);
  text.append("[").append(items).append("]");
  const Source source("", std::move(text));
  if (items.find_first_not_of(kSpaces) == std::string_view::npos) source.refuse("a comma too many");
  JsonParser parser;
  parser.start(source);
  // The list lies at depth 2 of its file.
  const JsonValue::Cursor list{source, parser.document, parser.hasEscapes, {}, 2};
  for (auto item : list.take(parser.document.get_array())) list.visitChild("", list.take(item), visit);
  if (parser.document.current_location().error() == simdjson::SUCCESS) source.refuse("a bracket too many");
}

JsonDocument::JsonDocument(const Source& source) : source_(source), parser_(std::make_unique<JsonParser>()) {
  const std::size_t first = source.text().find_first_not_of(kSpaces);
  if (source.text()[first] != '{') {
    source.refuse(first, fmt::format("expected a JSON object in {{ }}, found {}, so this is an unknown kind of file",
                                     source.excerpt(first)));
  }
  parser_->start(source);
  if (const std::size_t last = lastOffset(source); source.text()[last] != '}') {
    source.refuse(last, "the file does not end with the closing }; was it cut short, or does other text follow?");
  }
  try {
    walkRoot([&](const JsonValue& member) {
      keys_.push_back({std::string(member.key()), member.offset()});
      member.cursor_->done = true;
    });
  } catch (const InputError&) {
    // Skipping only counts brackets, and so notices a fault late. A full walk stops at the place.
    parser_->start(source);
    walkRoot([](const JsonValue&) {});
    throw;
  }
  std::set<std::string_view> seen;
  for (const Key& key : keys_) {
    if (!seen.insert(key.name).second) {
      source.refuse(key.offset, fmt::format("the key {} stands twice; keep one", inQuotes(key.name)));
    }
  }
}

JsonDocument::~JsonDocument() = default;

void JsonDocument::walkRoot(const JsonValue::Visitor& visit) {
  parser_->document.rewind();
  const JsonValue::Cursor root{source_, parser_->document, parser_->hasEscapes, {}};
  root.visitMembers(root.take(parser_->document.get_object()), visit);
  if (const char* rest = nullptr; parser_->document.current_location().get(rest) == simdjson::SUCCESS) {
    const std::size_t offset = source_.offsetOf({rest, rest});
    source_.refuse(offset, fmt::format("{} follows the closing }}; look for a bracket too many, or a second document",
                                       source_.excerpt(offset)));
  }
}

bool JsonDocument::has(std::string_view key) const { return std::ranges::find(keys_, key, &Key::name) != keys_.end(); }

void JsonDocument::peek(const std::vector<Section>& sections) { sweep(sections, false); }
void JsonDocument::read(const std::vector<Section>& sections) { sweep(sections, true); }

void JsonDocument::peekEach(bool (*wanted)(std::string_view key), const JsonValue::Visitor& visit) {
  if (std::ranges::none_of(keys_, wanted, &Key::name)) return;
  walkRoot([&](const JsonValue& member) {
    if (wanted(member.key())) return visit(member);
    member.cursor_->done = true;
  });
}

void JsonDocument::sweep(const std::vector<Section>& sections, bool checkOthers) {
  const auto isPresent = [&](const Section& section) { return has(section.key); };
  auto next = std::ranges::find_if(sections, isPresent);
  for (; next != sections.end() || checkOthers; checkOthers = false) {
    walkRoot([&](const JsonValue& member) {
      if (next != sections.end() && member.key() == next->key) {
        if (!member.isNull()) next->read(member);
        next = std::find_if(next + 1, sections.end(), isPresent);
      } else if (!checkOthers || std::ranges::find(sections, member.key(), &Section::key) != sections.end()) {
        member.cursor_->done = true;
      }
    });
  }
}

}  // namespace cglad::io
