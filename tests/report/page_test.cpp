#include "report/html/page.h"

#include <gtest/gtest.h>

#include "report/html/page_text.h"

namespace cglad::html {
namespace {

/// What follows the name in the page's data.
std::string dataAfter(const Page& page, const std::string& name) {
  const std::string html = page.html();
  const std::size_t start = html.find('"' + name + "\": ", kPageBeforeData.size()) + name.size() + 4;
  return html.substr(start, html.find(", \"tabs\"", start) - start);
}

std::string written(Value value) {
  Page page("solution", {}, {});
  page.set("last", std::move(value));
  return dataAfter(page, "last");
}

TEST(Page, TextCannotEndItsScriptElement) {
  EXPECT_EQ(written("</script><!--\"\\"), R"("\u003c/script>\u003c!--\"\\")");
}

TEST(Page, ShowsControlCharactersAndBadBytesAsEscapes) { EXPECT_EQ(written("a\n\xff é"), R"("a\\u000a\\xff é")"); }

TEST(Page, KeepsSevenDigitsAndWritesWhatIsUnlimitedAsNull) {
  EXPECT_EQ(written(Value::List{kUnlimited, 0.0, -1.0 / 3, 2e-9 / 3, 123456789U}),
            "[null, 0, -0.3333333, 6.666667e-10, 123456789]");
}

TEST(Page, TakesRowsOfADescribedTableAndReplacesColumns) {
  const std::vector<int> sizes{10, 20, 30};
  const std::vector<std::uint32_t> rows{2, 0};
  const Table described = TableOf("things", sizes).add("size", std::identity()).add("row", std::identity());
  Page page("solution", {}, {});
  page.add(rowsOf(described, rows).add("row", std::identity()), sizes.size());
  EXPECT_EQ(dataAfter(page, "things"), R"({"keys": ["size", "row"], "total": 3, "rows": [[30, 2], [10, 0]]})");
}

}  // namespace
}  // namespace cglad::html
