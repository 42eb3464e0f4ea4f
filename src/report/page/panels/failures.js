// How every page names a failure, marks it on the map and tells of it.

import { formatNumber, formatRate } from "../format.js";
import { model } from "../model.js";
import { choice, entries, linkEntries, withEnds } from "./details.js";

export const failureTitle = (failure) => failure.title;

/** The verb that follows its title. */
export const fails = ({ parts }) => (parts > 1 ? "both fail" : "fails");

/** What to cross out on the map. */
export const failedParts = (failure) => (failure ? { failed: failure.links, crossed: failure.nodes } : {});

export const failureChoice = (failure) => choice(failure, failureTitle(failure));

/** Opens the commodity as that failure leaves it, at that period. One that the page does not list is only named. */
export function commodityChoice(commodity, failure, period) {
  if (commodity.kind !== "commodity") return commodity.name;
  return withEnds(
    commodity,
    commodity.ways?.has(failure) && (failure || period) ? { kind: "detour", commodity, failure, period } : commodity,
  );
}

/** The commodities that a failure hits, of which the page names only the largest. */
export function hitEntries(title, named, count, failure) {
  const cells = (one) => [
    commodityChoice(one, failure),
    one.kind === "commodity" && formatRate(one.flow ?? one.demand),
  ];
  const extent =
    named.length < count ? `the largest ${formatNumber(named.length)} of ${formatNumber(count)}` : formatNumber(count);
  return entries(`${title}: ${extent}`, named, cells);
}

/** `brief` says in a few words what a failure does. */
export const failureEntries = (title, failures, brief) =>
  entries(title, failures, (one) => [failureChoice(one), brief(one)]);

/** The account ends with the links that are lost, and the map crosses them out. */
export function failureAccount(failure, content, highlight = {}) {
  return {
    kind: failure.parts > 1 ? "Failure of both" : `Failure of ${failure.element}`,
    name: failure.name,
    content: [content, linkEntries(model.routed ? "Links lost, with their intact flow" : "Links lost", failure.links)],
    highlight: { stranded: failure.stranded, ...highlight, ...failedParts(failure) },
  };
}
