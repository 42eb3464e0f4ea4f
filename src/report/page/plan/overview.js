// What the details panel of a plan says while nothing is chosen.

import { NEUTRAL } from "../colours.js";
import { meter } from "../dom.js";
import { formatNumber } from "../format.js";
import { descending, model } from "../model.js";
import { choice, entries } from "../panels/details.js";
import { failureChoice, failureEntries } from "../panels/failures.js";
import { overviewOf } from "../panels/parts.js";
import { UPGRADED } from "./colours.js";
import { briefLoss } from "./model.js";

/** The cost over the two bounds, so that the gap can be seen. */
function boundEntries() {
  const { bound, priceBound, fractional } = model;
  const rows = [
    ["This plan", model.value, UPGRADED],
    !fractional && ["No plan costs less, by the search", bound, NEUTRAL],
    [
      fractional ? "No plan costs less, by the prices" : "Even with parts of modules, by the prices",
      priceBound,
      NEUTRAL,
    ],
  ].filter((row) => row && row[1] !== null);
  return entries("Cost and bounds", rows, ([label, cost, colour]) => [
    label,
    [formatNumber(cost), " ", meter(cost / model.value, colour)],
  ]);
}

/** What the purchases of each failure cost, and those that the intact network needs. */
function spendingEntries() {
  if (model.totals.failures === 0) return null;
  const costs = new Map();
  for (const { scenario, cost } of model.orders) costs.set(scenario.failure, (costs.get(scenario.failure) ?? 0) + cost);
  return entries(
    "The cost, by the failure that needs each purchase",
    descending(costs, ([, cost]) => cost),
    ([failure, cost]) => [failure ? failureChoice(failure) : "nothing failed", formatNumber(cost)],
  );
}

export function planOverview() {
  const withWhy = (item) => [choice(item), item.why];
  return overviewOf(
    model.value > 0 && boundEntries(),
    entries("Too small together", model.tooSmall, withWhy),
    entries("Without a feasible path", model.unroutable, withWhy),
    failureEntries("The worst that no purchase can protect", model.cutting.slice(0, 3), briefLoss),
    model.value > 0 && spendingEntries(),
  );
}
