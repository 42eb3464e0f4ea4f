#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.h"

// The only code that parses with simdjson. It reads in one sweep with no tree, and every value knows its place.
namespace cglad::io {

struct JsonParser;

enum class JsonType : std::uint8_t { Null, Boolean, Number, String, Array, Object };

/// A scalar may be kept until its section ends. An array or object can be walked once, during the call that gives it.
/// The accessors refuse a value of another type, naming its key.
class JsonValue {
 public:
  using Visitor = std::function<void(const JsonValue&)>;

  [[nodiscard]] JsonType type() const { return type_; }
  [[nodiscard]] bool isNull() const { return type_ == JsonType::Null; }
  [[nodiscard]] bool isScalar() const { return type_ < JsonType::Array; }
  /// That of the member which it is, or of the list which it is in.
  [[nodiscard]] std::string_view key() const { return key_; }
  /// A string's content, or another scalar as written.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::size_t offset() const { return offset_; }

  [[nodiscard]] std::string_view string() const;
  /// A string that is not empty, or an integer.
  [[nodiscard]] std::string_view id() const;
  /// Finite.
  [[nodiscard]] double number() const;
  /// A whole number, from 0 up to a thousand million.
  [[nodiscard]] std::uint32_t count() const;
  [[nodiscard]] bool boolean() const;
  /// Appends the `id()` of each item of a list. It is several times as quick as `forEachItem`.
  void readIds(std::vector<std::string_view>& ids) const;
  void forEachItem(const Visitor& visit) const;
  void forEachMember(const Visitor& visit) const;

  [[noreturn]] void refuse(std::string_view cause) const { source_->refuse(offset_, cause); }
  [[noreturn]] void refuseType(std::string_view wanted) const;

 private:
  friend class JsonDocument;
  friend void forEachItemOfPiece(std::string_view items, const Visitor& visit);
  struct Cursor;

  const Source* source_ = nullptr;
  Cursor* cursor_ = nullptr;
  std::string_view key_;
  std::string_view text_;
  std::size_t offset_ = 0;
  double number_ = 0;
  JsonType type_ = JsonType::Null;
};

/// Walks a piece cut from a long list that is a member of a file's object: one or more items, with commas between them.
/// Threads may each walk a piece of their own. An `InputError` knows no place in the file.
void forEachItemOfPiece(std::string_view items, const JsonValue::Visitor& visit);

/// A file that holds one object.
class JsonDocument {
 public:
  struct Key {
    std::string name;
    std::size_t offset = 0;
  };
  struct Section {
    std::string_view key;
    JsonValue::Visitor read;
  };

  explicit JsonDocument(const Source& source);
  ~JsonDocument();

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] const std::vector<Key>& keys() const { return keys_; }
  [[nodiscard]] bool has(std::string_view key) const;

  /// Reads those of `sections` that are present and not null, in the order given, whatever the file's.
  void peek(const std::vector<Section>& sections);
  /// Likewise, and checks the syntax of the other members too.
  void read(const std::vector<Section>& sections);
  /// Reads each member whose key is `wanted`, null or not, in the order of the file.
  void peekEach(bool (*wanted)(std::string_view key), const JsonValue::Visitor& visit);

 private:
  void sweep(const std::vector<Section>& sections, bool checkOthers);
  void walkRoot(const JsonValue::Visitor& visit);

  const Source& source_;
  std::unique_ptr<JsonParser> parser_;
  std::vector<Key> keys_;
};

}  // namespace cglad::io
