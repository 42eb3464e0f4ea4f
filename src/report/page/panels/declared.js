// The tabs that ../../html/page.h declares, for which a result needs no script of its own.

import { model } from "../model.js";
import { numberColumn, proseColumn, rateColumn, textColumn, utilisationColumn } from "./columns.js";
import { entries } from "./details.js";
import { cellOf } from "./table.js";

/** A cell may hold a part of the network, or a list. */
const textOf = (cell) => (Array.isArray(cell) ? cell.map(textOf).join(", ") : String(cell?.name ?? cell ?? ""));

const COLUMN_MAKERS = {
  text: (title, cell) => textColumn(title, (row) => textOf(cell(row))),
  prose: (title, cell) => proseColumn(title, (row) => textOf(cell(row))),
  number: numberColumn,
  rate: rateColumn,
  utilisation: utilisationColumn,
};

/** Puts the item in place of its id, where the page has it. */
function resolveIds(rows, key, items) {
  const withId = new Map(items.map((item) => [item.id, item]));
  for (const row of rows) {
    row.opens ??= withId.get(row[key]);
    row[key] = withId.get(row[key]) ?? row[key];
  }
}

export function declaredListing({ table, columns: declared, ...rest }) {
  const items = model[table];
  const columns = declared
    .filter(([key]) => items.some((row) => textOf(row[key]) !== ""))
    .map(([key, title, format]) => {
      const named = { link: model.links, commodity: model.commodities }[format];
      if (named) resolveIds(items, key, named);
      return { key, ...COLUMN_MAKERS[named ? "text" : format](title, (row) => row[key]) };
    })
    .filter(({ title }) => title);
  const listing = { ...rest, items, columns, total: model.totals[table] };
  for (const row of items) if (row.kind === "row") row.listing = listing;
  return items.length > 0 && listing;
}

/** That of the link or commodity that the row names, or else the row's own cells. */
export function rowAccount(row, accounts) {
  if (row.opens) return accounts[row.opens.kind](row.opens);
  const { title, columns } = row.listing;
  const cells = (column) => [column.title, cellOf(row, column).textContent];
  const filled = columns.filter((column) => cells(column)[1] !== "");
  return { kind: title, name: cells(columns[0])[1], content: entries("In this row", filled, cells), highlight: null };
}
