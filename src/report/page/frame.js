// The header and the footer.

import { byId, element, fill, present, strong } from "./dom.js";
import { counted, formatNumber } from "./format.js";
import { model } from "./model.js";
import { commodityCount } from "./panels/failure.js";

export function showHeader() {
  const { headline, proof, command, variant, warnings, figures } = model.heading;
  document.title = model.description ? `${model.description}: cglad report` : headline;
  fill(byId("description"), model.description);
  fill(byId("headline"), headline);
  byId("headline").classList.toggle("long", headline.length > 48);
  fill(byId("proof"), proof);
  // A line may break between the words of the command, but not after the dashes of an option.
  const unbroken = (word) => (word.startsWith("--") ? element("span", {}, word) : word);
  fill(byId("command"), command ? command.split(/( )/).map(unbroken) : null);
  fill(byId("variant"), variant ? variant.split(/( )/).map(unbroken) : null);
  fill(byId("warnings"), warnings.join(" ") || null);
  const tile = ({ label, value, note }) =>
    element("div", {}, element("dt", {}, label), element("dd", {}, strong(value), note));
  fill(byId("figures"), figures.map(tile));
}

const listedPart = (listed, total, what) =>
  listed < total && `${formatNumber(listed)} of ${formatNumber(total)} ${what}`;

/** A plan's tables say themselves what they leave out. */
const partsOfPlan = () => [
  listedPart(model.links.length, model.totals.links, "links (first those with purchases)"),
  listedPart(model.nodes.length, model.totals.nodes, "nodes"),
];

function partsOfRouting() {
  const { simulation, study } = model;
  const commodities = simulation
    ? "the late, those behind the worst loads"
    : `the worst served${model.policies.length > 0 ? ", those with policies" : ""}`;
  const links = simulation ? "those of the worst failures" : "those on the listed routes";
  return [
    listedPart(model.commodities.length, model.totals.commodities, `commodities (${commodities}, and the largest)`),
    listedPart(model.links.length, model.totals.links, `links (${links}, and the fullest)`),
    listedPart(model.nodes.length, model.totals.nodes, "nodes"),
    listedPart(model.failures.length, simulation?.failureCount ?? study?.finished, "failures (the worst)"),
    simulation?.periodCount > 1 &&
      listedPart(model.periods.length, simulation.periodCount, "periods (the busiest of each stretch)"),
  ];
}

function omissions() {
  const parts = present(model.plan ? partsOfPlan() : partsOfRouting());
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

function provenance() {
  const { objective, method, alpha, limits, heading, version } = model;
  if (model.simulation) return `Simulated by cglad ${version} in ${heading.time}, with equal-cost shortest paths.`;
  if (model.plan) return `Planned by cglad ${version} in ${heading.time} (routing ${model.plan.routing}).`;
  const settings = present([
    `objective ${objective}`,
    method !== "auto" && `method ${method}`,
    alpha < 1 && `alpha ${alpha}`,
    limits.maxRoutes !== null && `max routes ${limits.maxRoutes}`,
    limits.segments !== null && `segments ${limits.segments}`,
  ]);
  return `Solved by cglad ${version} in ${heading.time} (${settings.join(", ")}).`;
}

export function showFooter() {
  const { totals } = model;
  fill(byId("omissions"), omissions());
  fill(
    byId("colophon"),
    `${counted(totals.nodes, "node")}, ${counted(totals.links, "link")}, ${commodityCount(totals.commodities)}. `,
    placement(),
    ` ${provenance()}`,
  );
}
