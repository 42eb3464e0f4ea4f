// The tables that several kinds of page have.
//
// A listing has a `title`, a `note`, its `items` and `columns`, perhaps the `total` of which they are a part, and what
// to say if it is `empty`. One that `isForLookingUp` is not printed.

import { descending, endsOf, model, sum } from "../model.js";
import { numberColumn, proseColumn, rateColumn, textColumn } from "./columns.js";

function labelColumn() {
  const labels = (link) => [...link.risks, ...link.tags].join(", ");
  return model.links.some(labels) && textColumn("Risks, tags", labels);
}

function linkListing(fullnessColumn) {
  return {
    title: "Links",
    isForLookingUp: true,
    note: "A link is as full as the fullest resource that it uses.",
    empty: "The network has no links.",
    items: descending(model.links, (link) => (link.flow > 0 ? 1 + link.utilisation : 0)),
    total: model.totals.links,
    columns: [
      textColumn("Link", (link) => link.id),
      textColumn("From → to", endsOf),
      labelColumn(),
      model.links.some((link) => link.metric !== null) && numberColumn("Metric", (link) => link.metric),
      model.airtime.length > 0 && textColumn("Channel", (link) => link.channel ?? ""),
      !model.hasOnlyDistances && numberColumn("Delay", (link) => link.delay),
      model.routed && rateColumn("Flow", (link) => link.flow),
      fullnessColumn,
    ],
  };
}

function nodeListing() {
  const flowAt = (end) => (node) => sum(node.links, (link) => (link[end] === node ? link.flow : 0));
  return {
    title: "Nodes",
    isForLookingUp: true,
    note: "Choose one to find it on the map.",
    empty: "The network has no nodes.",
    items: model.nodes,
    total: model.totals.nodes,
    columns: [
      textColumn("Node", (node) => node.name),
      model.nodes.some((node) => node.name !== node.id) && textColumn("Id", (node) => node.id),
      numberColumn("Links", (node) => node.links.length),
      model.routed && [rateColumn("Flow in", flowAt("target")), rateColumn("Flow out", flowAt("source"))],
    ],
  };
}

/** `columns` follow the ids and the ends. */
export function commodityListing(note, columns) {
  return {
    title: "Commodities",
    note,
    empty: "The network has no commodities.",
    items: descending(model.commodities, (commodity) => commodity.flow),
    total: model.totals.commodities,
    columns: [
      !model.servesClients && textColumn("Commodity", (commodity) => commodity.id),
      textColumn("From → to", endsOf),
      columns,
      !model.hasOnlyDistances &&
        model.commodities.some((one) => one.delay > 0) &&
        numberColumn("Delay", (one) => one.delay),
      model.commodities.some((one) => one.worstDelay > one.delay) && numberColumn("At worst", (one) => one.worstDelay),
      model.commodities.some((one) => one.maxDelay < Infinity) && numberColumn("Bound", (one) => one.maxDelay),
    ],
  };
}

/** Null if none are planned. */
function outageListing() {
  const items = model.links.filter((link) => link.down.length > 0);
  if (items.length === 0) return null;
  return {
    title: "Outages",
    note: "Links that are planned to be out of service in some periods.",
    items,
    columns: [textColumn("Link", (link) => link.name), proseColumn("Down at", (link) => link.down.join(", "))],
  };
}

/** Every page ends with these. */
export const networkListings = (linkColumns) => [outageListing(), linkListing(linkColumns), nodeListing()];
