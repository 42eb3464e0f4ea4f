// The ways to colour the map that any result may use.
//
// A scheme has a `name`, its `steps` in the order of drawing, `stepsOf` a strand, and perhaps a `stepOfNode`, a
// `note`, the `linkOf` a strand that a click means, and a `glow` with a `label` and the `resources` to point out.
// It may also give the `weightOf` a strand, from 0 to 1, and the `tagOf` it to write beside it; and of a link or a
// node, the `meaningOf` a click on it and a line to `describe` it under the pointer.
// A step has a `colour`, a `label` if it belongs in the legend, and perhaps a `weight`; it may be `dashed`, or `hidden`.
// The legend has the steps that are in use, and all of the scheme's `scale`. The page opens with the one that `isFirst`.

import { CATEGORIES, categoryColour, IDLE, INK, NEUTRAL, PLAIN, SCALE, stepAt, UTILISATION_STEPS } from "../colours.js";
import { formatNumber, formatPoints, formatShare } from "../format.js";
import { descending, distinct, greatest, model, touchesAll } from "../model.js";

/** How many of the fullest strands have their figure written beside them. */
const TAGGED_STRANDS = 12;

export const byBusiestLink = (stepOf) => (strand) => [stepOf(strand.busiest)];

/** Tags the strands whose `size` is among the greatest. */
function tagLargest(linkOf, size, text) {
  const largest = descending(model.links.filter(size), size).map((link) => link.strand);
  const tagged = new Set(distinct(largest).slice(0, TAGGED_STRANDS));
  return (strand) => tagged.has(strand) && text(linkOf(strand));
}

/**
 * Colours each strand by its fuller direction. `utilisation` measures a resource. A link may be idle while others fill
 * its radio, which `isIdle` tells.
 */
export function loadScheme(
  name,
  utilisation,
  { note, glow, isIdle = () => false, isAbsent = (link) => link.only === "before" } = {},
) {
  const absent = { hidden: true };
  const idle = { colour: IDLE, label: "Unused" };
  const unlimited = { colour: NEUTRAL, label: "No limit" };
  const fullness = (link) =>
    isIdle(link) || isAbsent(link) ? 0 : greatest(link.resources, (one) => utilisation(one) ?? 0);
  const linkOf = (strand) => descending(strand.links, fullness)[0];
  const stepOf = (strand) => {
    if (strand.links.every(isAbsent)) return absent;
    const link = linkOf(strand);
    if (link.isUnlimited && strand.busiest.flow > 0) return unlimited;
    return fullness(link) > 0 ? stepAt(UTILISATION_STEPS, fullness(link)) : idle;
  };
  const full = model.resources.filter((resource) => utilisation(resource) >= UTILISATION_STEPS[3].from);
  return {
    name,
    note,
    steps: [absent, idle, unlimited, ...UTILISATION_STEPS],
    scale: UTILISATION_STEPS,
    stepsOf: (strand) => [stepOf(strand)],
    linkOf,
    tagOf: tagLargest(linkOf, fullness, (link) => formatShare(fullness(link))),
    glow: glow ?? { label: "Fullest", resources: descending(full, utilisation) },
  };
}

export const carriesNothing = (link) => link.flow === 0;

/** How each link's utilisation moves `from` one measure of its resources `to` another. */
export function differenceScheme(name, from, to, note) {
  const graded = [
    { from: -Infinity, colour: SCALE.middle, label: "Down by over 10 points", weight: 0.8 },
    { from: -0.1, colour: SCALE.low, label: "Down", weight: 0.5 },
    { from: -0.01, colour: IDLE, label: "Within 1 point", weight: 0.1 },
    { from: 0.01, colour: SCALE.high, label: "Up", weight: 0.5 },
    { from: 0.1, colour: SCALE.beyond, label: "Up by over 10 points", weight: 0.8 },
  ];
  const only = {
    after: { colour: CATEGORIES[2], label: "New", weight: 0.8 },
    before: { colour: INK, label: "Removed", weight: 0.1, dashed: true },
  };
  const fullness = (link, measure) => greatest(link.resources, (one) => measure(one) ?? 0);
  const change = (link) => fullness(link, to) - fullness(link, from);
  const size = (link) => (link.only || Math.abs(change(link)) < 0.01 ? 0 : Math.abs(change(link)));
  const linkOf = (strand) => strand.links.find((link) => link.only) ?? descending(strand.links, size)[0];
  const stepOf = (link) => only[link.only] ?? stepAt(graded, change(link));
  return {
    name,
    note: [note ?? false, "The direction that changes more"],
    steps: [...descending(graded, (step) => -step.weight), only.before, only.after],
    scale: graded,
    stepsOf: (strand) => [stepOf(linkOf(strand))],
    linkOf,
    tagOf: tagLargest(linkOf, size, (link) => formatPoints(change(link))),
  };
}

/** Null if the network has no wireless links. */
export function channelScheme() {
  const channels = distinct(model.links.map((link) => link.channel).filter((channel) => channel !== null));
  if (channels.length === 0) return null;
  const wired = { colour: PLAIN, label: "Not wireless" };
  const isFew = channels.length <= 2 * CATEGORIES.length;
  if (isFew) channels.sort((one, other) => one.localeCompare(other, "en", { numeric: true }));
  const stepOf = (channel, index) => ({ colour: categoryColour(index), label: isFew ? channel : undefined });
  const steps = new Map(channels.map((channel, index) => [channel, stepOf(channel, index)]));
  return {
    name: "Channel",
    steps: [wired, ...steps.values()],
    stepsOf: byBusiestLink((link) => steps.get(link.channel) ?? wired),
    note: channels.length > CATEGORIES.length && `Colours repeat among the ${formatNumber(channels.length)} channels`,
    describe: (item) => item.channel && `On ${item.channel}`,
  };
}

/** Null if the network has no technologies. */
export function technologyScheme() {
  if (model.technologies.length === 0) return null;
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
