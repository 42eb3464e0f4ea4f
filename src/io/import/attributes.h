#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/import/headers.h"
#include "io/import/importer.h"
#include "io/json/json.h"

namespace cglad::io {

inline constexpr Note kFrames{"skipped", "group frame", "group frames", " that no link ends at", NoteKind::Dropped};

/// The named values of one node or edge, which mean the same in every graph format, and the same as a table's columns.
///
/// A value that does not fit is refused. Only a name that may mean something else, such as `speed` or any within
/// `properties`, is ignored, and only if none of the file's values under it fits.
class Attributes {
 public:
  Attributes(Importer& importer, std::size_t offset) : importer_(importer), offset_(offset) {}
  /// Takes each item of a list for a value, and the members of `properties` and `location` after the object's own.
  Attributes(Importer& importer, const JsonValue& object);

  /// An empty value counts as absent.
  void add(std::string_view name, std::string_view text, std::size_t offset, bool isNested = false);
  /// An item of `upgrades` that has these two members.
  void addModule(std::string_view capacity, std::string_view cost, std::size_t offset, bool isNested = false);
  [[nodiscard]] std::size_t offset() const { return offset_; }

  // Each of these uses the attribute up. A `name` is in lower case, and has no synonyms.
  std::vector<std::string> all(std::string_view name);
  std::optional<std::string> text(std::string_view name);
  /// Passes over one within `properties`.
  std::optional<std::string> ownText(std::string_view name);
  std::string required(std::string_view name);
  std::optional<double> number(std::string_view name);
  std::optional<bool> boolean(std::string_view name);
  /// That of `field::kSource` or `kTarget`.
  std::string end(const Field& field);
  std::optional<Position> position();

  /// These two read what the network file would, and warn of the attributes that are left.
  Node node(std::string id);
  ImportedLink link(std::string source, std::string target);

 private:
  struct Attribute {
    std::string_view name;
    std::string text;
    std::size_t offset = 0;
    bool isNested = false;
    bool isUsed = false;
    const std::vector<FieldMatch>* matches = nullptr;
    bool isItem = false;  ///< Of a list, and so not to be divided again.
  };
  /// Reads a candidate's value, or throws an `InputError` if it does not fit.
  using Parse = std::function<void(const Attribute&, const HeaderMatch&)>;

  void addMember(const JsonValue& member, bool isNested);
  const Attribute* take(std::string_view name);
  void take(const Field& field, const Parse& parse);
  /// False for a value that does not fit, where that may be passed over.
  bool tryParse(const Field& field, const Attribute& attribute, const HeaderMatch& match, const Parse& parse);
  void useUp(const Attribute& taken, bool mustAgree);
  std::optional<std::string> text(const Field& field);
  std::optional<double> number(const Field& field);
  std::optional<bool> boolean(const Field& field);
  std::vector<std::string> technologies(bool hasCapacity);
  /// Each value of the attribute of a field that has a rule. It may be a list.
  std::vector<const Attribute*> values(const Field& field);
  /// Blank if there is none.
  std::string_view firstValue(const Field& field);
  std::vector<std::string> names(const Field& field);
  Upgrades upgrades();
  Attribute* unitBeside(const Attribute& number, Dimension dimension);
  void joinLinkSpeedWithItsUnit();
  void noteUnused(const Note& note);
  [[noreturn]] void refuseLackOf(std::string_view name) const;

  Importer& importer_;
  std::size_t offset_;
  std::vector<Attribute> attributes_;
};

/// Gives a directed edge of a drawing the direction that its arrowheads show. None or two mean both ways.
void followArrowheads(ImportedLink& link, bool atSource, bool atTarget, Notes& notes);

}  // namespace cglad::io
