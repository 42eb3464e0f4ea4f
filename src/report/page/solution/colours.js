// The ways to colour the map of a solution, with or without failures.

import { IDLE, INK, NEUTRAL, PLAIN, SCALE, stepAt } from "../colours.js";
import { formatChange } from "../format.js";
import { byBusiestLink, carriesNothing, channelScheme, loadScheme, technologyScheme } from "../map/schemes.js";
import { greatest, model } from "../model.js";
import { briefHarm } from "./failure.js";

const bottleneckGlow = () => ({ label: "Top bottlenecks", resources: model.bottlenecks });

/** For a result without routes. */
function faultScheme() {
  const steps = [
    { colour: NEUTRAL, label: "Link" },
    { colour: SCALE.full, label: model.status === "infeasible" ? "Too small" : "Has a price" },
  ];
  const stepOf = (link) => steps[link.resources.some((resource) => resource.bottleneck) ? 1 : 0];
  return { name: "Bottleneck", steps, stepsOf: byBusiestLink(stepOf), glow: bottleneckGlow() };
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
  const unsolved = { colour: INK, label: model.maxRoutes === null ? "No routing" : "No routing found" };
  const stepOf = ({ failures: [failure] }) => {
    if (!failure) return unknown;
    if (!failure.harmful) return none;
    if (failure.cutOffCount > 0 && !(countsLosses && worst > 0)) return fatal;
    return failure.harm === null ? unsolved : stepAt(graded, failure.harm);
  };
  const steps = [unknown, none, ...graded, fatal, unsolved];
  const harm = {
    name: "Harm",
    meaningOf: (item) => item.failures[0],
    describe: ({ failures: [worst] }) => worst && `Failure ${worst.rank}: ${briefHarm(worst)}`,
  };
  if (model.study.element !== "node") {
    const nodesFail = model.failures.some((failure) => failure.nodes.length > 0);
    return { ...harm, steps, stepsOf: byBusiestLink(stepOf), ...(nodesFail && { stepOfNode: stepOf }) };
  }
  const plain = { colour: PLAIN };
  return { ...harm, steps: [plain, ...steps], stepsOf: () => [plain], stepOfNode: stepOf };
}

export function solutionSchemes() {
  const routed = { glow: bottleneckGlow(), isIdle: carriesNothing };
  const today = { note: "Colours are for today's routing, widths for this routing" };
  return [
    model.failures.length > 0 && harmScheme(),
    model.routed ? loadScheme("Utilisation", (resource) => resource.utilisation, routed) : faultScheme(),
    model.hasToday && loadScheme("Today", (resource) => resource.before, today),
    channelScheme(),
    technologyScheme(),
  ];
}
