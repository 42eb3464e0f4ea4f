// The accounts of the network's parts under a solution, and what the panel says while nothing is chosen.

import { muted, paragraph, strong } from "../dom.js";
import { capitalised, counted, formatChange, formatNumber, formatRate, formatShare } from "../format.js";
import { descending, model, resourceName } from "../model.js";
import { choice, entries, loadOf, resourceEntries, withEnds } from "../panels/details.js";
import { failureEntries } from "../panels/failures.js";
import {
  linkAccount,
  nodeAccount,
  overviewOf,
  ownTrafficEntries,
  resourceAccount,
  reverseEntries,
} from "../panels/parts.js";
import { commodityAccount, gets, trafficEntries } from "./commodity.js";
import { briefHarm, solvedFailureAccount } from "./failure.js";
import { trafficOver } from "./model.js";
import { largestPolicies } from "./segments.js";

/** What upgrading a bottleneck is worth, as a clause. */
function worthOf({ bottleneck: { gain, level, price }, isAirtime }) {
  if (level !== null)
    return `holds ${model.servesClients ? "each client" : "flow / weight"} down to ${formatRate(level)}${model.maxRoutes ? " on these routes" : ""}`;
  if (gain === null) return `has a price of ${formatNumber(price)}`;
  const verbs = { throughput: "gain", cost: "save", congestion: "lower the peak by" };
  const verb = model.status === "optimal" ? verbs[model.objective] : "move the bound by";
  return `${isAirtime ? "a tenth of a channel more" : model.step} here would ${verb} at most ${formatChange(gain)}`;
}

function worstFailures() {
  const worst = model.failures.filter((failure) => failure.harmful).slice(0, 6);
  return failureEntries("Worst failures", worst, briefHarm);
}

function firstUpgrades() {
  const infeasible = model.status === "infeasible";
  const cells = (resource) => [
    choice(resource, resourceName(resource)),
    infeasible ? loadOf(resource) : worthOf(resource),
  ];
  if (infeasible) return entries("Too small together", model.bottlenecks, cells);
  if (model.bottlenecks.length === 0 && model.status === "optimal") {
    const fullest = descending(model.resources, (resource) => resource.utilisation).slice(0, 5);
    return [paragraph("No capacity stands in the way of a better result."), resourceEntries("Fullest", fullest)];
  }
  return entries("What to upgrade first", model.bottlenecks.slice(0, 3), cells);
}

function worstServed() {
  const weightOf = ({ weight }) =>
    model.servesClients ? ` for ${counted(weight, "client")}` : ` at weight ${formatNumber(weight)}`;
  const cells = (commodity) => [
    withEnds(commodity),
    model.routed ? [gets(commodity), commodity.weight !== 1 && muted(weightOf(commodity))] : commodity.why,
  ];
  const hasRoutes = (commodity) => commodity.routes.length > 0;
  // A mesh map always has islands, which would otherwise fill the list.
  const listed = model.servesClients && model.short.some(hasRoutes) ? model.short.filter(hasRoutes) : model.short;
  return entries(model.routed ? "Worst served" : "At fault", listed.slice(0, 3), cells);
}

function solvedResourceAccount(resource) {
  const { bottleneck, links } = resource;
  const rank = bottleneck && `Bottleneck ${bottleneck.rank} of ${formatNumber(model.totals.bottlenecks)}`;
  // Fair prices leave out a commodity without a path, which opening this may connect. With segments, opening it
  // changes the shortest paths, of which prices say nothing.
  const mayGain = resource.capacity === 0 && (model.objective === "fair" || model.segments !== null);
  const content = [
    paragraph(
      model.routed && "Load ",
      strong(model.routed ? loadOf(resource) : capitalised(loadOf(resource))),
      model.hasToday && `; today it is at ${formatShare(resource.before)}`,
      ". ",
      bottleneck
        ? `${rank}: ${worthOf(resource)}.`
        : model.status === "optimal" && !mayGain && "It has no price, so more of it alone gains nothing.",
    ),
  ];
  return resourceAccount(resource, content, trafficEntries("Traffic", trafficOver(links)));
}

const ifItFails = ({ failures }) => failureEntries("If it fails", failures, briefHarm);

export const solutionAccounts = {
  overview: () => overviewOf(worstFailures() ?? [largestPolicies(), firstUpgrades(), worstServed()]),
  commodity: commodityAccount,
  failure: solvedFailureAccount,
  resource: solvedResourceAccount,
  link: (link) =>
    linkAccount(link, [
      ifItFails(link),
      resourceEntries("Uses", link.resources),
      reverseEntries(link),
      trafficEntries("Traffic", trafficOver([link])),
    ]),
  node: (node) => nodeAccount(node, [ifItFails(node), ownTrafficEntries(node, gets)]),
};
