#include <fmt/format.h>

#include <variant>

#include "io/native/native.h"
#include "io/results/writers.h"

namespace cglad {
namespace io {
namespace {

struct JsonVisitor {
  Output& out;

  void operator()(std::monostate /*absent*/) const { out << "null"; }
  void operator()(bool flag) const { out << (flag ? "true" : "false"); }
  void operator()(std::int64_t count) const { out << std::string_view(fmt::format_int(count).c_str()); }
  void operator()(double number) const { out << JsonNumber{number}; }
  void operator()(std::string_view text) const { out << JsonString{text}; }
  void operator()(const Description::Value::List& items) const {
    writeList(out, items, [&](const Description::Value& item) { writeJson(out, item); });
  }
  void operator()(const Description::Value::Record& members) const { writeMembers(out << '{', members, ", ") << '}'; }

  static Output& writeMembers(Output& to, const Description::Value::Record& members, std::string_view separator) {
    for (const auto& member : members) {
      if (&member != members.data()) to << separator;
      writeJson(to << JsonString{member.first} << ": ", member.second);
    }
    return to;
  }
};

}  // namespace

void writeJson(Output& out, const Description::Value& value) { std::visit(JsonVisitor{out}, value.content); }

void writeResultJson(Output& out, const Description& description, const Network& network,
                     const Output::Writer& writeFirst) {
  JsonVisitor::writeMembers(out << "{\n  ", description.scalars, ",\n  ");
  writeOptionsJson(out << ",\n  ", network.inputOptions());
  if (writeFirst) writeFirst(out);
  for (const Description::Table& table : description.tables) {
    if (!table.isInFile) continue;
    writeLongSection(out, table.name, table.rowCount, [&](Output& line, std::size_t row) {
      writeJson(line, table.columns.size() == 1 ? table.columns.front().cell(row) : table.row(row));
    });
  }
  out << "\n}\n";
}

void writeJsonLines(Output& out, const Description::Table& table) {
  for (std::size_t row = 0; row < table.rowCount; ++row) {
    writeJson(out, table.row(row));
    out << '\n';
  }
}

}  // namespace io

std::string toJson(const Description::Value& value) {
  return io::Output::toString([&](io::Output& out) { io::writeJson(out, value); });
}

}  // namespace cglad
