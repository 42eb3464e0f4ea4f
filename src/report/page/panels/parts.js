// The accounts of the network's parts: a resource, a link, a node.

import { paragraph, present, strong } from "../dom.js";
import { capitalised, counted, formatNumber, formatShare } from "../format.js";
import { descending, model, trafficOver } from "../model.js";
import { gets } from "./commodity.js";
import {
  amongListed,
  choice,
  entries,
  linkEntries,
  loadOf,
  resourceEntries,
  trafficEntries,
  withEnds,
  worthOf,
} from "./details.js";
import { briefHarm } from "./failure.js";

export function resourceAccount(resource) {
  const { bottleneck, links, shared } = resource;
  const rank = bottleneck && `Bottleneck ${bottleneck.rank} of ${formatNumber(model.totals.bottlenecks)}`;
  // Fair prices leave out a commodity without a path, which opening this may connect. With segments, opening it
  // changes the shortest paths, of which prices say nothing.
  const mayGain = resource.capacity === 0 && (model.objective === "fair" || model.limits.segments !== null);
  const content = [
    paragraph(
      model.routed && "Load ",
      strong(model.routed ? loadOf(resource) : capitalised(loadOf(resource))),
      resource.today >= 0 && `; on shortest paths it is at ${formatShare(resource.today)}`,
      ". ",
      bottleneck
        ? `${rank}: ${worthOf(bottleneck)}.`
        : model.status === "optimal" && !mayGain && "It has no price, so more of it alone gains nothing.",
    ),
    linkEntries(shared ? `Shared by ${counted(links.length, "link")}` : "Link", links),
    trafficEntries("Traffic", trafficOver(links)),
  ];
  return { kind: shared ? "Technology" : "Capacity of link", name: resource.name, content, highlight: { links } };
}

function ifItFails({ failure }) {
  if (!failure) return null;
  return paragraph("If ", choice(failure, `${model.study.element} ${failure.name}`), ` fails: ${briefHarm(failure)}.`);
}

function labelsOf({ risks, tags }) {
  const list = (title, names) => names.length > 0 && `${title}: ${names.join(", ")}. `;
  return risks.length + tags.length > 0 && paragraph(list("Risk groups", risks), list("Tags", tags));
}

export function linkIntroduction(link) {
  const traits = present([
    !link.name.includes(link.id) && `id ${link.id}`,
    `delay ${formatNumber(link.delay)}`,
    link.metric !== null && `metric ${formatNumber(link.metric)}`,
    link.overhead !== 1 && `overhead ${formatNumber(link.overhead)}`,
    model.objective === "cost" && `cost ${formatNumber(link.cost)}`,
    link.utilisation === null && "no limit to its capacity",
    !link.usable && "absent, as a capacity that it needs is 0",
  ]);
  const amount = link.flow > 0 ? `${model.periods?.length > 0 ? "up to " : ""}${formatNumber(link.flow)}` : "nothing";
  const carries = model.routed && [", it ", strong(`carries ${amount}`)];
  return [
    paragraph(
      "From ",
      choice(link.source),
      " to ",
      choice(link.target),
      carries,
      `. ${capitalised(traits.join(", "))}.`,
    ),
    labelsOf(link),
  ];
}

export const reverseEntries = (link) =>
  linkEntries(
    "Reverse",
    link.strand.links.filter((other) => other !== link),
  );

export function linkAccount(link) {
  const content = [
    linkIntroduction(link),
    ifItFails(link),
    resourceEntries("Uses", link.resources),
    reverseEntries(link),
    trafficEntries("Traffic", trafficOver([link])),
  ];
  return { kind: "Link", name: link.name, content, highlight: { links: [link] } };
}

/** `fares` says in a few words how a commodity fares. */
export function nodeAccount(node, ofFailure = ifItFails(node), fares = gets) {
  const own = model.commodities.filter(({ source, target }) => source === node || target === node);
  const content = [
    paragraph(
      node.name !== node.id && `Its id is ${node.id}. `,
      `Routes may ${node.transit ? "" : "not "}pass through it.`,
    ),
    ofFailure,
    entries(
      amongListed("Starting or ending here"),
      descending(own, (commodity) => commodity.flow),
      (commodity) => [withEnds(commodity), model.routed && fares(commodity)],
    ),
    linkEntries("Links", node.links),
  ];
  return { kind: "Node", name: node.name, content, highlight: { links: node.links, nodes: [node] } };
}
