// The ways to colour the map of a simulation.

import { IDLE, NEUTRAL, SCALE, stepAt, technologyScheme } from "../colours.js";
import { present } from "../dom.js";
import { formatShare } from "../format.js";
import { descending, greatest, model } from "../model.js";
import { shareOf } from "./model.js";

/** Where commodities send only their weights, 100% means nothing, and the steps run up to the peak instead. */
export function loadSteps() {
  const beyond = (share) => share * (1 + 1e-6);
  if (model.simulation.onlyWeights) {
    const [low, middle, high] = [0.25, 0.5, 0.75].map((share) => share * model.value);
    return [
      { from: 0, colour: SCALE.low, label: `Below ${formatShare(low)}` },
      { from: low, colour: SCALE.middle, label: `${formatShare(low)} to ${formatShare(middle)}` },
      { from: middle, colour: SCALE.high, label: `${formatShare(middle)} to ${formatShare(high)}` },
      { from: high, colour: SCALE.full, label: `${formatShare(high)} to ${formatShare(model.value)}` },
      { from: beyond(model.value), colour: SCALE.beyond, label: "Above today's peak" },
    ];
  }
  return [
    { from: 0, colour: SCALE.low, label: "Below 50%" },
    { from: 0.5, colour: SCALE.middle, label: "50% to 80%" },
    { from: 0.8, colour: SCALE.high, label: "80% to 100%" },
    { from: beyond(1), colour: SCALE.full, label: "100% to 150%" },
    { from: beyond(1.5), colour: SCALE.beyond, label: "Above 150%" },
  ];
}

/** Colours each strand by its fuller direction. `utilisation` measures a resource, intact unless `afterFailures`. */
function loadScheme(name, utilisation, note, afterFailures = false) {
  const idle = { colour: IDLE, label: "Unused" };
  const unlimited = { colour: NEUTRAL, label: "No limit" };
  const steps = loadSteps();
  const fullness = (link) => greatest(link.resources, utilisation);
  const linkOf = (strand) => descending(strand.links, fullness)[0];
  const stepsOf = (strand) => {
    const link = linkOf(strand);
    const carries = strand.busiest.flow > 0;
    if (link.utilisation === null) return [carries ? unlimited : idle];
    // A link may be idle while others fill its radio.
    if (!carries && !afterFailures) return [idle];
    return [fullness(link) > 0 ? stepAt(steps, fullness(link)) : idle];
  };
  const red = model.resources.filter((resource) => utilisation(resource) >= steps[3].from);
  const glow = { label: "Fullest", resources: descending(red, utilisation) };
  return { name, steps: [idle, unlimited, ...steps], stepsOf, linkOf, glow, note };
}

export const periodScheme = (period) =>
  loadScheme("Load in one period", (resource) => shareOf(period.loads[resource.place], resource), `At ${period.name}`);

export const worstScheme = (note = "Each link in its own worst failure") =>
  loadScheme("Load at its worst", (resource) => resource.worst, note, true);

export function simulationSchemes() {
  const overTime = model.periods.length > 0 && "Each link in its busiest period";
  return present([
    loadScheme("Load as it is", (resource) => resource.utilisation, overTime),
    model.failures.length > 0 && worstScheme(),
    model.technologies.length > 0 && technologyScheme(),
  ]);
}
