#include "paper/compare/tables.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.h"
#include "io/files/output.h"
#include "paper/compare/claims.h"
#include "paper/published.h"

namespace cglad::study {
namespace {

using Cells = std::vector<std::string>;

std::size_t letterCount(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

/// Padded, so that it reads as plain text too. The first row is the heading.
std::string markdownTable(std::vector<Cells> rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const Cells& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], letterCount(row[i]));
  }
  Cells rule;
  for (const std::size_t width : widths) rule.emplace_back(width, '-');
  rows.insert(rows.begin() + 1, rule);
  std::string text;
  for (Cells& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) row[i].append(widths[i] - letterCount(row[i]), ' ');
    text += fmt::format("| {} |\n", fmt::join(row, " | "));
  }
  return text;
}

std::string markdownText(std::string_view name) {
  std::string text;
  for (const char letter : printable(name)) {
    if (std::string_view("\\|<[*`&").find(letter) != std::string_view::npos) text += '\\';
    text += letter;
  }
  return text;
}

/// What a table shows.
struct Measure {
  double (*ours)(const Run&);
  std::array<double, 4> PublishedGroup::* published;
  int digits;

  [[nodiscard]] std::string format(double number) const {
    const int whole = number > 0 ? static_cast<int>(std::floor(std::log10(number))) + 1 : digits;
    return fmt::format("{:.{}f}", number, std::max(0, digits - whole));
  }
};

std::string meanOf(const Problems& row, Method method, const Measure& measure) {
  double sum = 0;
  std::size_t solved = 0;
  std::string_view otherwise = "not run";
  for (const Problem* problem : row) {
    if (const Run* run = problem->solvedBy(method)) {
      sum += measure.ours(*run);
      ++solved;
    } else if (problem->runs.contains(method)) {
      otherwise = toString(problem->runs.at(method).status);
    }
  }
  if (solved == 0) return std::string(otherwise);
  const std::string mean = measure.format(sum / static_cast<double>(solved));
  return solved == row.size() ? mean : fmt::format("{} [{}/{}]", mean, solved, row.size());
}

std::string publishedBeside(int group, Method method, const Measure& measure) {
  if (group == 0 || method == Method::Auto) return "";
  const auto column = static_cast<std::size_t>(method) - static_cast<std::size_t>(Method::Cglad);
  const double number = (publishedGroup(group).*measure.published).at(column);
  return fmt::format(" ({})", number > 0 ? measure.format(number) : "failed");
}

std::string tableOf(const Results& results, const Measure& measure) {
  std::vector<Cells> rows{{"Problem", "Nodes", "Links"}};
  for (const Method method : results.methods) rows.front().emplace_back(toString(method));
  for (const Problems& row : results.rows()) {
    const Problem& first = *row.front();
    Cells cells{first.group == 0 ? markdownText(first.name) : fmt::format("group {}", first.group),
                std::to_string(first.nodes), std::to_string(first.links)};
    for (const Method method : results.methods) {
      cells.push_back(meanOf(row, method, measure) + publishedBeside(first.group, method, measure));
    }
    rows.push_back(std::move(cells));
  }
  return markdownTable(std::move(rows));
}

}  // namespace

std::string runsCsv(const Results& results) {
  return io::Output::toString([&](io::Output& out) {
    out << io::kCsvMark
        << "problem,group,seed,nodes,links,commodities,max_delay,method,status,value,bound,seconds,processor_seconds,"
           "rounds,routes,late_routes,verified\n";
    for (const Problem& problem : results.problems) {
      for (const auto& [method, run] : problem.runs) {
        out << io::CsvText{problem.name} << ','
            << (problem.group == 0 ? "," : fmt::format("{},{}", problem.group, problem.seed)) << ',' << problem.nodes
            << ',' << problem.links << ',' << problem.commodities << ',' << io::CsvNumber{problem.commonBound} << ','
            << toString(method) << ',' << toString(run.status) << ',' << io::CsvNumber{run.value} << ','
            << io::CsvNumber{run.bound}
            << fmt::format(",{:.6f},{:.6f},{},{},{},{}\n", run.seconds, run.processorSeconds, run.rounds, run.routes,
                           run.lateRoutes, run.verified);
      }
    }
  });
}

std::string tablesMarkdown(const Results& results) {
  std::string text =
      fmt::format("## Processor seconds\n\n{}\n## Throughput\n\n{}",
                  tableOf(results, {[](const Run& run) { return run.processorSeconds; }, &PublishedGroup::seconds, 3}),
                  tableOf(results, {[](const Run& run) { return *run.value; }, &PublishedGroup::throughput, 4}));
  if (std::ranges::any_of(results.problems, &Problem::group)) {
    text +=
        "\nA group shows its mean, and in parentheses the paper's, taken on other problems and another machine.\n"
        "[k/n] marks a mean over only k of its n problems; the others were stopped or not run.\n";
  }
  std::vector<Cells> rows{{"Claim", "Measured", "Holds"}};
  for (const Claim& claim : judgeClaims(results)) rows.push_back({claim.statement, claim.measured, claim.verdict});
  if (rows.size() > 1) text += fmt::format("\n## The paper's claims\n\n{}", markdownTable(std::move(rows)));
  return text;
}

}  // namespace cglad::study
