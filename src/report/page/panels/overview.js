// What the details panel says while nothing is chosen.

import { element, muted, paragraph } from "../dom.js";
import { formatNumber } from "../format.js";
import { descending, model } from "../model.js";
import { largestPolicies } from "../segments.js";
import { gets } from "./commodity.js";
import { choice, entries, loadOf, resourceEntries, withEnds, worthOf } from "./details.js";
import { briefHarm } from "./failure.js";
import { resourceName } from "./listings.js";

function worstFailures() {
  const worst = model.failures.filter((failure) => failure.harmful).slice(0, 6);
  return entries("Worst failures", worst, (failure) => [choice(failure), briefHarm(failure)]);
}

function firstUpgrades() {
  const infeasible = model.status === "infeasible";
  const cells = (resource) => [
    choice(resource, resourceName(resource)),
    infeasible ? loadOf(resource) : worthOf(resource.bottleneck),
  ];
  if (infeasible) return entries("Too small together", model.bottlenecks, cells);
  if (model.bottlenecks.length === 0 && model.status === "optimal") {
    const fullest = descending(model.resources, (resource) => resource.utilisation).slice(0, 5);
    return [paragraph("No capacity stands in the way of a better result."), resourceEntries("Fullest", fullest)];
  }
  return entries("What to upgrade first", model.bottlenecks.slice(0, 3), cells);
}

function worstServed() {
  const cells = (commodity) => [
    withEnds(commodity),
    model.routed
      ? [gets(commodity), commodity.weight !== 1 && muted(` at weight ${formatNumber(commodity.weight)}`)]
      : commodity.why,
  ];
  return entries(model.routed ? "Worst served" : "At fault", model.short.slice(0, 3), cells);
}

export function helpText() {
  const help =
    "Choose a row, or a link or node on the map. Drag to pan and scroll to zoom. " +
    "From the keyboard: Tab and the arrows move, Enter chooses, Escape clears.";
  return element("p", { class: "help" }, help);
}

export function overview() {
  const content = [worstFailures() ?? [largestPolicies(), firstUpgrades(), worstServed()], helpText()];
  return { name: "Where to start", content, highlight: null };
}
