// A table that sorts and filters all its items but builds only a page of rows at a time.
//
// A column has a `title` and gives an item's `text` or its `number`. It may `format` the number, and `draw` beside it;
// or show the item's `label` in place of the number by which it sorts. Only a text that `wraps` may take several lines.

import { element, fill, handleKey, paragraph, present, unbroken } from "../dom.js";
import { formatNumber } from "../format.js";

export const PAGE_OF_ROWS = 100;
const BY_NAME = new Intl.Collator("en", { numeric: true });

export function cellOf(item, column) {
  if (!column.number) return element("td", column.wraps ? { class: "prose" } : {}, unbroken(column.text(item)));
  const number = column.number(item);
  const drawing = number !== null && column.draw ? column.draw(number) : null;
  return element("td", { class: "number" }, column.label?.(item) ?? (column.format ?? formatNumber)(number), drawing);
}

export class Table {
  sorting = null;
  chosen = null;

  constructor({ title, note, empty, items, total, columns: offered }, onChoose) {
    const columns = present(offered);
    Object.assign(this, { empty, items, total, columns, onChoose });
    this.filter = element("input", {
      type: "search",
      class: "plain",
      placeholder: "Filter",
      "aria-label": `Filter ${title}`,
      oninput: () => this.refresh(),
    });
    this.headers = columns.map((column) => {
      const button = element("button", { onclick: () => this.sortBy(column) }, column.title);
      return element("th", { scope: "col", class: column.number ? "number" : "" }, button);
    });
    this.body = element("tbody");
    this.end = element("p", { class: "table-end" });
    const table = element(
      "table",
      { "aria-label": title },
      element("thead", {}, element("tr", {}, this.headers)),
      this.body,
    );
    this.scroller = element("div", { class: "scroller" }, table, this.end);
    this.parts = [element("div", { class: "table-top" }, paragraph(note), this.filter), this.scroller];
    this.refresh();
  }

  /** Numbers start with the largest and names with A; choosing the column again turns the order round. */
  sortBy(column) {
    const first = column.number && !column.rising ? -1 : 1;
    this.sorting = { column, direction: this.sorting?.column === column ? -this.sorting.direction : first };
    for (const header of this.headers) header.removeAttribute("aria-sort");
    const order = this.sorting.direction > 0 ? "ascending" : "descending";
    this.headers[this.columns.indexOf(column)].setAttribute("aria-sort", order);
    this.refresh();
  }

  compare(one, other) {
    const { column, direction } = this.sorting;
    if (!column.number) return direction * BY_NAME.compare(column.text(one), column.text(other));
    const [first, second] = [column.number(one), column.number(other)];
    if (first === null || second === null) return (first === null) - (second === null);
    return direction * ((first > second) - (first < second));
  }

  refresh() {
    const words = this.filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = (item) => {
      const text = this.columns
        .map((column) => column.text?.(item) ?? "")
        .join(" ")
        .toLowerCase();
      return words.every((word) => text.includes(word));
    };
    this.matching = words.length > 0 ? this.items.filter(matches) : [...this.items];
    if (this.sorting) this.matching.sort((one, other) => this.compare(one, other));
    fill(this.body);
    this.scroller.scrollTop = 0;
    this.addPage();
    this.body.rows[0]?.setAttribute("tabindex", 0);
  }

  addPage() {
    const built = this.body.rows.length;
    this.body.append(...this.matching.slice(built, built + PAGE_OF_ROWS).map((item) => this.makeRow(item)));
    const [shown, count] = [this.body.rows.length, this.matching.length];
    const more = element("button", { class: "plain", onclick: () => this.focusRow(shown) }, "Show more");
    const lacking = this.total - this.items.length;
    fill(
      this.end,
      count === 0 && (this.items.length === 0 ? this.empty : "Nothing matches the filter."),
      shown < count && `Showing ${formatNumber(shown)} of ${formatNumber(count)}.`,
      lacking > 0 && ` This page leaves out ${formatNumber(lacking)} more.`,
      shown < count && more,
    );
  }

  makeRow(item) {
    const cells = this.columns.map((column) => cellOf(item, column));
    const choose = () => {
      this.focusRow(row.sectionRowIndex);
      this.onChoose(item);
    };
    const move = (by) => () => this.focusRow(row.sectionRowIndex + by);
    const onkeydown = (event) => {
      const moves = { ArrowDown: move(1), ArrowUp: move(-1), PageDown: move(10), PageUp: move(-10) };
      handleKey(event, { ...moves, Home: move(-Infinity), End: move(Infinity), Enter: choose, " ": choose });
    };
    const row = element(
      "tr",
      { tabindex: -1, "aria-current": item === this.chosen, onclick: choose, onkeydown },
      cells,
    );
    return row;
  }

  /** Only the focused row is a stop for the Tab key. */
  focusRow(place) {
    if (place >= this.body.rows.length) this.addPage();
    const row = this.body.rows[Math.max(0, Math.min(place, this.body.rows.length - 1))];
    this.body.querySelector('[tabindex="0"]').tabIndex = -1;
    row.tabIndex = 0;
    row.focus();
  }

  mark(item) {
    this.chosen = item;
    for (const row of this.body.rows) row.setAttribute("aria-current", this.matching[row.sectionRowIndex] === item);
  }
}
