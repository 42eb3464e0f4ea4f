// The accounts of the network's parts, to which each kind of page adds its `content`.

import { INK } from "../colours.js";
import { paragraph, present, strong } from "../dom.js";
import { capitalised, counted, formatCapacity, formatNumber, formatRate } from "../format.js";
import { descending, model, sharingAirWith } from "../model.js";
import { amongListed, entries, helpText, linkEntries, withEnds } from "./details.js";
import { failedParts } from "./failures.js";
import { fromTo } from "./routes.js";

function labelsOf({ risks, tags }) {
  const list = (title, names) => names.length > 0 && `${title}: ${names.join(", ")}. `;
  return risks.length + tags.length > 0 && paragraph(list("Risk groups", risks), list("Tags", tags));
}

function linkIntroduction(link) {
  const traits = present([
    !link.name.includes(link.id) && `id ${link.id}`,
    link.channel !== null && `on ${link.channel} at ${formatCapacity(link.rate)}`,
    !model.hasOnlyDistances && `delay ${formatNumber(link.delay)}`,
    link.metric !== null && `metric ${formatNumber(link.metric)}`,
    link.overhead !== 1 && `overhead ${formatNumber(link.overhead)}`,
    model.objective === "cost" && `cost ${formatNumber(link.cost)}`,
    link.isUnlimited && "no limit to its capacity",
    link.only === "after" && "it is new in this version",
    link.only === "before" && "only the version before has it",
    !link.usable && "absent, as a capacity that it needs is 0",
  ]);
  const amount = link.flow > 0 ? `${model.periods?.length > 0 ? "up to " : ""}${formatRate(link.flow)}` : "nothing";
  const carries = model.routed && link.only !== "before" && [", it ", strong(`carries ${amount}`)];
  return [
    paragraph(fromTo(link), carries, `. ${capitalised(traits.join(", "))}.`),
    link.down.length > 0 && paragraph(strong("Planned outage"), ` at ${link.down.join(", ")}.`),
    labelsOf(link),
  ];
}

export const reverseEntries = (link) =>
  linkEntries(
    "Reverse",
    link.strand.links.filter((other) => other !== link),
  );

const RESOURCE_KINDS = { technology: "Technology", airtime: "Airtime", link: "Capacity of link" };

export function resourceAccount({ name, type, links }, content, after = []) {
  return {
    kind: RESOURCE_KINDS[type],
    name,
    content: [
      content,
      linkEntries(type === "link" ? "Link" : `Shared by ${counted(links.length, "link")}`, links),
      after,
    ],
    highlight: { links },
  };
}

export function linkAccount(link, content) {
  const others = sharingAirWith(link);
  const paths = [{ links: [link], colour: INK, share: 1 }];
  return {
    kind: "Link",
    name: link.name,
    content: [
      linkIntroduction(link),
      content,
      linkEntries(`Shares the air with ${counted(others.length, "link")}`, others),
    ],
    highlight: others.length > 0 ? { links: others, paths, keepsLegend: true } : { links: [link] },
  };
}

export function nodeAccount(node, content) {
  const introduction = paragraph(
    node.name !== node.id && `Its id is ${node.id}. `,
    `Routes may ${node.transit ? "" : "not "}pass through it.`,
  );
  return {
    kind: "Node",
    name: node.name,
    content: [introduction, content, linkEntries("Links", node.links)],
    highlight: { links: node.links, nodes: [node] },
  };
}

/** The commodities that start or end at the node. `fares` says in a few words how one fares. */
export function ownTrafficEntries(node, fares) {
  const own = model.commodities.filter(({ source, target }) => source === node || target === node);
  return entries(
    amongListed("Starting or ending here"),
    descending(own, (commodity) => commodity.flow),
    (commodity) => [withEnds(commodity), model.routed && fares(commodity)],
  );
}

/** The same account, with a failure crossed out on the map. */
export const underFailure = (account, failure) => ({
  ...account,
  highlight: { ...account.highlight, ...failedParts(failure) },
});

/** While nothing is chosen. */
export const overviewOf = (...content) => ({ name: "Where to start", content: [content, helpText()], highlight: null });
