// The header and the footer.

import { byId, element, fill, present, strong, unbroken } from "./dom.js";
import { commodityCount, counted, formatNumber } from "./format.js";
import { model } from "./model.js";

export function showHeader() {
  const { headline, proof, command, variant, warnings, figures } = model.heading;
  document.title = model.description ? `${model.description}: cglad report` : headline;
  fill(byId("description"), model.description);
  fill(byId("headline"), headline);
  byId("headline").classList.toggle("long", headline.length > 48);
  fill(byId("proof"), proof);
  fill(byId("command"), command ? unbroken(command) : null);
  fill(byId("variant"), variant ? unbroken(variant) : null);
  fill(byId("warnings"), warnings.join(" ") || null);
  const tile = ([label, value, note]) =>
    element("div", {}, element("dt", {}, label), element("dd", {}, strong(value), note));
  fill(byId("figures"), figures.map(tile));
}

/** `kept` says, for each list of the model, which of its items a page that is full has. */
function omissions(kept) {
  const parts = Object.keys(kept)
    .filter((what) => model[what].length < model.totals[what])
    .map(
      (what) => `${formatNumber(model[what].length)} of ${formatNumber(model.totals[what])} ${what} (${kept[what]})`,
    );
  if (parts.length === 0) return null;
  return (
    `To stay quick, this page lists ${parts.join(", ")}, and leaves out the rest. ` +
    "Its figures count everything; the JSON and CSV outputs list everything."
  );
}

function placement() {
  const { pinned, frame } = model.map;
  if (pinned === 0) return "The map is laid out by the links, not by geography.";
  const unplaced = model.nodes.length - pinned;
  const strays = model.nodes.filter(
    ({ x, y }) => x < frame.left - 1 || x > frame.right + 1 || y < frame.top - 1 || y > frame.bottom + 1,
  );
  return present([
    "The map follows the coordinates",
    unplaced > 0 && `; ${counted(unplaced, "node has none and is", "nodes have none and are")} placed by the links`,
    strays.length > 0 && `; zoom out for ${counted(strays.length, "distant node")}`,
    ".",
  ]);
}

export function showFooter(kept) {
  const { totals } = model;
  fill(byId("omissions"), omissions({ ...kept, nodes: "those of these links" }));
  fill(
    byId("colophon"),
    `${counted(totals.nodes, "node")}, ${counted(totals.links, "link")}, ${commodityCount(totals.commodities)}. `,
    placement(),
    ` ${model.heading.provenance}`,
  );
}
