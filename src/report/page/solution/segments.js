// Routes of segments, and the policies that they make. A segment has its ends `from` and `to`, whether it `isLink`, and
// the `shares` of its links, each after those that lead to it.

import { element, muted, paragraph, present } from "../dom.js";
import { counted, formatShare } from "../format.js";
import { endsOf, model, readShares } from "../model.js";
import { rateColumn, textColumn } from "../panels/columns.js";
import { choice, entries, withEnds } from "../panels/details.js";
import { pathsOfShares } from "../panels/routes.js";

export function readSegments(rows, links) {
  return rows.map(([isLink, parts]) => {
    const shares = readShares(parts, links);
    return { isLink, shares, from: shares[0].link.source, to: shares.at(-1).link.target };
  });
}

export const leavesShortestPaths = ({ segments }) => segments?.length > 1 || Boolean(segments?.[0]?.isLink);

/** The nodes at which one segment ends and the next begins. */
export const waypointsOf = ({ segments }) => segments?.slice(0, -1).map(({ to }) => to) ?? [];

/** The share of a segment's traffic that passes none of the links. */
export function shareAround({ from, to, shares }, links) {
  const arrived = new Map([[from, { all: 1, around: 1 }]]);
  for (const { link, share } of shares) {
    const here = arrived.get(link.source);
    const there = arrived.get(link.target) ?? { all: 0, around: 0 };
    const around = links.has(link) ? 0 : (share * here.around) / here.all;
    arrived.set(link.target, { all: there.all + share, around: there.around + around });
  }
  return arrived.get(to).around / arrived.get(to).all;
}

/** What a route's source must be told, beyond the target. */
function viaOf(route) {
  if (!leavesShortestPaths(route)) return "shortest paths";
  const named = route.segments.at(-1).isLink ? route.segments : route.segments.slice(0, -1);
  return named.map(({ isLink, shares, to }) => (isLink ? `link ${shares[0].link.name}` : to.name)).join(", ");
}

/** The same for all routes of a commodity, with their shares if there are several. */
function viaOfAll({ routes, flow }) {
  const withShare = (route) => `${viaOf(route)} (${formatShare(route.flow / flow)})`;
  return routes.map(routes.length > 1 ? withShare : viaOf).join("; ");
}

export function segmentList({ segments }) {
  const means = ({ isLink, shares, from }) => {
    if (isLink) return ["link ", choice(shares[0].link, shares[0].link.id)];
    if (shares.some(({ share }) => share < 1)) return `equal-cost paths over ${counted(shares.length, "link")}`;
    const passed = shares.map(({ link }) => link.source).filter((node) => node !== from);
    return passed.length > 0 ? `shortest path, by ${passed.map(({ name }) => name).join(", ")}` : "shortest path";
  };
  const item = (segment) =>
    element("li", {}, choice(segment.from), " → ", choice(segment.to), muted(": ", means(segment)));
  return element("ol", { class: "segments" }, segments.map(item));
}

export function pathsOfSegments({ segments, colour, share: ofRoute }) {
  return segments.flatMap(({ isLink, shares }) =>
    pathsOfShares(shares, colour).map((path) => ({ ...path, share: ofRoute * path.share, outlined: isLink })),
  );
}

/** What the marks of these routes on the map mean. */
export function segmentKey(routes) {
  const marks = present([
    routes.some((route) => waypointsOf(route).length > 0) && "a diamond is a waypoint",
    routes.some((route) => route.segments?.some(({ isLink }) => isLink)) && "an outlined line is a link segment",
  ]);
  return marks.length > 0 && paragraph(muted(`On the map, ${marks.join(", and ")}.`));
}

export const viaColumn = () => textColumn("Via", viaOfAll);

export function policyListing() {
  return {
    title: "Policies",
    note: "Commodities that leave their shortest paths, largest first. Choose one to see its segments.",
    empty: "No commodity needs a policy.",
    items: model.policies,
    total: model.totals.policies,
    columns: [
      // Serial ids tell nothing, and would only take room from the waypoints.
      model.policies.some((one) => one.name !== endsOf(one)) && textColumn("Commodity", (one) => one.id),
      textColumn("From → to", endsOf),
      viaColumn(),
      rateColumn("Flow", (commodity) => commodity.flow),
    ],
  };
}

export function largestPolicies() {
  const cells = (commodity) => [withEnds(commodity), `via ${viaOfAll(commodity)}`];
  return entries("Largest policies", model.policies.slice(0, 3), cells);
}
