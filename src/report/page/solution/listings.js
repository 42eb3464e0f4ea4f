// What each table of a solution lists.

import { SCALE } from "../colours.js";
import { meter } from "../dom.js";
import { formatChange, formatShare, formatValue } from "../format.js";
import { descending, greatest, model, resourceName } from "../model.js";
import {
  capacityColumn,
  numberColumn,
  proseColumn,
  rankColumn,
  rateColumn,
  textColumn,
  utilisationColumn,
} from "../panels/columns.js";
import { commodityListing, networkListings } from "../panels/listings.js";
import { policyListing, viaColumn } from "./segments.js";

const fullnessColumn = () => model.routed && utilisationColumn("Utilisation", (item) => item.utilisation);

function bottleneckListing() {
  const top = model.bottlenecks[0]?.bottleneck;
  const drawGain = (gain) => meter(gain / top.gain, SCALE.middle);
  let worth = numberColumn("Price", ({ bottleneck }) => bottleneck.price);
  if (top?.level != null) worth = rateColumn("Level", ({ bottleneck }) => bottleneck.level, { rising: true });
  if (top?.gain != null) {
    worth = numberColumn("Gain at most", ({ bottleneck }) => bottleneck.gain, { format: formatChange, draw: drawGain });
  }
  return {
    title: "Bottlenecks",
    note: model.priceMeaning,
    empty: "No capacity has a price.",
    items: model.bottlenecks,
    total: model.totals.bottlenecks,
    columns: [
      rankColumn(({ bottleneck }) => bottleneck.rank),
      textColumn("Resource", resourceName),
      capacityColumn(),
      model.routed && numberColumn("Used", (resource) => resource.utilisation, { format: formatShare }),
      worth,
    ],
  };
}

function commodityListings() {
  const name = textColumn("Commodity", (commodity) => commodity.name);
  const flow = model.routed && rateColumn("Flow", (commodity) => commodity.flow);
  const any = (test) => model.commodities.some(test);
  const demand = any((one) => one.demand < Infinity) && rateColumn("Demand", (one) => one.demand);
  const weight = any((one) => one.weight !== 1) && numberColumn("Weight", (one) => one.weight);
  return [
    {
      title: model.routed ? "Short" : "At fault",
      note: model.routed
        ? "Commodities that get less than they want, worst first."
        : "Commodities that allow no optimum.",
      empty: model.routed ? "Every commodity gets its whole demand." : "No single commodity is at fault.",
      items: model.short,
      total: model.totals.short,
      columns: [name, flow, demand || weight, proseColumn("Why", (commodity) => commodity.why)],
    },
    commodityListing("Choose one to see its routes.", [
      model.policies.length > 0 && viaColumn(),
      flow,
      demand || weight,
    ]),
  ];
}

function clientListing() {
  const each = (commodity) => commodity.flow / commodity.weight;
  const site = ({ source, target }) => (source.id === "internet" ? target.name : `${source.name}, upload`);
  return {
    title: "Clients",
    note: "The lowest rate first, and last those that get nothing. Choose a node to see its routes.",
    items: descending(model.commodities, (commodity) => (commodity.flow > 0 ? 1 / each(commodity) : 0)),
    total: model.totals.commodities,
    columns: [
      textColumn("Node", site),
      numberColumn("Clients", (commodity) => commodity.weight),
      rateColumn("Each", each, { rising: true }),
      proseColumn("Why no more", (commodity) => commodity.why ?? "has its demand"),
    ],
  };
}

function airtimeListing() {
  return {
    title: "Airtime",
    note: "Each is a set of links that all conflict. Choose one to see them.",
    items: descending(model.airtime, (set) => set.utilisation),
    columns: [textColumn("Where", resourceName), numberColumn("Links", (set) => set.links.length), fullnessColumn()],
  };
}

function technologyListing() {
  return {
    title: "Technologies",
    note: "Choose one to see the links that share it.",
    items: descending(model.technologies, (technology) => technology.utilisation),
    total: model.totals.technologies,
    columns: [
      textColumn("Technology", resourceName),
      numberColumn("Links", (technology) => technology.links.length),
      capacityColumn(),
      model.routed && rateColumn("Load", (technology) => technology.load),
      fullnessColumn(),
    ],
  };
}

/** A difference within the gap is no harm, nor is the relief that comes of losing traffic. */
const harmOf = (failure) => (failure.harmful && !(failure.harm < 0) ? failure.harm : 0);

function failureListing() {
  const worst = greatest(model.failures, harmOf) || 1;
  const unsolved = model.failures.some((failure) => !["optimal", "feasible"].includes(failure.status));
  return {
    title: "Failures",
    note: `Worst first. ${model.study.meaningOfHarm} The other tabs show the intact network.`,
    empty: "No failure was solved.",
    items: model.failures,
    total: model.totals.failures,
    columns: [
      rankColumn((failure) => failure.rank),
      textColumn(`Failed ${model.study.element}`, (failure) => failure.name),
      model.study.element === "element" && textColumn("Kind", (failure) => failure.element),
      model.failures.some((failure) => failure.period) && textColumn("At", (failure) => failure.period),
      unsolved && textColumn("Status", (failure) => failure.status),
      numberColumn("Cut off", (failure) => failure.cutOffCount),
      model.failures.some((failure) => failure.lateCount > 0) && numberColumn("Late", (failure) => failure.lateCount),
      numberColumn("Value", (failure) => failure.value, { format: formatValue }),
      model.maxRoutes !== null && numberColumn("Bound", (failure) => failure.bound, { format: formatValue }),
      numberColumn("Harm", harmOf, { format: formatChange, draw: (harm) => meter(harm / worst, SCALE.full) }),
    ],
  };
}

export function solutionListings(declared) {
  return [
    model.study && failureListing(),
    model.routed && model.segments !== null && policyListing(),
    model.routed && model.servesClients && clientListing(),
    bottleneckListing(),
    commodityListings(),
    model.airtime.length > 0 && airtimeListing(),
    model.technologies.length > 0 && technologyListing(),
    declared,
    networkListings([
      model.hasToday && numberColumn("Today", (link) => link.before, { format: formatShare }),
      fullnessColumn(),
    ]),
  ];
}
