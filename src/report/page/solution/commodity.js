// The account of a commodity: what it gets, by which routes, and why no more.

import { categoryColour, OUTLINE } from "../colours.js";
import { element, muted, paragraph, strong } from "../dom.js";
import { capitalised, formatNumber, formatRate, formatShare } from "../format.js";
import { descending, distinct, model, sum } from "../model.js";
import { amongListed, entries, resourceEntries, withEnds } from "../panels/details.js";
import { card, delayAgainstBound, fromTo, rulesOf } from "../panels/routes.js";
import { pathsOfSegments, segmentKey, segmentList, waypointsOf } from "./segments.js";

export function gets({ flow, demand, served }) {
  const amount = `gets ${formatRate(flow)}`;
  if (demand === Infinity) return amount;
  return `${amount} of ${formatRate(demand)}${flow > 0 ? ` (${formatShare(served)})` : ""}`;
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

function routeCard(route, title, commodity) {
  const way = route.segments ? segmentList(route) : hopsOf(route.links);
  return card(route.colour, strong(title), delayAgainstBound(route, commodity), way);
}

/** The path to show for one that has no route: its quickest tells what stands in the way. */
function pathNotTaken({ quickest: links, maxDelay }) {
  if (!links?.length) return [];
  const delay = sum(links, (link) => link.delay);
  return [{ links, delay, late: delay > maxDelay * (1 + 1e-6), colour: OUTLINE, share: 0, dashed: true }];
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
    path.dashed ? "Its quickest path, unused" : `${formatShare(path.share)} · flow ${formatRate(path.flow)}`;
  const met = distinct(paths.flatMap((path) => path.links.flatMap((link) => link.resources)));
  const bottlenecks = descending(
    met.filter((one) => one.bottleneck),
    (one) => -one.bottleneck.rank,
  );
  const outcome = model.routed ? gets(commodity) : `wants ${formatRate(commodity.demand)}`;
  const content = [
    paragraph(
      fromTo(commodity),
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

export function trafficEntries(title, traffic) {
  return entries(amongListed(title), traffic, ({ commodity, flow }) => [withEnds(commodity), formatRate(flow)]);
}
