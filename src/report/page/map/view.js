// Which part of the map is on the screen.

import { model } from "../model.js";

export class View {
  width = 0;
  height = 0;
  centre = { x: 0, y: 0 };
  /** Pixels for each unit of the layout, which is the room that one node needs. */
  scale = 1;
  /** Whether it still shows the whole frame, and so should follow a change of size. */
  whole = true;

  /** It opens on the `first` points, if there are any. */
  constructor(frame, first = []) {
    this.first = first;
    this.corners = [
      { x: frame.left ?? 0, y: frame.top ?? 0 },
      { x: frame.right ?? 0, y: frame.bottom ?? 0 },
    ];
  }

  toScreen({ x, y }) {
    return {
      x: this.width / 2 + (x - this.centre.x) * this.scale,
      y: this.height / 2 + (y - this.centre.y) * this.scale,
    };
  }

  /** About how many pixels lie between one mark and the next. */
  room() {
    const [low, high] = this.corners;
    const extent = Math.max(high.x - low.x, high.y - low.y, 1);
    return (this.scale * extent) / Math.sqrt(1 + model.nodes.length + model.links.length / 3);
  }

  contains({ x, y }, margin = 0) {
    return x >= margin && x <= this.width - margin && y >= margin && y <= this.height - margin;
  }

  resize(width, height) {
    Object.assign(this, { width, height });
    if (this.whole) this.fit();
    if (this.first.length === 0 || width === 0) return;
    const { centre, scale } = this.around(this.first.splice(0));
    Object.assign(this, { centre, scale: Math.min(0.8 * scale, 60), whole: false });
  }

  /** The centre and scale that just hold the points. */
  around(points) {
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    // Small networks have every node labelled, which needs room at the edges.
    const margin = model.nodes.length <= 60 ? 0.1 : 0.035;
    const across = this.width / Math.max(right - left, 1e-3);
    const down = this.height / Math.max(bottom - top, 1e-3);
    const scale = Math.max(1e-6, Math.min(200, (1 - 2 * margin) * Math.min(across, down)));
    return { centre: { x: (left + right) / 2, y: (top + bottom) / 2 }, scale };
  }

  fit() {
    Object.assign(this, this.around(this.corners), { whole: true });
  }

  /** Moves only if the points are out of sight or too small to make out. */
  reveal(points) {
    if (points.length === 0) return;
    const { centre, scale } = this.around(points);
    const wanted = Math.min(0.8 * scale, Math.max(this.scale, 24));
    const inSight = points.every((point) => this.contains(this.toScreen(point), 8));
    if (!inSight || wanted > 1.5 * this.scale) Object.assign(this, { centre, scale: wanted, whole: false });
  }

  pan(dx, dy) {
    this.centre = { x: this.centre.x - dx / this.scale, y: this.centre.y - dy / this.scale };
    this.whole = false;
  }

  /** Keeps what lies under the screen point `at` in place. */
  zoom(factor, at = { x: this.width / 2, y: this.height / 2 }) {
    const [dx, dy] = [at.x - this.width / 2, at.y - this.height / 2];
    const least = Math.min(this.scale, this.around([...this.corners, ...model.nodes]).scale / 4);
    this.pan(-dx, -dy);
    this.scale = Math.min(20000, Math.max(least, this.scale * factor));
    this.pan(dx, dy);
  }
}
