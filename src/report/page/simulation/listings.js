// What each table of a simulation lists.

import { stepAt } from "../colours.js";
import { meter } from "../dom.js";
import { endsOf, formatShare } from "../format.js";
import { descending, model } from "../model.js";
import { linkListing, nodeListing, numberColumn, rankColumn, resourceName, textColumn } from "../panels/listings.js";
import { loadSteps } from "./colours.js";

function loadColumn(title, utilisation) {
  const steps = loadSteps();
  const top = model.simulation.onlyWeights ? model.simulation.worst : 1;
  const draw = (share) => meter(share / top, stepAt(steps, share).colour, "meter short");
  return numberColumn(title, utilisation, { format: formatShare, draw });
}

const worstColumn = () => model.failures.length > 0 && loadColumn("Worst", (item) => item.worst);

/** Tells the kinds apart where the name alone does not. */
export const failureTitle = ({ element, name }) =>
  element === "link" || name.startsWith(element === "node" ? "node" : "radio ") ? name : `${element} ${name}`;

function loadListing() {
  const anyFailure = model.failures.length > 0;
  const byLoad = descending(model.resources, (resource) => resource.utilisation);
  return {
    title: "Loads",
    note: `Fullest first. Choose one to see ${anyFailure ? "its worst case" : "its traffic"}.`,
    empty: "Nothing has a capacity.",
    items: descending(byLoad, (resource) => resource.worst),
    total: model.totals.resources,
    columns: [
      textColumn("Resource", resourceName),
      !anyFailure && numberColumn("Capacity", (resource) => resource.capacity),
      loadColumn("As it is", (resource) => resource.utilisation),
      worstColumn(),
      anyFailure && textColumn("If this fails", ({ worstFailure }) => (worstFailure ? failureTitle(worstFailure) : "")),
    ],
  };
}

function simulatedFailureListing() {
  const countColumn = (title, count) => model.failures.some(count) && numberColumn(title, count);
  return {
    title: "Failures",
    note: "Those that raise the peak come first, then those that cut off the most.",
    items: model.failures,
    total: model.simulation.failureCount,
    columns: [
      rankColumn((failure) => failure.rank),
      textColumn("Failure", failureTitle),
      loadColumn("Peak", (failure) => failure.value),
      textColumn("On", ({ fullest }) => fullest?.name ?? ""),
      countColumn("Late", (failure) => failure.lateCount),
      countColumn("Cut off", (failure) => failure.cutOffCount),
    ],
  };
}

const sentColumn = () => numberColumn(model.simulation.onlyWeights ? "Weight" : "Demand", (one) => one.flow);

function troubleListing() {
  const when = ({ trouble }) => (trouble.failure ? `${failureTitle(trouble.failure)} fails` : "always");
  return {
    title: "Late or cut off",
    note: "Late means that a path in use breaks a delay bound, a hop limit or an exclusion.",
    items: model.troubled,
    total: model.simulation.troubleCount,
    columns: [
      textColumn("Commodity", (commodity) => commodity.name),
      sentColumn(),
      model.failures.length > 0 && textColumn("When", when),
      textColumn("Why", ({ trouble }) => trouble.why),
    ],
  };
}

function simulatedCommodityListing() {
  const any = (test) => model.commodities.some(test);
  return {
    title: "Commodities",
    note: "Choose one to see its equal-cost paths.",
    empty: "The network has no commodities.",
    items: descending(model.commodities, (commodity) => commodity.flow),
    total: model.totals.commodities,
    columns: [
      textColumn("Commodity", (commodity) => commodity.id),
      textColumn("From → to", endsOf),
      sentColumn(),
      any((one) => one.delay > 0) && numberColumn("Delay", (one) => one.delay),
      any((one) => one.worstDelay > one.delay) && numberColumn("At worst", (one) => one.worstDelay),
      any((one) => one.maxDelay < Infinity) && numberColumn("Bound", (one) => one.maxDelay),
    ],
  };
}

function periodListing() {
  return {
    title: "Periods",
    note: "With nothing failed.",
    items: model.periods,
    total: model.simulation.periodCount,
    columns: [
      textColumn("Period", (period) => period.name),
      loadColumn("Peak", (period) => period.value),
      textColumn("On", ({ fullest }) => fullest?.name ?? ""),
      model.periods.some((period) => period.best !== null) && loadColumn("Best", (period) => period.best),
    ],
  };
}

export function simulationListings() {
  return [
    loadListing(),
    model.failures.length > 0 && simulatedFailureListing(),
    model.troubled.length > 0 && troubleListing(),
    simulatedCommodityListing(),
    model.periods.length > 0 && periodListing(),
    linkListing(loadColumn("As it is", (link) => link.utilisation)),
    nodeListing(),
  ];
}
