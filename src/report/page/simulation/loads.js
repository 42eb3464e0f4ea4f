// The accounts of what carries load in a simulation: a resource or a link.

import { utilisationColour } from "../colours.js";
import { element, meter, muted, paragraph, present, strong } from "../dom.js";
import { commodityCount, counted, formatNumber, formatRate, formatShare } from "../format.js";
import { descending, model, sum } from "../model.js";
import { choice, entries, loadOf, resourceEntries } from "../panels/details.js";
import { commodityChoice, failureChoice, failureEntries } from "../panels/failures.js";
import { linkAccount, resourceAccount, reverseEntries, underFailure } from "../panels/parts.js";
import { card } from "../panels/routes.js";
import { changeScheme, worstScheme } from "./colours.js";

export const atPeriod = (name) => name !== null && ` at ${name}`;

/** `traffic` holds the largest of `count` commodities, which put `total` on the resource. */
function contributionEntries(title, traffic, count, total, failure) {
  if (count === null) {
    return total > 0 && paragraph(muted("To stay quick, this page has the traffic of the fullest resources only."));
  }
  const cells = ({ commodity, load, rerouted }) => [
    [commodityChoice(commodity, failure), rerouted && muted(" · rerouted here")],
    [formatRate(load), muted(` · ${formatShare(load / total)}`)],
  ];
  const rest = Math.max(0, total - sum(traffic, ({ load }) => load));
  const others = counted(count - traffic.length, "more commodity adds", "more commodities add");
  return [
    entries(`${title}: ${commodityCount(count)}`, traffic, cells),
    count > traffic.length && paragraph(muted(`${others} ${formatRate(rest)}.`)),
  ];
}

function loadCard(title, utilisation, capacity, cause = null) {
  const colour = utilisationColour(utilisation);
  const load = loadOf({ load: utilisation * capacity, capacity, utilisation });
  return card(colour, title, element("span", {}, load, " ", meter(utilisation, colour)), cause);
}

function cardsOfBefore({ before, worstBefore, capacityBefore }) {
  if (before === null) return null;
  return [
    loadCard(strong("Before"), before, capacityBefore),
    worstBefore > before && loadCard(strong("Before, at its worst"), worstBefore, capacityBefore),
  ];
}

/** The resource's load as it is and at its worst, and the traffic behind each. */
function loadsOf(resource) {
  const { only, capacity, utilisation, load, period, worst, worstLoad, worstFailure, worstPeriod } = resource;
  if (only === "before") return cardsOfBefore(resource);
  const intact = [
    cardsOfBefore(resource),
    loadCard([strong(model.hasBefore ? "After" : "As it is"), load > 0 && atPeriod(period)], utilisation, capacity),
  ];
  const traffic = (title) => contributionEntries(title, resource.traffic, resource.users, load);
  if (!worstFailure) {
    return [intact, model.failures.length > 0 && paragraph("No failure adds to its load."), traffic("Traffic")];
  }
  const cause = paragraph("If ", failureChoice(worstFailure), " fails");
  return [
    intact,
    loadCard([strong("At its worst"), atPeriod(worstPeriod)], worst, capacity, cause),
    contributionEntries(
      "Traffic in its worst case",
      resource.worstTraffic,
      resource.worstUsers,
      worstLoad,
      worstFailure,
    ),
    resource.users !== null && traffic("Traffic as it is"),
  ];
}

export function briefEffect({ raisesPeak, value, cutOffCount, lateCount }) {
  const effects = present([
    raisesPeak && `peak ${formatShare(value)}`,
    cutOffCount > 0 && `${formatNumber(cutOffCount)} cut off`,
    lateCount > 0 && `${formatNumber(lateCount)} late`,
  ]);
  return effects.join(", ") || "the peak does not rise";
}

/** Where the map crosses out a resource's worst failure, it shows the loads at their worst too. */
function atItsWorst(account, resource) {
  if (!resource?.worstFailure) return account;
  return { ...underFailure(account, resource.worstFailure), scheme: worstScheme() };
}

export function simulatedResourceAccount(resource) {
  if (!resource.shared && resource.links.length === 1) return simulatedLinkAccount(resource.links[0]);
  return atItsWorst(resourceAccount(resource, loadsOf(resource)), resource);
}

export function simulatedLinkAccount(link) {
  const limited = link.resources.filter((resource) => resource.capacity < Infinity);
  const [fullest] = descending(limited, (resource) => resource.worst);
  const others = link.resources.filter((resource) => resource !== fullest);
  const content = [
    fullest?.shared === true && paragraph("Its fullest resource is ", choice(fullest), ":"),
    fullest ? loadsOf(fullest) : null,
    resourceEntries("Also uses", others),
    reverseEntries(link),
    failureEntries("If it fails", link.failures, briefEffect),
  ];
  const account = linkAccount(link, content);
  // The scheme of the version that lacks it would hide it.
  return link.only ? { ...account, scheme: changeScheme() } : atItsWorst(account, fullest);
}
