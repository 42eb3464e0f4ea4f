// The peak over time: today's routing beside the best.

import { CATEGORIES, INK, NEUTRAL } from "../colours.js";
import { byId, element, fill, handleKey, present, swatch } from "../dom.js";
import { formatNumber, formatShare } from "../format.js";
import { descending, greatest, model } from "../model.js";

const PLOT_MARGIN = { left: 48, right: 26, top: 10, bottom: 22 };

function drawn(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...present(children));
  return made;
}

/** A round distance between the lines of a scale that reaches `top`. */
function tickFor(top) {
  const power = 10 ** Math.floor(Math.log10(top / 4));
  return power * [1, 2, 2.5, 5, 10].find((factor) => 4 * factor * power >= top);
}

export class TimePlot {
  plot = byId("plot");
  chosen = null;

  constructor(onChoose) {
    const { periods } = model;
    const series = present([
      { label: model.hasBefore ? "After" : "Today's routing", colour: INK, key: "value" },
      model.hasBefore && { label: "Before", colour: NEUTRAL, key: "before" },
      periods.some(({ best }) => best !== null) && { label: "The best routing", colour: CATEGORIES[2], key: "best" },
    ]);
    const highest = greatest(periods, ({ value, best, before }) => Math.max(value, best, before)) || 1;
    const tick = tickFor(highest);
    Object.assign(this, { series, tick, ticks: Math.ceil(highest / tick - 1e-9) });
    byId("time-card").hidden = false;
    fill(
      byId("plot-legend"),
      series.map(({ label, colour }) => element("li", {}, swatch(colour), label)),
    );

    const step = (by) => () => {
      const place = periods.indexOf(this.chosen) + by;
      onChoose(periods[Math.max(0, Math.min(periods.length - 1, place))]);
    };
    const keys = { ArrowLeft: step(-1), ArrowRight: step(1), Home: step(-Infinity), End: step(Infinity) };
    this.plot.addEventListener("keydown", (event) => handleKey(event, keys));
    this.plot.addEventListener("click", (event) => onChoose(this.periodAt(event)));
    this.plot.addEventListener("pointermove", (event) => this.read(this.periodAt(event)));
    this.plot.addEventListener("pointerleave", () => this.read(this.chosen));
    new ResizeObserver(() => this.draw()).observe(this.plot.parentNode);
  }

  xOf({ index }) {
    const { left, right } = PLOT_MARGIN;
    return left + ((this.plot.clientWidth - left - right) * index) / (model.totals.periods - 1);
  }

  yOf(share) {
    const { top, bottom } = PLOT_MARGIN;
    return top + (this.plot.clientHeight - top - bottom) * (1 - share / (this.tick * this.ticks));
  }

  periodAt({ clientX }) {
    const x = clientX - this.plot.getBoundingClientRect().left;
    return descending(model.periods, (period) => -Math.abs(this.xOf(period) - x))[0];
  }

  read(period) {
    const best = period?.best != null && `, at best ${formatShare(period.best)}`;
    fill(byId("plot-reading"), period && [`${period.name}: ${formatShare(period.value)}`, best]);
  }

  mark(item) {
    this.chosen = item?.kind === "period" ? item : null;
    this.read(this.chosen);
    this.draw();
  }

  scale() {
    const across = (share, kind) => {
      const y = this.yOf(share);
      return drawn("line", {
        class: kind,
        x1: PLOT_MARGIN.left,
        x2: this.plot.clientWidth - PLOT_MARGIN.right,
        y1: y,
        y2: y,
      });
    };
    const shares = Array.from({ length: this.ticks + 1 }, (_, count) => count * this.tick);
    const label = (share) =>
      drawn(
        "text",
        { x: PLOT_MARGIN.left - 7, y: this.yOf(share) + 4, "text-anchor": "end" },
        `${formatNumber(100 * share)}%`,
      );
    const showsLimit = shares.at(-1) >= 1 && !model.onlyWeights;
    return [shares.map((share) => [across(share, "grid"), label(share)]), showsLimit && across(1, "limit")];
  }

  /** As many names as fit side by side. */
  times() {
    const shown = (period) => [...period.name].slice(0, 20).join("");
    const width = 16 + 6.5 * greatest(model.periods, (period) => shown(period).length);
    let freeFrom = 0;
    return model.periods.map((period) => {
      const x = this.xOf(period);
      if (x - width / 2 < freeFrom || x + width / 2 - 8 > this.plot.clientWidth) return null;
      freeFrom = x + width / 2;
      return drawn("text", { x, y: this.plot.clientHeight - 6, "text-anchor": "middle" }, shown(period));
    });
  }

  curve({ colour, key }) {
    const known = (period) => period !== undefined && period[key] !== null;
    const stroke = (period, place) =>
      known(period) ? `${known(model.periods[place - 1]) ? "L" : "M"}${this.xOf(period)} ${this.yOf(period[key])}` : "";
    const dotted = model.periods.length <= 50 ? model.periods : present([this.chosen]);
    const dot = (period) =>
      drawn("circle", {
        cx: this.xOf(period),
        cy: this.yOf(period[key]),
        r: period === this.chosen ? 4.5 : 2.5,
        fill: colour,
      });
    return [
      drawn("path", { class: key, d: model.periods.map(stroke).join(""), stroke: colour }),
      dotted.filter(known).map(dot),
    ];
  }

  draw() {
    this.plot.setAttribute("viewBox", `0 0 ${this.plot.clientWidth} ${this.plot.clientHeight}`);
    const x = this.chosen && this.xOf(this.chosen);
    const cursor = this.chosen && drawn("line", { class: "cursor", x1: x, x2: x, y1: 0, y2: this.yOf(0) });
    fill(
      this.plot,
      this.scale(),
      this.times(),
      cursor,
      [...this.series].reverse().map((one) => this.curve(one)),
    );
  }
}
