// The lines of the map. A strand is a link with its reverse; strands between the same two nodes bow apart.

import { descending, greatest, model } from "../model.js";

export function makeStrands() {
  const places = new Map(model.nodes.map((node, place) => [node, place]));
  const bundles = new Map();
  for (const link of model.links) {
    const ends = descending([link.source, link.target], (node) => places.get(node));
    const key = ends.map((node) => places.get(node)).join();
    if (!bundles.has(key)) bundles.set(key, []);
    const bundle = bundles.get(key);
    link.strand = bundle.findLast(({ links }) => links.length === 1 && isReverse(link, links[0]));
    if (!link.strand) {
      link.strand = { from: ends[0], to: ends[1], links: [] };
      bundle.push(link.strand);
    }
    link.strand.links.push(link);
  }
  for (const bundle of bundles.values()) {
    const spacing = Math.min(1, 4 / bundle.length);
    for (const [lane, strand] of bundle.entries()) strand.bow = spacing * (lane - (bundle.length - 1) / 2);
  }
  const strands = [...bundles.values()].flat();
  const mostFlow = greatest(model.links, (link) => link.flow);
  for (const strand of strands) {
    strand.busiest = descending(strand.links, (link) => (link.flow > 0 ? 1 + link.utilisation : 0))[0];
    strand.closed = strand.links.every(staysClosed);
    strand.flowWeight = mostFlow > 0 ? Math.sqrt(greatest(strand.links, (link) => link.flow) / mostFlow) : 0.25;
  }
  return strands;
}

/** Whether a link has a capacity of 0, and no plan buys it any. */
const staysClosed = (link) => link.resources.some((resource) => resource.capacity === 0 && !resource.order);

function isReverse(link, other) {
  const alike = link.technologies.length === other.technologies.length;
  return (
    link.source === other.target &&
    link.only === other.only &&
    link.channel === other.channel &&
    alike &&
    link.technologies.every((one) => other.technologies.includes(one))
  );
}

/** The strand on the screen, as a quadratic curve that lies `shift` pixels to one side. */
export function curveOf(strand, view, shift = 0) {
  const [from, to] = [view.toScreen(strand.from), view.toScreen(strand.to)];
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const aside = ({ x, y }, by) => ({ x: x + (by * (from.y - to.y)) / length, y: y + (by * (to.x - from.x)) / length });
  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  const bend = aside(middle, shift + strand.bow * Math.min(0.35 * length, 64));
  return { from: aside(from, shift), bend, to: aside(to, shift), length, straight: strand.bow === 0 };
}

export function pointOn({ from, bend, to }, share) {
  const [a, b, c] = [(1 - share) ** 2, 2 * share * (1 - share), share ** 2];
  return { x: a * from.x + b * bend.x + c * to.x, y: a * from.y + b * bend.y + c * to.y };
}

function distanceToSegment(point, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.min(1, Math.max(0, along));
  return Math.hypot(point.x - from.x - share * dx, point.y - from.y - share * dy);
}

export function distanceToCurve(point, curve) {
  const pieces = curve.straight ? 1 : 8;
  let least = Infinity;
  for (let piece = 0; piece < pieces; piece++) {
    const [from, to] = [pointOn(curve, piece / pieces), pointOn(curve, (piece + 1) / pieces)];
    least = Math.min(least, distanceToSegment(point, from, to));
  }
  return least;
}
