// The accounts of what carries load in a simulation: a resource, a link, a node.

import { stepAt } from "../colours.js";
import { element, meter, muted, paragraph, strong } from "../dom.js";
import { counted, formatNumber, formatShare } from "../format.js";
import { hasAllLinks, model, sum } from "../model.js";
import { choice, entries, linkEntries, loadOf, resourceEntries, withEnds } from "../panels/details.js";
import { commodityCount } from "../panels/failure.js";
import { linkIntroduction, nodeAccount, reverseEntries } from "../panels/parts.js";
import { briefEffect } from "./accounts.js";
import { loadSteps, worstScheme } from "./colours.js";
import { failureTitle } from "./listings.js";
import { fullestOf, shareOf } from "./model.js";
import { equalCostPaths } from "./paths.js";

export const atPeriod = (name) => name !== null && ` at ${name}`;

/** What to cross out on the map. */
export const failedParts = (failure) =>
  failure ? { failed: failure.links, crossed: failure.node ? [failure.node] : [] } : {};

/** Where the map crosses out a resource's worst failure, it shows the loads at their worst too. */
const schemeFor = (resource) => (resource?.worstFailure ? worstScheme() : null);

export const failureChoice = (failure) => choice(failure, failureTitle(failure));

/** Opens the commodity as that failure leaves it. One that the page does not list is only named. */
export function commodityChoice(commodity, failure) {
  if (commodity.kind !== "commodity") return commodity.name;
  return withEnds(commodity, failure ? { kind: "detour", commodity, failure } : commodity);
}

/** Whether the commodity keeps off the resource while nothing has failed. False if the page cannot tell. */
function isStranger(commodity, resource) {
  if (commodity.kind !== "commodity" || !hasAllLinks()) return false;
  return !equalCostPaths(commodity, []).shares.some(({ link }) => link.resources.includes(resource));
}

/** `total` is the load that the traffic puts on the resource, after the failure if there is one. */
function contributionEntries(title, traffic, total, resource, failure) {
  if (!traffic)
    return total > 0 && paragraph(muted("To stay quick, this page has the traffic of the fullest resources only."));
  const { count, largest } = traffic;
  const cells = ({ commodity, load }) => [
    [
      commodityChoice(commodity, failure),
      failure && isStranger(commodity, resource) ? muted(" · rerouted here") : null,
    ],
    [formatNumber(load), muted(` · ${formatShare(load / total)}`)],
  ];
  const rest = Math.max(0, total - sum(largest, ({ load }) => load));
  return [
    entries(`${title}: ${commodityCount(count)}`, largest, cells),
    count > largest.length &&
      paragraph(
        muted(
          `${counted(count - largest.length, "more commodity adds", "more commodities add")} ${formatNumber(rest)}.`,
        ),
      ),
  ];
}

function loadCard(title, load, resource, cause = null) {
  const share = shareOf(load, resource);
  const { colour } = stepAt(loadSteps(), share);
  const figures = element("span", {}, loadOf({ ...resource, load, utilisation: share }), " ", meter(share, colour));
  const heading = element("p", { class: "route-figures" }, element("span", {}, title), figures);
  return element("div", { class: "route", style: `border-color: ${colour}` }, heading, cause);
}

/** The resource's load as it is and at its worst, and the traffic behind each. */
function loadsOf(resource) {
  const { load, period, traffic, worstLoad, worstFailure, worstPeriod, worstTraffic } = resource;
  const today = loadCard([strong("As it is"), load > 0 && atPeriod(period)], load, resource);
  if (!worstFailure) {
    const unharmed = model.failures.length > 0 && paragraph("No single failure adds to its load.");
    return [today, unharmed, contributionEntries("Traffic", traffic, load, resource)];
  }
  const cause = paragraph("If ", failureChoice(worstFailure), " fails");
  return [
    today,
    loadCard([strong("At its worst"), atPeriod(worstPeriod)], worstLoad, resource, cause),
    contributionEntries("Traffic in its worst case", worstTraffic, worstLoad, resource, worstFailure),
    traffic && contributionEntries("Traffic as it is", traffic, load, resource),
  ];
}

const ownFailureEntries = (title, { failures }) =>
  entries(title, failures, (one) => [failureChoice(one), briefEffect(one)]);

export function simulatedResourceAccount(resource) {
  const { links, shared, name } = resource;
  if (!shared && links.length === 1) return simulatedLinkAccount(links[0]);
  return {
    kind: shared ? "Technology" : "Capacity of link",
    name,
    content: [loadsOf(resource), linkEntries(`Shared by ${counted(links.length, "link")}`, links)],
    highlight: { links, ...failedParts(resource.worstFailure) },
    scheme: schemeFor(resource),
  };
}

export function simulatedLinkAccount(link) {
  const fullest = fullestOf(link, (resource) => resource.worst);
  const others = link.resources.filter((resource) => resource !== fullest);
  const content = [
    linkIntroduction(link),
    fullest?.shared === true && paragraph("Its fullest resource is ", choice(fullest), ":"),
    fullest ? loadsOf(fullest) : null,
    resourceEntries("Also uses", others),
    reverseEntries(link),
    ownFailureEntries("If it fails", link),
  ];
  return {
    kind: "Link",
    name: link.name,
    content,
    highlight: { links: [link], ...failedParts(fullest?.worstFailure) },
    scheme: schemeFor(fullest),
  };
}

export function simulatedNodeAccount(node) {
  const sends = (commodity) => `sends ${formatNumber(commodity.flow)}`;
  return nodeAccount(node, ownFailureEntries("If it fails", node), sends);
}
