// A plot of a declared tab, under the map: lines over its rows, or dots of one column against another.

import { CATEGORIES, INK, NEUTRAL } from "../colours.js";
import { byId, element, fill, handleKey, present, strong, swatch } from "../dom.js";
import { formatNumber, formatShare } from "../format.js";
import { descending, greatest, model } from "../model.js";
import { cellOf } from "./table.js";

const MARGIN = { right: 30, top: 10, bottom: 22 };
const SERIES_COLOURS = [INK, CATEGORIES[2], NEUTRAL];
const LETTER_WIDTH = 6.5;
/** Lines over more rows than this have no dots. */
const DOTTED_ROWS = 50;

function drawn(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...present(children));
  return made;
}

/** Round numbers from 0 that reach `top`. */
function ticksUpTo(top) {
  const power = 10 ** Math.floor(Math.log10(top / 4));
  const tick = power * [1, 2, 2.5, 5, 10].find((factor) => 4 * factor * power >= top);
  return Array.from({ length: Math.ceil(top / tick - 1e-9) + 1 }, (_, count) => count * tick);
}

export class Plot {
  chosen = null;

  constructor({ plot, items: rows, columns }, onChoose) {
    const columnOf = (key) => columns.find((column) => column.key === key);
    const series = plot.columns.map((key, place) => ({ ...columnOf(key), colour: SERIES_COLOURS[place] }));
    Object.assign(this, { rows, series: series.filter(({ key }) => key), against: columnOf(plot.against) });
    this.nameOf = (row) => cellOf(row, columns[0]).textContent;
    this.figures = present([this.against ?? null, this.series]);
    this.format = (number) => (this.figures[0].format ?? formatNumber)(number);
    this.ticks = ticksUpTo(greatest(rows, (row) => greatest(this.figures, ({ number }) => number(row))) || 1);
    this.left = 24 + LETTER_WIDTH * greatest(this.ticks, (tick) => this.format(tick).length);
    this.positions = new Map(rows.map((row, place) => [row, row.position ?? place]));

    const label = `${plot.title}. Left and right choose a row. Its table has the same numbers.`;
    this.svg = drawn("svg", {
      class: this.against ? "plot dots" : "plot",
      tabindex: 0,
      role: "application",
      "aria-label": label,
    });
    this.reading = element("span", { class: "reading" });
    const keyOf = ({ title, colour }) =>
      element(
        "span",
        {},
        swatch(colour),
        " ",
        title,
        this.against ? `, against ${this.against.title.toLowerCase()}` : null,
      );
    const toolbar = element("div", { class: "toolbar" }, strong(plot.title), this.series.map(keyOf), this.reading);
    byId("plots").append(toolbar, this.svg);
    this.listen(onChoose);
  }

  listen(onChoose) {
    const { rows, svg } = this;
    const step = (by) => () => onChoose(rows[Math.max(0, Math.min(rows.length - 1, rows.indexOf(this.chosen) + by))]);
    const keys = { ArrowLeft: step(-1), ArrowRight: step(1), Home: step(-Infinity), End: step(Infinity) };
    svg.addEventListener("keydown", (event) => handleKey(event, keys));
    svg.addEventListener("click", (event) => onChoose(this.rowAt(event)));
    svg.addEventListener("pointermove", (event) => this.read(this.rowAt(event)));
    svg.addEventListener("pointerleave", () => this.read(this.chosen));
    new ResizeObserver(() => this.draw()).observe(svg.parentNode);
  }

  across(share) {
    return this.left + (this.width - this.left - MARGIN.right) * share;
  }

  xOf(row) {
    if (this.against) return this.across(this.against.number(row) / this.ticks.at(-1));
    return this.across(this.positions.get(row) / (this.positions.get(this.rows.at(-1)) || 1));
  }

  yOf(number) {
    return MARGIN.top + (this.height - MARGIN.top - MARGIN.bottom) * (1 - number / this.ticks.at(-1));
  }

  rowAt({ clientX, clientY }) {
    const { left, top } = this.svg.getBoundingClientRect();
    const down = (row) => (this.against ? this.yOf(this.series[0].number(row)) + top - clientY : 0);
    return descending(this.rows, (row) => -Math.hypot(this.xOf(row) + left - clientX, down(row)))[0];
  }

  read(row) {
    const figure = ({ title, number }) => `${title.toLowerCase()} ${this.format(number(row))}`;
    fill(this.reading, row && `${this.nameOf(row)}: ${this.figures.map(figure).join(", ")}`);
  }

  mark(item) {
    this.chosen = this.positions.has(item) ? item : null;
    this.read(this.chosen);
    this.draw();
  }

  scale() {
    const line = (kind, from, to = from) =>
      drawn("line", { class: kind, x1: this.across(0), x2: this.across(1), y1: this.yOf(from), y2: this.yOf(to) });
    const label = (tick) =>
      drawn("text", { x: this.left - 7, y: this.yOf(tick) + 4, "text-anchor": "end" }, this.format(tick));
    const top = this.ticks.at(-1);
    const showsFull = this.figures[0].format === formatShare && top >= 1 && !model.onlyWeights;
    return [
      this.ticks.map((tick) => [line("grid", tick), label(tick)]),
      this.against ? line("limit", 0, top) : showsFull && line("limit", 1),
    ];
  }

  /** As many as fit side by side. */
  labelsAcross() {
    const labels = this.against
      ? this.ticks.map((tick) => [this.across(tick / this.ticks.at(-1)), this.format(tick)])
      : this.rows.map((row) => [this.xOf(row), [...this.nameOf(row)].slice(0, 20).join("")]);
    const width = 16 + LETTER_WIDTH * greatest(labels, ([, text]) => text.length);
    let freeFrom = 0;
    return labels.map(([x, text]) => {
      if (x - width / 2 < freeFrom || x + width / 2 - 8 > this.width) return null;
      freeFrom = x + width / 2;
      return drawn("text", { x, y: this.height - 6, "text-anchor": "middle" }, text);
    });
  }

  curve({ colour, number }) {
    const { rows, chosen } = this;
    const known = (row) => row !== undefined && number(row) !== null;
    const stroke = (row, place) =>
      known(row) ? `${known(rows[place - 1]) ? "L" : "M"}${this.xOf(row)} ${this.yOf(number(row))}` : "";
    const dot = (row) =>
      drawn("circle", { cx: this.xOf(row), cy: this.yOf(number(row)), r: row === chosen ? 4.5 : 2.5, fill: colour });
    const dotted = this.against || rows.length <= DOTTED_ROWS ? rows : present([chosen]);
    return [
      !this.against && drawn("path", { d: rows.map(stroke).join(""), stroke: colour }),
      dotted.filter(known).map(dot),
    ];
  }

  draw() {
    Object.assign(this, { width: this.svg.clientWidth, height: this.svg.clientHeight });
    this.svg.setAttribute("viewBox", `0 0 ${this.width} ${this.height}`);
    const x = this.chosen && this.xOf(this.chosen);
    const cursor = this.chosen && drawn("line", { class: "cursor", x1: x, x2: x, y1: 0, y2: this.yOf(0) });
    const curves = [...this.series].reverse().map((one) => this.curve(one));
    fill(this.svg, this.scale(), this.labelsAcross(), cursor, curves);
  }
}
