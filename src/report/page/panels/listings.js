// What each table lists, and in which columns.

import { CATEGORIES, SCALE, stepAt, utilisationSteps } from "../colours.js";
import { meter } from "../dom.js";
import { endsOf, formatChange, formatShare, formatValue } from "../format.js";
import { descending, greatest, model, sum, touchesAll } from "../model.js";
import { policyListing, viaColumn } from "../segments.js";

export const textColumn = (title, text) => ({ title, text });
export const numberColumn = (title, number, more = {}) => ({ title, number, ...more });
export const rankColumn = (rank) => numberColumn("#", rank, { rising: true });

function utilisationColumn() {
  const steps = utilisationSteps();
  const draw = (share) => meter(share / Math.max(1, steps.at(-1).from), stepAt(steps, share).colour);
  return model.routed && numberColumn("Utilisation", (item) => item.utilisation, { format: formatShare, draw });
}

/** One of many technologies is known by where it stands as well as by its id. */
export function resourceName({ id, name, links }) {
  if (name !== id || links.length === 0 || model.technologies.length <= CATEGORIES.length) return name;
  const sites = [links[0].source, links[0].target].filter((node) => touchesAll(node, links));
  return sites.length > 0 ? `${id} (${sites.map((node) => node.name).join(" – ")})` : id;
}

function bottleneckListing() {
  const top = model.bottlenecks[0]?.bottleneck;
  const drawGain = (gain) => meter(gain / top.gain, SCALE.middle);
  let worth = numberColumn("Price", ({ bottleneck }) => bottleneck.price);
  if (top?.level != null) worth = numberColumn("Level", ({ bottleneck }) => bottleneck.level, { rising: true });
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
      numberColumn("Capacity", (resource) => resource.capacity),
      model.routed && numberColumn("Used", (resource) => resource.utilisation, { format: formatShare }),
      worth,
    ],
  };
}

function commodityListings() {
  const name = textColumn("Commodity", (commodity) => commodity.name);
  const id = textColumn("Commodity", (commodity) => commodity.id);
  const flow = model.routed && numberColumn("Flow", (commodity) => commodity.flow);
  const any = (test) => model.commodities.some(test);
  const demand = any((one) => one.demand < Infinity) && numberColumn("Demand", (one) => one.demand);
  const weight = any((one) => one.weight !== 1) && numberColumn("Weight", (one) => one.weight);
  const delay = any((one) => one.delay > 0) && numberColumn("Delay", (one) => one.delay);
  const bound = any((one) => one.maxDelay < Infinity) && numberColumn("Bound", (one) => one.maxDelay);
  return [
    {
      title: model.routed ? "Short" : "At fault",
      note: model.routed
        ? "Commodities that get less than they want, worst first."
        : "Commodities that allow no optimum.",
      empty: model.routed ? "Every commodity gets its whole demand." : "No single commodity is at fault.",
      items: model.short,
      total: model.totals.short,
      columns: [name, flow, demand || weight, textColumn("Why", (commodity) => commodity.why)],
    },
    {
      title: "Commodities",
      note: "Choose one to see its routes.",
      empty: "The network has no commodities.",
      items: descending(model.commodities, (commodity) => commodity.flow),
      total: model.totals.commodities,
      columns: [
        id,
        textColumn("From → to", endsOf),
        model.policies.length > 0 && viaColumn(),
        flow,
        demand || weight,
        delay,
        bound,
      ],
    },
  ];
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
      numberColumn("Capacity", (technology) => technology.capacity),
      model.routed && numberColumn("Load", (technology) => technology.load),
      utilisationColumn(),
    ],
  };
}

function labelColumn() {
  const labels = (link) => [...link.risks, ...link.tags].join(", ");
  return model.links.some(labels) && textColumn("Risks, tags", labels);
}

export function linkListing(fullnessColumn) {
  return {
    title: "Links",
    note: "A link is as full as the fullest resource that it uses.",
    empty: "The network has no links.",
    items: descending(model.links, (link) => (link.flow > 0 ? 1 + link.utilisation : 0)),
    total: model.totals.links,
    columns: [
      textColumn("Link", (link) => link.id),
      textColumn("From → to", endsOf),
      labelColumn(),
      model.links.some((link) => link.metric !== null) && numberColumn("Metric", (link) => link.metric),
      numberColumn("Delay", (link) => link.delay),
      model.routed && numberColumn("Flow", (link) => link.flow),
      fullnessColumn,
    ],
  };
}

export function nodeListing() {
  const flowAt = (end) => (node) => sum(node.links, (link) => (link[end] === node ? link.flow : 0));
  return {
    title: "Nodes",
    note: "Choose one to find it on the map.",
    empty: "The network has no nodes.",
    items: model.nodes,
    total: model.totals.nodes,
    columns: [
      textColumn("Node", (node) => node.name),
      model.nodes.some((node) => node.name !== node.id) && textColumn("Id", (node) => node.id),
      numberColumn("Links", (node) => node.links.length),
      model.routed && [numberColumn("Flow in", flowAt("target")), numberColumn("Flow out", flowAt("source"))],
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
    total: model.study.finished,
    columns: [
      rankColumn((failure) => failure.rank),
      textColumn(`Failed ${model.study.element}`, (failure) => failure.name),
      model.study.element === "element" && textColumn("Kind", (failure) => failure.element),
      model.failures.some((failure) => failure.period) && textColumn("At", (failure) => failure.period),
      unsolved && textColumn("Status", (failure) => failure.status),
      numberColumn("Cut off", (failure) => failure.cutOffCount),
      model.failures.some((failure) => failure.lateCount > 0) && numberColumn("Late", (failure) => failure.lateCount),
      numberColumn("Value", (failure) => failure.value, { format: formatValue }),
      model.failures.some((failure) => failure.bound !== null) &&
        numberColumn("Bound", (failure) => failure.bound, { format: formatValue }),
      numberColumn("Harm", harmOf, { format: formatChange, draw: (harm) => meter(harm / worst, SCALE.full) }),
    ],
  };
}

export function solutionListings() {
  return [
    model.study && failureListing(),
    model.routed && model.limits.segments !== null && policyListing(),
    bottleneckListing(),
    commodityListings(),
    model.technologies.length > 0 && technologyListing(),
    linkListing([
      model.limits.today && numberColumn("Today", (link) => link.today, { format: formatShare }),
      utilisationColumn(),
    ]),
    nodeListing(),
  ];
}
