// The ways to colour the map. Scales run from light blue through orange to dark red, so that lightness and the
// blue-yellow axis, which nearly all readers see, tell the steps apart. The categories are Okabe and Ito's.

import { present } from "./dom.js";
import { formatChange, formatNumber, formatShare } from "./format.js";
import { descending, greatest, model, touchesAll } from "./model.js";

/** Settled as the page opens, so that the canvas and the style sheet always agree. */
export const DARK = matchMedia("(prefers-color-scheme: dark)").matches;

export const INK = DARK ? "#e4e9f0" : "#1b2430";
export const PAPER = DARK ? "#171c24" : "#ffffff";
export const OUTLINE = DARK ? "#b9c3d1" : "#3d4858";
export const GLOW = DARK ? "#5e2c1e" : "#f9cfc0";
export const IDLE = DARK ? "#333c49" : "#d3d8df";
export const PLAIN = DARK ? "#566172" : "#b4bcc8";
export const NEUTRAL = "#8a94a3";
export const SCALE = DARK
  ? { low: "#3a6385", middle: "#4aa3e8", high: "#f0b840", full: "#f0552a", beyond: "#ffb3ea" }
  : { low: "#8ec4e8", middle: "#2f7fc1", high: "#f0a830", full: "#c4380e", beyond: "#4d0f3c" };
export const CATEGORIES = DARK
  ? ["#3d9be0", "#e69f00", "#1fb98c", "#cc79a7", "#a5dcfa", "#e8702a", "#a996f0"]
  : ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#3b2a70"];

export const categoryColour = (index) => CATEGORIES[index % CATEGORIES.length];

// A scheme has a `name`, its `steps` in the order of drawing, `stepsOf` a strand, and perhaps a `stepOfNode`, a
// `note`, the `linkOf` a strand that a click means, and a `glow` with a `label` and the `resources` to point out.
// It may also give the `weightOf` a strand, from 0 to 1, and the `tagOf` it to write beside it; and of a link or a
// node, the `meaningOf` a click on it and a line to `describe` it under the pointer.
// A step has a `colour`, a `label` if it belongs in the legend, and perhaps a `weight`.

const byBusiestLink = (stepOf) => (strand) => [stepOf(strand.busiest)];

const bottleneckGlow = () => ({ label: "Top bottlenecks", resources: model.bottlenecks });

/** Each step starts `from` a utilisation. The top one is what limits the solution: alpha, or the peak. */
export function utilisationSteps() {
  const congestion = model.objective === "congestion";
  const top = (congestion ? model.value : model.alpha) || 1;
  const full = Math.min(top, 1);
  const [half, most, all] = [0.5, 0.8, 1].map((share) => formatShare(share * full));
  const fullLabel = congestion ? `At the peak, ${formatShare(top)}` : top < 1 ? `At the limit, ${all}` : "Full";
  const nearly = 1 - 1e-6;
  return present([
    { from: 0, colour: SCALE.low, label: `Below ${half}` },
    { from: 0.5 * full, colour: SCALE.middle, label: `${half} to ${most}` },
    { from: 0.8 * full, colour: SCALE.high, label: `${most} to ${all}` },
    { from: nearly * full, colour: SCALE.full, label: top > 1 ? "Full or overloaded" : fullLabel },
    top > 1 && { from: nearly * top, colour: SCALE.beyond, label: fullLabel },
  ]);
}

export const stepAt = (steps, amount) => steps.findLast((step) => amount >= step.from);

function utilisationScheme() {
  const idle = { colour: IDLE, label: "Unused" };
  const unlimited = { colour: NEUTRAL, label: "No limit" };
  const steps = utilisationSteps();
  const stepOf = (link) => {
    if (link.flow === 0) return idle;
    return link.utilisation === null ? unlimited : stepAt(steps, link.utilisation);
  };
  return {
    name: "Utilisation",
    steps: [idle, unlimited, ...steps],
    stepsOf: byBusiestLink(stepOf),
    glow: bottleneckGlow(),
  };
}

/** The loads of shortest-path forwarding, on the scale of the solution's own, so that the two can be compared. */
function todayScheme() {
  const idle = { colour: IDLE, label: "Unused or no limit" };
  const own = utilisationSteps();
  const peak = greatest(model.resources, (resource) => resource.today);
  const higher = {
    from: own.at(-1).from * (1 + 1e-5),
    colour: own.at(-1).colour === SCALE.beyond ? INK : SCALE.beyond,
    label: `Higher, up to ${formatShare(peak)}`,
  };
  const steps = [...own, higher];
  const linkOf = (strand) => descending(strand.links, (link) => link.today)[0];
  const stepOf = ({ today }) => (today > 0 ? stepAt(steps, today) : idle);
  return {
    name: "Today",
    steps: [idle, ...steps],
    stepsOf: (strand) => [stepOf(linkOf(strand))],
    linkOf,
    note: "Colours are for shortest paths, widths for this routing",
  };
}

/** For a result without routes. */
function faultScheme() {
  const steps = [
    { colour: NEUTRAL, label: "Link" },
    { colour: SCALE.full, label: model.status === "infeasible" ? "Too small" : "Has a price" },
  ];
  const stepOf = (link) => steps[link.resources.some((resource) => resource.bottleneck) ? 1 : 0];
  return { name: "Bottleneck", steps, stepsOf: byBusiestLink(stepOf), glow: bottleneckGlow() };
}

export function technologyScheme() {
  const own = { colour: PLAIN, label: "Not shared" };
  const count = model.technologies.length;
  const stepOf = (one, index) => ({
    colour: categoryColour(index),
    label: count <= 2 * CATEGORIES.length ? one.name : undefined,
  });
  const steps = new Map(model.technologies.map((one, index) => [one, stepOf(one, index)]));
  // Where each end has a radio, its colour goes on that end.
  const stepsOf = ({ from, busiest }) => {
    const nearness = (technology) => Number(touchesAll(from, technology.links));
    return busiest.technologies.length > 0
      ? descending(busiest.technologies, nearness).map((one) => steps.get(one))
      : [own];
  };
  const note = count > CATEGORIES.length && `Colours repeat among the ${formatNumber(count)} technologies`;
  return { name: "Technology", steps: [own, ...steps.values()], stepsOf, note };
}

function harmScheme() {
  const worst = greatest(model.failures, (failure) => (failure.harmful ? failure.harm : 0));
  const unknown = { colour: IDLE, label: "Not studied" };
  const none = { colour: SCALE.low, label: "No harm" };
  const graded = [
    { from: -Infinity, colour: SCALE.middle, label: `Harm up to ${formatChange(0.1 * worst)}` },
    { from: 0.1 * worst, colour: SCALE.high, label: `Harm up to ${formatChange(0.5 * worst)}` },
    { from: 0.5 * worst, colour: SCALE.full, label: `Harm up to ${formatChange(worst)}` },
  ];
  // Only under throughput and fair does the harm count what is cut off.
  const countsLosses = ["throughput", "fair"].includes(model.objective);
  const fatal = { colour: SCALE.beyond, label: "Cuts traffic off" };
  const unsolved = { colour: INK, label: model.limits.maxRoutes === null ? "No routing" : "No routing found" };
  const stepOf = ({ failure }) => {
    if (!failure) return unknown;
    if (!failure.harmful) return none;
    if (failure.cutOffCount > 0 && !(countsLosses && worst > 0)) return fatal;
    return failure.harm === null ? unsolved : stepAt(graded, failure.harm);
  };
  const steps = [unknown, none, ...graded, fatal, unsolved];
  const harm = { name: "Harm", meaningOf: (item) => item.failure };
  if (model.study.element !== "node") {
    const nodesFail = model.failures.some((failure) => failure.node);
    return { ...harm, steps, stepsOf: byBusiestLink(stepOf), ...(nodesFail && { stepOfNode: stepOf }) };
  }
  const plain = { colour: PLAIN };
  return { ...harm, steps: [plain, ...steps], stepsOf: () => [plain], stepOfNode: stepOf };
}

export function solutionSchemes() {
  return present([
    model.failures.length > 0 && harmScheme(),
    model.routed ? utilisationScheme() : faultScheme(),
    model.limits.today && todayScheme(),
    model.technologies.length > 0 && technologyScheme(),
  ]);
}
