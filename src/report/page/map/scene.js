// Drawing the network, and over it the highlight of what is chosen.
//
// A highlight has any of: `links`, which keep their colour while the rest fades; `paths`, each with its links, a
// colour, a share and perhaps `dashed`, `outlined` or `showsShare`; `failed` links; `crossed` nodes; `stranded` nodes;
// `waypoints`; and `nodes` to point out.
// Paths fade the legend, unless the highlight `keepsLegend`.

import { GLOW, INK, OUTLINE, PAPER, SCALE } from "../colours.js";
import { formatShare } from "../format.js";
import { descending, distinct, model, sum } from "../model.js";
import { hasHiddenUplink, isHiddenTunnel } from "./mesh.js";
import { Painter } from "./painter.js";
import { curveOf, pointOn } from "./strands.js";

const LABEL_ALL_UP_TO = 120;
const MOST_TAGS = 300;
const GLOWING_RESOURCES = 40;

export function nodesOfHighlight({ links = [], paths = [], failed = [], crossed = [], stranded = [], nodes = [] }) {
  const lit = [...failed, ...links, ...paths.flatMap((path) => path.links)];
  return distinct([...nodes, ...crossed, ...stranded, ...lit.flatMap((link) => [link.source, link.target])]);
}

export const isShown = (strand) => !strand.steps[0].hidden && !isHiddenTunnel(strand.links[0]);

function drawStrands(painter, strands, boost = 0) {
  for (const strand of strands.filter(isShown)) {
    const curve = curveOf(strand, painter.view);
    const colour = painter.stripes(
      curve,
      strand.steps.map((step) => step.colour),
    );
    const width = boost + painter.size * (1.3 + 3.4 * strand.weight);
    painter.curve(curve, colour, width, strand.closed || strand.steps[0].dashed);
    const oneWay = strand.links.length === 1 && painter.size > 1;
    if (oneWay) painter.arrow(curve, strand.links[0].source === strand.from, colour, width);
  }
}

/** Paths that share a strand run side by side on it. */
function drawPaths(painter, paths) {
  const widthOf = (path) => Math.max(0.8, painter.size) * (2.2 + 2.2 * path.share);
  const lanes = new Map();
  for (const path of paths) {
    for (const link of path.links) lanes.set(link.strand, [...(lanes.get(link.strand) ?? []), { path, link }]);
  }
  for (const [strand, users] of lanes) {
    let edge = -sum(users, ({ path }) => widthOf(path) + 1) / 2;
    for (const [lane, { path, link }] of users.entries()) {
      const width = widthOf(path);
      const curve = curveOf(strand, painter.view, edge + (width + 1) / 2);
      edge += width + 1;
      if (path.outlined) {
        painter.curve(curve, INK, width + 7);
        painter.curve(curve, PAPER, width + 4);
      }
      painter.curve(curve, path.colour, width, path.dashed);
      const along = 0.3 + (0.4 * (lane + 0.5)) / users.length;
      painter.arrow(curve, link.source === strand.from, path.colour, width, along);
    }
  }
}

function drawShares(painter, paths) {
  for (const { links, share, colour } of paths.filter((path) => path.showsShare)) {
    painter.tag(curveOf(links[0].strand, painter.view), formatShare(share), colour);
  }
}

function drawTags(painter, strands, tagOf) {
  for (const strand of strands.filter(isShown).filter(tagOf).reverse()) {
    const curve = curveOf(strand, painter.view);
    if (painter.view.contains(pointOn(curve, 0.5))) painter.tag(curve, tagOf(strand), INK);
  }
}

function drawNodes(painter, nodes, stepOfNode) {
  for (const node of nodes) {
    const step = stepOfNode?.(node);
    if (step) painter.node(node, step.colour, PAPER, 1.6 * painter.radiusOf(node));
    else painter.node(node, hasHiddenUplink(node) ? OUTLINE : PAPER, OUTLINE);
  }
}

function drawHighlight(painter, highlight) {
  const { links = [], paths = [], failed = [], crossed = [], stranded = [], nodes = [] } = highlight;
  const strandsOf = (some) => distinct(some.map((link) => link.strand));
  drawStrands(painter, strandsOf(links), 1.5);
  drawPaths(painter, paths);
  const broken = strandsOf(failed).map((strand) => curveOf(strand, painter.view));
  for (const curve of broken) painter.curve(curve, INK, 2.5, true);
  drawNodes(painter, nodesOfHighlight(highlight));
  const marked = (node) => Math.max(4, painter.radiusOf(node) + 1.5);
  for (const node of stranded) painter.node(node, SCALE.full, PAPER, marked(node));
  for (const node of nodes) painter.node(node, INK, PAPER, marked(node) + 1);
  for (const node of highlight.waypoints ?? []) painter.diamond(node, marked(node) + 4);
  for (const node of crossed) painter.cross(painter.view.toScreen(node));
  for (const strand of strandsOf(failed).filter(({ from, to }) => !crossed.includes(from) && !crossed.includes(to))) {
    painter.cross(pointOn(curveOf(strand, painter.view), 0.5));
  }
}

/** Names every node where few are in sight, and else only the chosen ones or the best connected. */
function drawLabels(painter, highlight) {
  const inSight = (node) => painter.view.contains(painter.view.toScreen(node));
  const visible = model.nodes.filter(inSight);
  const sparse = visible.length <= LABEL_ALL_UP_TO;
  if (sparse) for (const node of visible) painter.reserve(node);
  if (highlight) {
    const lit = nodesOfHighlight(highlight).filter(inSight);
    const named = lit.slice(0, sparse || lit.length <= 12 ? lit.length : highlight.nodes?.length || 12);
    if (!sparse) for (const node of lit.slice(0, LABEL_ALL_UP_TO)) painter.reserve(node);
    for (const node of named) painter.label(node, true);
    if (!sparse) return;
    painter.pen.globalAlpha = 0.5;
    for (const node of visible.filter((one) => !named.includes(one))) painter.label(node, false);
    return;
  }
  const ranked = descending(visible, (node) => node.links.length);
  for (const node of sparse ? ranked : ranked.slice(0, 12)) painter.label(node, false);
}

/** On a crowded map the first few of these resources glow, as a short red line alone is easy to miss. */
export function glowingStrands(resources) {
  if (model.nodes.length <= LABEL_ALL_UP_TO) return [];
  const links = resources.slice(0, GLOWING_RESOURCES).flatMap((resource) => resource.links);
  return distinct(links.filter((link) => link.flow > 0 || !model.routed).map((link) => link.strand));
}

export function drawScene({ canvas, view, strands, glowing, scheme, highlight }, density = window.devicePixelRatio) {
  const painter = new Painter(canvas, view, density);
  for (const strand of glowing.filter(isShown)) painter.curve(curveOf(strand, view), GLOW, 8 + 6 * painter.size);
  drawStrands(painter, strands);
  drawNodes(painter, model.nodes, scheme.stepOfNode);
  if (highlight) {
    painter.fade();
    drawHighlight(painter, highlight);
  }
  if (model.map.metres > 0) painter.scaleBar(model.map.metres);
  drawLabels(painter, highlight);
  if (highlight) drawShares(painter, highlight.paths ?? []);
  const tagged = highlight ? distinct((highlight.links ?? []).map((link) => link.strand)) : strands;
  if (scheme.tagOf) drawTags(painter, tagged.slice(-MOST_TAGS), scheme.tagOf);
}
