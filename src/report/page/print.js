// The page on paper: light, with the whole map at a size of its own, and the tables one after another.

import { byId, element, fill, muted, paragraph, present } from "./dom.js";
import { formatNumber } from "./format.js";
import { drawScene } from "./map/scene.js";
import { View } from "./map/view.js";
import { model } from "./model.js";
import { cellOf } from "./panels/table.js";

const PRINTED_MAP = { width: 720, height: 400, density: 3 };
/** The first table is what the report is for. */
const ROWS_OF_FIRST_TABLE = 500;
const ROWS_OF_OTHER_TABLES = 30;

function printedTable({ title, note, empty, items, total = items.length, columns: offered }, place) {
  const columns = present(offered);
  const shown = items.slice(0, place === 0 ? ROWS_OF_FIRST_TABLE : ROWS_OF_OTHER_TABLES);
  const header = (column) => element("th", { class: column.number ? "number" : "" }, column.title);
  const row = (item) =>
    element(
      "tr",
      {},
      columns.map((column) => cellOf(item, column)),
    );
  // There is nothing to choose on paper.
  const remark = shown.length > 0 ? note.replace(/Choose one[^.]*\./, "") : empty;
  const extent = shown.length < total && ` The first ${formatNumber(shown.length)} of ${formatNumber(total)}.`;
  const table = element(
    "table",
    {},
    element("thead", {}, element("tr", {}, columns.map(header))),
    element("tbody", {}, shown.map(row)),
  );
  return element(
    "section",
    {},
    element("h2", {}, title),
    paragraph(muted(remark ?? null, extent)),
    shown.length > 0 && table,
  );
}

function drawPrintedMap(map) {
  const view = new View(model.map.frame);
  view.resize(PRINTED_MAP.width, PRINTED_MAP.height);
  drawScene({ ...map, canvas: byId("printed-map"), view }, PRINTED_MAP.density);
}

export function prepareForPrinting(map, listings) {
  const root = document.documentElement;
  const isDark = root.classList.contains("dark");
  window.addEventListener("beforeprint", () => {
    root.classList.remove("dark");
    drawPrintedMap(map);
    fill(byId("printed-scheme"), map.scheme.name);
    const forPaper = listings.filter((listing) => !listing.isForLookingUp);
    const others = listings.filter((listing) => listing.isForLookingUp).map((listing) => listing.title);
    fill(byId("printed-tables"), forPaper.map(printedTable), paragraph(muted(`On screen only: ${others.join(", ")}.`)));
  });
  window.addEventListener("afterprint", () => {
    root.classList.toggle("dark", isDark);
    fill(byId("printed-tables"));
  });
}
