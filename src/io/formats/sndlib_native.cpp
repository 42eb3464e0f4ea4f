#include <utility>

#include "io/formats/formats.h"
#include "io/formats/sndlib.h"
#include "io/text/scanner.h"
#include "io/text/words.h"

namespace cglad::io {
namespace {

class NativeSyntax {
 public:
  explicit NativeSyntax(const Source& source) : source_(source), scanner_(source, "()") {}

  Sndlib parse() {
    if (scanner_.peek().starts_with('?')) scanner_.restOfLine();
    while (!scanner_.atEnd()) {
      constexpr std::string_view kExpected = "one of META, NODES, LINKS, DEMANDS and ADMISSIBLE_PATHS";
      if (!isAmong(scanner_.peek(), "META NODES LINKS DEMANDS ADMISSIBLE_PATHS")) scanner_.refuse(kExpected);
      const std::string_view section = scanner_.word(kExpected);
      scanner_.expect("(");
      if (section == "DEMANDS" && !file_.demands) file_.demands.emplace();
      while (!scanner_.accept(")")) {
        if (scanner_.atEnd()) scanner_.refuse("a closing )");
        parseEntry(section);
      }
    }
    return std::move(file_);
  }

 private:
  void parseEntry(std::string_view section) {
    if (section == "META") return parseMeta();
    if (section == "NODES") return parseSite();
    if (section == "LINKS") return parseLink();
    if (section == "DEMANDS") return parseDemand();
    parsePaths();
  }

  /// A value is free text, such as an origin with brackets of its own, and lasts to the end of its line.
  void parseMeta() {
    if (scanner_.peek() != "unit" && !scanner_.peek().starts_with("unit=")) {
      scanner_.restOfLine();
      return;
    }
    do {
      const std::string_view word = value("a unit");
      if (word != "unit") file_.unit = word.substr(word.find('=') + 1);
    } while (!scanner_.atLineStart() && scanner_.peek() != ")");
  }

  void parseSite() {
    const std::string_view id = scanner_.word("a node");
    Sndlib::Site& site = file_.sites.emplace_back(Sndlib::Site{source_.offsetOf(id), id});
    if (scanner_.accept("(") && !scanner_.accept(")")) {
      site.x = number("a longitude");
      if (site.x.ends_with(',')) site.x.remove_suffix(1);
      site.y = number("a latitude");
      scanner_.expect(")");
    }
    while (scanner_.accept("(")) skipToClosingBracket();
  }

  /// The optional fields of a node describe its hardware.
  void skipToClosingBracket() {
    for (std::size_t depth = 1; depth > 0;) {
      if (scanner_.accept("(")) {
        ++depth;
      } else if (scanner_.accept(")")) {
        --depth;
      } else {
        scanner_.word("a closing )");
      }
    }
  }

  /// A comment may follow it with no space between.
  std::string_view value(std::string_view what) {
    const std::size_t comment = scanner_.peek().find('#');
    return comment == std::string_view::npos ? scanner_.word(what) : scanner_.restOfLine().substr(0, comment);
  }

  std::string_view number(std::string_view what) {
    if (!scanner_.atEnd() && scanner_.peek().front() > '9') scanner_.refuse(what);
    return value(what);
  }

  Sndlib::Pair parseEnds() {
    const std::string_view id = scanner_.word("an id");
    scanner_.expect("(");
    Sndlib::Pair pair{source_.offsetOf(id), id, scanner_.word("a source"), scanner_.word("a target")};
    scanner_.expect(")");
    return pair;
  }

  void parseLink() {
    Sndlib::Pair link = parseEnds();
    link.amount = number("the installed capacity");
    for (const char* cost : {"the capacity's cost", "the routing cost", "the setup cost"}) {
      if (number(cost).find_first_not_of("0.") != std::string_view::npos) link.hasMore = true;
    }
    scanner_.expect("(");
    while (!scanner_.accept(")")) link.modules.push_back(number("a module or a closing )"));
    file_.links.push_back(std::move(link));
  }

  void parseDemand() {
    Sndlib::Pair demand = parseEnds();
    demand.routingUnit = number("the routing unit");
    demand.amount = number("the demand's value");
    demand.hasMore = scanner_.peek().substr(0, scanner_.peek().find('#')) != "UNLIMITED";
    demand.hasMore ? number("a hop limit or UNLIMITED") : value("UNLIMITED");
    file_.demands->push_back(demand);
  }

  void parsePaths() {
    scanner_.word("a demand");
    scanner_.expect("(");
    while (!scanner_.accept(")")) {
      scanner_.word("a path");
      scanner_.expect("(");
      while (!scanner_.accept(")")) scanner_.word("a link");
    }
    ++file_.demandsWithPaths;
  }

  const Source& source_;
  Scanner scanner_;
  Sndlib file_;
};

}  // namespace

void readSndlibNative(Importer& importer) { importSndlib(importer, NativeSyntax(importer.source()).parse()); }

}  // namespace cglad::io
