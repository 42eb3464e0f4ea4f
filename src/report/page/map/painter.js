// The marks that the map is made of, for one frame.

import { INK, PAPER, SCALE } from "../colours.js";
import { formatNumber } from "../format.js";
import { descending, distinct } from "../model.js";
import { curveOf, pointOn } from "./strands.js";

export class Painter {
  constructor(canvas, view, density) {
    canvas.width = Math.round(view.width * density);
    canvas.height = Math.round(view.height * density);
    this.pen = canvas.getContext("2d");
    this.pen.scale(density, density);
    Object.assign(this.pen, { lineCap: "round", lineJoin: "round", textBaseline: "middle" });
    this.view = view;
    this.style = getComputedStyle(document.body);
    this.family = this.style.fontFamily;
    this.paints = new Map();
    /** Marks shrink as the nodes crowd together. */
    this.size = Math.min(1.7, Math.max(0.4, Math.sqrt(view.room()) / 5.5));
    this.taken = [];
  }

  /** A canvas does not know the style sheet's names for colours. */
  paint(colour) {
    if (typeof colour !== "string") return colour;
    if (!this.paints.has(colour)) this.paints.set(colour, this.style.getPropertyValue(colour.slice("var(".length, -1)));
    return this.paints.get(colour);
  }

  /** Makes all that is drawn so far faint. */
  fade() {
    this.pen.fillStyle = `${this.paint(PAPER)}c4`;
    this.pen.fillRect(0, 0, this.view.width, this.view.height);
  }

  curve({ from, bend, to, straight }, colour, width, dashed = false) {
    const { pen } = this;
    Object.assign(pen, { strokeStyle: this.paint(colour), lineWidth: width });
    pen.setLineDash(dashed ? [1.5 * width, 2 * width] : []);
    pen.beginPath();
    pen.moveTo(from.x, from.y);
    if (straight) pen.lineTo(to.x, to.y);
    else pen.quadraticCurveTo(bend.x, bend.y, to.x, to.y);
    pen.stroke();
    pen.setLineDash([]);
  }

  /** A paint that gives each colour an equal stretch of the curve. */
  stripes({ from, to }, colours) {
    if (colours.length === 1) return colours[0];
    const paint = this.pen.createLinearGradient(from.x, from.y, to.x, to.y);
    for (const [place, colour] of colours.entries()) {
      for (const edge of [place, place + 1]) paint.addColorStop(edge / colours.length, this.paint(colour));
    }
    return paint;
  }

  arrow(curve, forwards, colour, width, along = 0.5) {
    const reach = 3 + width;
    if (curve.length < 5 * reach) return;
    const { x, y } = pointOn(curve, along);
    const turn = (forwards ? reach : -reach) / curve.length;
    const [dx, dy] = [(curve.to.x - curve.from.x) * turn, (curve.to.y - curve.from.y) * turn];
    const { pen } = this;
    pen.fillStyle = this.paint(colour);
    pen.beginPath();
    pen.moveTo(x + dx, y + dy);
    pen.lineTo(x - dx - 0.8 * dy, y - dy + 0.8 * dx);
    pen.lineTo(x - dx + 0.8 * dy, y - dy - 0.8 * dx);
    pen.fill();
  }

  /** Small enough to leave the shortest links in sight. */
  radiusOf(node) {
    const radius = Math.min(3.2 * this.size, Math.max(1.2, 0.3 * this.view.scale));
    return radius * (0.8 + Math.min(1.6, 0.12 * Math.sqrt(node.links.length)));
  }

  /** Round if routes may pass through it, and else square. */
  node(node, inside, outline, radius = this.radiusOf(node)) {
    const { x, y } = this.view.toScreen(node);
    if (!this.view.contains({ x, y }, -radius)) return;
    const { pen } = this;
    Object.assign(pen, {
      fillStyle: this.paint(inside),
      strokeStyle: this.paint(outline),
      lineWidth: Math.min(2, 0.3 * radius),
    });
    pen.beginPath();
    if (node.transit) pen.arc(x, y, radius, 0, 2 * Math.PI);
    else pen.rect(x - 0.9 * radius, y - 0.9 * radius, 1.8 * radius, 1.8 * radius);
    pen.fill();
    pen.stroke();
  }

  diamond(node, radius) {
    const { x, y } = this.view.toScreen(node);
    const { pen } = this;
    Object.assign(pen, { fillStyle: this.paint(SCALE.high), strokeStyle: this.paint(INK), lineWidth: 2 });
    pen.beginPath();
    pen.moveTo(x - radius, y);
    pen.lineTo(x, y - radius);
    pen.lineTo(x + radius, y);
    pen.lineTo(x, y + radius);
    pen.closePath();
    pen.fill();
    pen.stroke();
  }

  cross({ x, y }) {
    this.taken.push(boxAround({ x, y }, 7));
    for (const [colour, width] of [
      [PAPER, 7],
      [INK, 3],
    ]) {
      for (const side of [6, -6]) {
        this.curve({ from: { x: x - 6, y: y - side }, to: { x: x + 6, y: y + side }, straight: true }, colour, width);
      }
    }
  }

  /** A round distance of up to 120 pixels, in the lower left corner. */
  scaleBar(metresInUnit) {
    const metresInPixel = metresInUnit / this.view.scale;
    const power = 10 ** Math.floor(Math.log10(120 * metresInPixel));
    const metres = power * [5, 2, 1].find((digit) => digit * power <= 120.001 * metresInPixel);
    const [from, to] = [14, 14 + metres / metresInPixel].map((x) => ({ x, y: this.view.height - 12 }));
    this.curve({ from, to, straight: true }, PAPER, 6);
    this.curve({ from, to, straight: true }, INK, 2);
    this.pen.font = `400 11px ${this.family}`;
    const text = metres >= 1000 ? `${formatNumber(metres / 1000)} km` : `${formatNumber(metres)} m`;
    this.write(text, { left: from.x - 2, right: to.x, top: from.y - 18, bottom: from.y - 2 }, INK);
  }

  /** Keeps labels off a node. */
  reserve(node) {
    this.taken.push(boxAround(this.view.toScreen(node), this.radiusOf(node)));
  }

  /** Writes the node's name on the free side that hides least of its links, or nowhere. */
  label(node, bold) {
    const { pen, view } = this;
    const text = node.name.length > 28 ? `${[...node.name].slice(0, 27).join("")}…` : node.name;
    pen.font = `${bold ? 600 : 400} ${this.size > 1.2 ? 13 : 11}px ${this.family}`;
    const [across, down] = [pen.measureText(text).width / 2 + 2, 8];
    const { x, y } = view.toScreen(node);
    const boxes = SIDES.map(([dx, dy]) => {
      const gap = (this.radiusOf(node) + 4) / (dx * dx + dy * dy);
      return boxAround({ x: x + dx * (gap + across), y: y + dy * (gap + down) }, across, down);
    });
    const stubs = linkStubs(node, view);
    const hidden = (box) => stubs.filter((stub) => overlap(stub, box)).length;
    const [box] = descending(
      boxes.filter((one) => this.isFree(one)),
      (one) => -hidden(one),
    );
    if (box) this.write(text, box, INK);
  }

  /** Writes a few characters beside the middle of a curve, if there is room. */
  tag(curve, text, colour) {
    const { pen } = this;
    pen.font = `600 11px ${this.family}`;
    const across = pen.measureText(text).width / 2 + 2;
    const { x, y } = pointOn(curve, 0.5);
    const [dx, dy] = [(curve.from.y - curve.to.y) / curve.length, (curve.to.x - curve.from.x) / curve.length];
    const beside = (side) => boxAround({ x: x + side * dx * (across + 6), y: y + side * dy * 13 }, across, 7);
    const box = [1, -1].map(beside).find((one) => this.isFree(one));
    if (!box || curve.length < across) return;
    pen.globalAlpha = 1;
    this.write(text, box, colour);
  }

  write(text, box, colour) {
    const { pen } = this;
    this.taken.push(box);
    Object.assign(pen, { strokeStyle: `${this.paint(PAPER)}e0`, lineWidth: 3.5, fillStyle: this.paint(colour) });
    pen.strokeText(text, box.left + 2, (box.top + box.bottom) / 2);
    pen.fillText(text, box.left + 2, (box.top + box.bottom) / 2);
  }

  isFree(box) {
    const inSight = box.left >= 0 && box.top >= 0 && box.right <= this.view.width && box.bottom <= this.view.height;
    return inSight && !this.taken.some((other) => overlap(box, other));
  }
}

/** Where a label may stand, best first. */
const SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

const overlap = (one, other) =>
  one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;

const boxAround = ({ x, y }, across, down = across) => ({
  left: x - across,
  right: x + across,
  top: y - down,
  bottom: y + down,
});

/** Small boxes along the first stretch of each of the node's links. */
function linkStubs(node, view) {
  return distinct(node.links.slice(0, 40).map((link) => link.strand)).flatMap((strand) => {
    const curve = curveOf(strand, view);
    const shares = [12, 18, 24, 32, 40, 50, 60, 75, 90].map((pixels) => Math.min(1, pixels / curve.length));
    return shares.map((share) => boxAround(pointOn(curve, strand.from === node ? share : 1 - share), 2));
  });
}
