// The account of a commodity: what it gets, by which routes, and why no more.

import { categoryColour, OUTLINE, SCALE } from "../colours.js";
import { element, meter, muted, paragraph, present, strong } from "../dom.js";
import { capitalised, counted, formatNumber, formatShare } from "../format.js";
import { avoidedOn, descending, distinct, model, quickestPath, sum } from "../model.js";
import { pathsOfSegments, segmentKey, segmentList, waypointsOf } from "../segments.js";
import { choice, resourceEntries } from "./details.js";

export function gets({ flow, demand, served }) {
  const amount = `gets ${formatNumber(flow)}`;
  if (demand === Infinity) return amount;
  return `${amount} of ${formatNumber(demand)}${flow > 0 ? ` (${formatShare(served)})` : ""}`;
}

/** A radio of a mesh map is named after its node instead, which a route shows anyway. */
const isNamedById = ({ id, name }) => id === name;

/** The nodes in order. Each hop names its technologies, or its link where the ends alone would not tell which. */
function hopsOf(links) {
  const hop = (link) => {
    const parallel = link.source.links.some((other) => other !== link && other.target === link.target);
    const means =
      link.technologies
        .filter(isNamedById)
        .map(({ id }) => id)
        .join(" + ") || (parallel ? link.id : "");
    return [" → ", link.target.name, means !== "" && muted(` (${means})`)];
  };
  return element("p", { class: "hops" }, links[0].source.name, links.map(hop));
}

/** Its hop limit and exclusions, as a sentence. */
export function rulesOf({ maxHops, avoid }) {
  const rules = present([
    maxHops < Infinity && `may take at most ${counted(maxHops, "hop")}`,
    avoid.length > 0 && `must avoid ${avoid.join(", ")}`,
  ]);
  return rules.length > 0 && ` It ${rules.join(" and ")}.`;
}

/** How paths over these links, of at most so many hops, break the commodity's hop limit and exclusions. */
export function breachesOf(links, hops, commodity) {
  const touched = avoidedOn(links, commodity);
  const breaches = present([
    hops > commodity.maxHops && `takes ${hops} hops, above the limit of ${commodity.maxHops}`,
    touched.length > 0 && `touches ${touched.join(", ")}`,
  ]);
  return breaches.length > 0 && element("p", { class: "late" }, `${capitalised(breaches.join(", and "))}.`);
}

export function delayAgainstBound({ delay, late, colour }, { maxDelay }) {
  const bounded = maxDelay < Infinity;
  const against = bounded ? ` of ${formatNumber(maxDelay)} allowed ` : ", no bound";
  const lateness = element(
    "span",
    { class: late ? "late" : "" },
    `delay ${formatNumber(delay)}`,
    against,
    late && "(late) ",
  );
  const gauge = bounded && meter(maxDelay > 0 ? delay / maxDelay : Number(late), late ? SCALE.full : colour);
  return element("span", {}, lateness, gauge);
}

function routeCard(route, title, commodity) {
  const { links, colour } = route;
  const figures = element("p", { class: "route-figures" }, strong(title), delayAgainstBound(route, commodity));
  return element(
    "div",
    { class: "route", style: `border-color: ${colour}` },
    figures,
    route.segments ? segmentList(route) : [hopsOf(links), breachesOf(links, links.length, commodity)],
  );
}

/** The path to show for one that has no route: its quickest tells what stands in the way. */
function pathNotTaken(commodity) {
  const links = commodity.routes.length === 0 && commodity.why !== null ? quickestPath(commodity) : null;
  if (!links) return [];
  const delay = sum(links, (link) => link.delay);
  return [{ links, delay, late: delay > commodity.maxDelay * (1 + 1e-6), colour: OUTLINE, share: 0, dashed: true }];
}

export function commodityAccount(commodity) {
  const { source, target, flow, weight, why } = commodity;
  const routes = commodity.routes.map((route, place) => ({
    ...route,
    colour: categoryColour(place),
    share: route.flow / flow,
  }));
  const paths = [...routes, ...pathNotTaken(commodity)];
  const titleOf = (path) =>
    path.dashed ? "Its quickest path, unused" : `${formatShare(path.share)} · flow ${formatNumber(path.flow)}`;
  const met = distinct(paths.flatMap((path) => path.links.flatMap((link) => link.resources)));
  const bottlenecks = descending(
    met.filter((one) => one.bottleneck),
    (one) => -one.bottleneck.rank,
  );
  const outcome = model.routed ? gets(commodity) : `wants ${formatNumber(commodity.demand)} flow`;
  const content = [
    paragraph(
      "From ",
      choice(source),
      " to ",
      choice(target),
      ", it ",
      strong(outcome),
      weight !== 1 && `, at a weight of ${formatNumber(weight)}`,
      ".",
      rulesOf(commodity),
      routes[0]?.segments ? (commodity.needsPolicy ? " It needs a policy." : " It stays on its shortest paths.") : null,
      why !== null && ` ${capitalised(why)}.`,
    ),
    paths.map((path) => routeCard(path, titleOf(path), commodity)),
    segmentKey(routes),
    resourceEntries("Bottlenecks on the way", bottlenecks),
  ];
  const waypoints = distinct(routes.flatMap(waypointsOf));
  const highlight = {
    paths: paths.flatMap((path) => (path.segments ? pathsOfSegments(path) : [path])),
    nodes: distinct([source, target, ...waypoints]),
    waypoints,
  };
  return { kind: "Commodity", name: commodity.name, content, highlight };
}
