#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "report/html/heading.h"
#include "results/tables.h"

namespace cglad::html {

using results::listFrom;
using results::Table;
using results::TableOf;
using results::Value;

/// How a cell is shown. The last two take an id, show its name, and make the row open it. With no title, they
/// only do the latter.
enum class Format : std::uint8_t { Text, Prose, Number, Rate, Utilisation, Link, Commodity };

/// A tab that needs no script of its own. Columns that are empty throughout are left out.
struct Tab {
  struct Column {
    std::string_view name;
    std::string_view title;
    Format format = Format::Text;
  };
  /// Drawn under the map, if it has a title. Its columns must be among those of the tab.
  struct Plot {
    std::string_view title;
    std::vector<std::string_view> columns;  ///< A line for each, over the rows, which the tab's first column names.
    std::string_view against;               ///< With this column across, the rows are dots about a diagonal.
  };

  std::string_view table;
  std::string_view title;
  std::string_view note;
  std::vector<Column> columns;
  Plot plot;
  bool isFirst = false;
};

/// The data of a report, which ../page/model.js reads. It copies what it is given, except for the names of things.
class Page {
 public:
  /// The view is one of ../page/views.js. The page starts with the description's scalars, but for its lists.
  Page(std::string_view view, const Description& description, const Heading& heading);

  /// All three replace what has the same name. So does a table's later column.
  void set(std::string_view name, Value value);
  void setHeading(const Heading& heading);
  /// `total` is how many rows there are in all, if these are only some.
  void add(const Table& table, std::optional<std::size_t> total = {});

  /// Its table must be added too.
  void show(const Tab& tab);

  [[nodiscard]] std::string html() const;

 private:
  Value::Record data_;
  Value::List tabs_;
};

/// A table whose rows are positions in one of a result's or a network's lists.
using Rows = TableOf<std::span<const std::uint32_t>>;

/// These rows of a described table, with all its columns.
Rows rowsOf(const Table& described, std::span<const std::uint32_t> rows);

/// A result that rests on a simulation starts from its page. The simulation must have a `value`.
Page simulationPage(const Simulation& simulation);

/// A tab and a plot of the changes, if there are any. Those of a plan have no `value`, and then no intact peaks.
void showSteps(Page& page, const Tuning& tuning, bool isFirst);

/// `tuned` is the simulation of its network with the changes made, against today's.
std::string tuningPage(const Tuning& tuning, const Simulation& tuned);

/// `simulated` is that of its traffic.
std::string estimatePage(const Estimate& estimate, const Simulation& simulated);

}  // namespace cglad::html
