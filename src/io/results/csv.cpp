#include <string>
#include <variant>

#include "io/results/writers.h"

namespace cglad::io {
namespace {

/// `a > b`, or for steps of several words, `node a > link b`.
void appendSteps(std::string& text, const Description::Value::List& steps, std::string_view separator) {
  for (const Description::Value& step : steps) {
    if (&step != steps.data()) text += separator;
    if (const auto* words = std::get_if<Description::Value::List>(&step.content)) {
      appendSteps(text, *words, " ");
    } else {
      text += std::get<std::string_view>(step.content);
    }
  }
}

struct CsvVisitor {
  Output& out;
  Description::Type type;

  void operator()(std::monostate /*absent*/) const {}
  void operator()(bool flag) const { out << (flag ? "true" : "false"); }
  void operator()(std::int64_t count) const { out << std::to_string(count); }
  void operator()(double number) const { out << CsvNumber{number}; }
  void operator()(std::string_view text) const { out << CsvText{text}; }
  void operator()(const Description::Value::Record& members) const { out << CsvText{toJson(members)}; }
  void operator()(const Description::Value::List& items) const {
    if (type == Description::Type::Json) return (*this)(std::string_view(toJson(items)));
    if (type != Description::Type::Path) return (*this)(static_cast<std::int64_t>(items.size()));
    std::string path;
    appendSteps(path, items, " > ");
    out << CsvText{path};
  }
};

}  // namespace

void writeCsv(Output& out, const Description::Table& table) {
  const auto endCell = [&](Output& line, const Description::Column& column) {
    line << (&column == &table.columns.back() ? '\n' : ',');
  };
  out << kCsvMark;
  for (const Description::Column& column : table.columns) endCell(out << column.name, column);
  out.inPieces(table.rowCount, [&](Output& piece, std::size_t begin, std::size_t end) {
    for (std::size_t row = begin; row < end; ++row) {
      for (const Description::Column& column : table.columns) {
        std::visit(CsvVisitor{piece, column.type}, column.cell(row).content);
        endCell(piece, column);
      }
    }
  });
}

}  // namespace cglad::io
