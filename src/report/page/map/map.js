// The map as a whole: its state, its legend, and what lies under the pointer.

import { GLOW } from "../colours.js";
import { byId, element, fill, paragraph, present, strong, swatch } from "../dom.js";
import { formatRate, formatShare } from "../format.js";
import { distinct, endsOf, model } from "../model.js";
import { listenToKeysAndButtons, listenToPointer } from "./gestures.js";
import { hasHiddenUplink, offerTunnels, withoutHiddenTunnels, worstCell } from "./mesh.js";
import { drawScene, glowingStrands, isShown, nodesOfHighlight } from "./scene.js";
import { curveOf, distanceToCurve } from "./strands.js";
import { View } from "./view.js";

export class NetworkMap {
  canvas = byId("map");
  view = new View(model.map.frame, worstCell());
  radios = new Map();
  highlight = null;
  wholeHighlight = null;
  pending = false;

  constructor(strands, schemes, onChoose) {
    Object.assign(this, { strands, onChoose });
    const pick = (scheme) => {
      this.picked = scheme;
      this.colourBy(scheme);
    };
    for (const scheme of schemes) {
      const radio = element("input", { type: "radio", name: "scheme", onchange: () => pick(scheme) });
      this.radios.set(scheme, radio);
      byId("schemes").append(element("label", {}, radio, scheme.name));
    }
    pick(schemes.find((scheme) => scheme.isFirst) ?? schemes[0]);
    offerTunnels(() => {
      this.highlight = withoutHiddenTunnels(this.wholeHighlight);
      this.colourBy(this.scheme);
    });
    listenToPointer(this);
    listenToKeysAndButtons(this);
    new ResizeObserver(([{ contentRect }]) => {
      this.view.resize(contentRect.width, contentRect.height);
      drawScene(this);
    }).observe(this.canvas);
  }

  colourBy(scheme) {
    this.scheme = scheme;
    for (const [one, radio] of this.radios) radio.checked = one.name === scheme.name;
    this.glowing = glowingStrands(scheme.glow?.resources ?? []);
    const order = new Map(scheme.steps.map((step, place) => [step, place]));
    for (const strand of this.strands) {
      strand.steps = scheme.stepsOf(strand);
      strand.weight = scheme.weightOf?.(strand) ?? strand.steps[0].weight ?? strand.flowWeight;
    }
    this.strands.sort((one, other) => order.get(one.steps[0]) - order.get(other.steps[0]));
    const used = new Set([
      ...this.strands.filter(isShown).flatMap(({ steps }) => steps),
      ...model.nodes.map((node) => scheme.stepOfNode?.(node)),
    ]);
    const closed = model.nodes.some((node) => !node.transit);
    const notes = present([
      scheme.note ?? null,
      model.routed && scheme.steps.every((step) => step.weight === undefined) && "Wider carries more",
      this.strands.some((strand) => strand.closed) &&
        (model.orders ? "Dashed is not built" : "Faint dashes have a capacity of 0"),
      model.nodes.some(hasHiddenUplink) && "● has an uplink",
      closed && "□ does not relay",
    ]);
    fill(
      byId("legend"),
      distinct([...(scheme.scale ?? []), ...scheme.steps.filter((step) => used.has(step))]).map(
        ({ colour, dashed, label }) => label !== undefined && element("li", {}, swatch(colour, dashed), label),
      ),
      this.glowing.length > 0 && element("li", {}, swatch(`${GLOW}; height: 12px`), scheme.glow.label),
      notes.map((note) => element("li", { class: "muted" }, note)),
    );
    this.redraw();
  }

  /** An account with a scheme of its own has the colours for as long as it is shown. */
  show({ highlight, scheme }, reveal) {
    if ((scheme ?? this.picked) !== this.scheme) this.colourBy(scheme ?? this.picked);
    this.wholeHighlight = highlight;
    this.highlight = withoutHiddenTunnels(highlight);
    // Routes have colours of their own, which the legend does not explain.
    byId("legend").classList.toggle("faded", Boolean(highlight?.paths && !highlight.keepsLegend));
    if (highlight && reveal) this.view.reveal(nodesOfHighlight(this.highlight));
    this.redraw();
  }

  redraw() {
    this.pointAt(null);
    if (this.pending || this.view.width === 0) return;
    this.pending = true;
    requestAnimationFrame(() => {
      this.pending = false;
      drawScene(this);
    });
  }

  /** The node or link at a point of the screen, or null. */
  itemAt(point) {
    const nearest = (items, distanceTo, reach) => {
      let found = null;
      for (const item of items) {
        const distance = distanceTo(item);
        if (distance < reach) [found, reach] = [item, distance];
      }
      return found;
    };
    const toNode = (node) => {
      const { x, y } = this.view.toScreen(node);
      return Math.hypot(x - point.x, y - point.y);
    };
    const toStrand = (strand) => distanceToCurve(point, curveOf(strand, this.view));
    const node = nearest(model.nodes, toNode, this.view.room() > 40 ? 11 : 5);
    if (node) return node;
    const strand = nearest(this.strands.filter(isShown), toStrand, 7);
    return strand && (this.scheme.linkOf?.(strand) ?? strand.busiest);
  }

  pointAt(point) {
    const item = point && this.itemAt(point);
    const tooltip = byId("tooltip");
    this.canvas.classList.toggle("pointing", item !== null);
    tooltip.hidden = item === null;
    if (item === null) return;
    const describe = (link) => {
      const fullness = link.flow > 0 && link.utilisation !== null && `, ${formatShare(link.utilisation)} full`;
      const worst = link.worst > link.utilisation && `, at worst ${formatShare(link.worst)}`;
      const before = link.before > 0 && `, ${model.hasToday ? "today" : "before"} ${formatShare(link.before)}`;
      return paragraph(endsOf(link), model.routed && [`: ${formatRate(link.flow)}`, fullness, worst, before]);
    };
    const remark = this.scheme.describe?.(item);
    fill(
      tooltip,
      strong(item.name),
      item.kind === "link" && item.strand.links.map(describe),
      remark ? paragraph(remark) : null,
    );
    const inwards = (at, extent, size) => `${at > extent / 2 ? at - size - 12 : at + 12}px`;
    tooltip.style.left = inwards(point.x, this.view.width, tooltip.offsetWidth);
    tooltip.style.top = inwards(point.y, this.view.height, tooltip.offsetHeight);
  }
}
