// The accounts of what carries load in a simulation: a resource or a link.

import { utilisationColour } from "../colours.js";
import { element, meter, muted, paragraph, present, strong } from "../dom.js";
import { commodityCount, counted, formatNumber, formatRate, formatShare } from "../format.js";
import { descending, model, sum } from "../model.js";
import { choice, entries, loadOf, resourceEntries } from "../panels/details.js";
import { commodityChoice, fails, failureChoice, failureEntries } from "../panels/failures.js";
import { linkAccount, resourceAccount, reverseEntries, underFailure } from "../panels/parts.js";
import { card } from "../panels/routes.js";
import { changeScheme, worstScheme } from "./colours.js";
import { wayAt } from "./model.js";

export const atPeriod = (name) => model.periods.length > 0 && ` at ${name}`;

/** The commodities that put `total` on the resource in one scenario. */
function contributionEntries(title, resource, traffic, total, failure, periodName) {
  if (traffic === null) {
    return total > 0 && paragraph(muted("To stay quick, this page has the traffic of the fullest resources only."));
  }
  const { count, largest } = traffic;
  const formatLoad = (load) => (resource.isAirtime ? `${formatShare(load)} of a channel` : formatRate(load));
  const period = model.periods.find(({ name }) => name === periodName);
  const isRerouted = ({ ways }) =>
    failure !== undefined &&
    ways?.has(undefined) === true &&
    !wayAt(ways.get(undefined), period).shares.some(({ link }) => link.resources.includes(resource));
  const cells = ({ commodity, load }) => [
    [commodityChoice(commodity, failure, period), isRerouted(commodity) && muted(" · rerouted here")],
    [formatLoad(load), muted(` · ${formatShare(load / total)}`)],
  ];
  const rest = Math.max(0, total - sum(largest, ({ load }) => load));
  const others = counted(count - largest.length, "more commodity adds", "more commodities add");
  return [
    entries(`${title}: ${commodityCount(count)}`, largest, cells),
    count > largest.length && paragraph(muted(`${others} ${formatLoad(rest)}.`)),
  ];
}

function loadCard(title, utilisation, { capacity, isAirtime }, cause = null, amount = utilisation * capacity) {
  const colour = utilisationColour(utilisation);
  const load = loadOf({ load: amount, capacity, utilisation, isAirtime });
  return card(colour, title, element("span", {}, load, " ", meter(utilisation, colour)), cause);
}

function cardsOfBefore({ before, worstBefore, capacityBefore, isAirtime }) {
  if (before === null || capacityBefore === null) return null;
  const former = { capacity: capacityBefore, isAirtime };
  return [
    loadCard(strong("Before"), before, former),
    worstBefore > before && loadCard(strong("Before, at its worst"), worstBefore, former),
  ];
}

/** The resource's load as it is and at its worst, and the traffic behind each. */
function loadsOf(resource) {
  const { only, utilisation, load, period, worst, worstLoad, worstFailure, worstPeriod } = resource;
  if (only === "before") return cardsOfBefore(resource);
  const intact = [
    cardsOfBefore(resource),
    loadCard(
      [strong(model.hasBefore ? "After" : "As it is"), load > 0 && atPeriod(period)],
      utilisation,
      resource,
      null,
      load,
    ),
  ];
  const traffic = (title) => contributionEntries(title, resource, resource.traffic, load, undefined, period);
  if (!worstFailure) {
    return [intact, model.failures.length > 0 && paragraph("No failure adds to its load."), traffic("Traffic")];
  }
  const cause = paragraph("If ", failureChoice(worstFailure), ` ${fails(worstFailure)}`);
  return [
    intact,
    loadCard([strong("At its worst"), atPeriod(worstPeriod)], worst, resource, cause, worstLoad),
    contributionEntries(
      "Traffic in its worst case",
      resource,
      resource.worstTraffic,
      worstLoad,
      worstFailure,
      worstPeriod,
    ),
    resource.traffic !== null && traffic("Traffic as it is"),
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

export function ifItFails({ failures }) {
  const ofSize = (parts) => failures.filter((failure) => failure.parts === parts);
  return [
    failureEntries("If it fails", ofSize(1), briefEffect),
    failureEntries("If it fails with another, worst first", ofSize(2), briefEffect),
  ];
}

/** Where the map crosses out a resource's worst failure, it shows the loads at their worst too. */
function atItsWorst(account, resource) {
  if (!resource?.worstFailure) return account;
  return { ...underFailure(account, resource.worstFailure), scheme: worstScheme() };
}

export function simulatedResourceAccount(resource) {
  if (resource.type === "link" && resource.links.length === 1) return simulatedLinkAccount(resource.links[0]);
  return atItsWorst(resourceAccount(resource, loadsOf(resource)), resource);
}

export function simulatedLinkAccount(link) {
  const limited = link.resources.filter((resource) => resource.capacity < Infinity);
  const [fullest] = descending(limited, (resource) => resource.worst);
  const others = link.resources.filter((resource) => resource !== fullest);
  const content = [
    fullest !== undefined && fullest.type !== "link" && paragraph("Its fullest resource is ", choice(fullest), ":"),
    fullest ? loadsOf(fullest) : null,
    resourceEntries("Also uses", others),
    reverseEntries(link),
    ifItFails(link),
  ];
  const account = linkAccount(link, content);
  // The scheme of the version that lacks it would hide it.
  return link.only ? { ...account, scheme: changeScheme() } : atItsWorst(account, fullest);
}
