// The accounts of a simulation's commodities, failures and periods, and what the panel says while nothing is chosen.

import { categoryColour, stepAt } from "../colours.js";
import { element, meter, muted, paragraph, present, strong } from "../dom.js";
import { capitalised, counted, formatNumber, formatShare } from "../format.js";
import { descending, greatest, hasAllLinks, model } from "../model.js";
import { breachesOf, delayAgainstBound, rulesOf } from "../panels/commodity.js";
import { choice, entries, linkEntries, loadOf, resourceEntries, withEnds } from "../panels/details.js";
import { commodityCount } from "../panels/failure.js";
import { resourceName } from "../panels/listings.js";
import { helpText } from "../panels/overview.js";
import { loadSteps, periodScheme, worstScheme } from "./colours.js";
import { failureTitle } from "./listings.js";
import {
  atPeriod,
  commodityChoice,
  failedParts,
  failureChoice,
  simulatedLinkAccount,
  simulatedNodeAccount,
  simulatedResourceAccount,
} from "./loads.js";
import { shareOf } from "./model.js";
import { equalCostPaths } from "./paths.js";

function pathCard(paths, commodity) {
  const { shares, delay, hops, count, metric } = paths;
  const links = shares.map(({ link }) => link);
  const late = delay > commodity.maxDelay * (1 + 1e-6);
  const title = `${count === 1 ? "One path" : `${formatNumber(count)} equal-cost paths`} of metric ${formatNumber(metric)}`;
  const colour = categoryColour(0);
  return element(
    "div",
    { class: "route", style: `border-color: ${colour}` },
    element("p", { class: "route-figures" }, strong(title), delayAgainstBound({ delay, late, colour }, commodity)),
    paragraph(count === 1 ? counted(hops, "hop") : `At most ${counted(hops, "hop")}; the delay is that of the slowest`),
    breachesOf(links, hops, commodity),
  );
}

function otherCasesOf(commodity, shown) {
  const { trouble, worstFailure, worstDelay } = commodity;
  const detour = (failure) => choice({ kind: "detour", commodity, failure }, `if ${failureTitle(failure)} fails`);
  if (shown)
    return paragraph(
      "See ",
      choice(commodity, "its paths with nothing failed"),
      ", or the failure of ",
      failureChoice(shown),
      ".",
    );
  const late = trouble?.failure;
  return [
    late
      ? paragraph(
          `${counted(trouble.failureCount, "failure makes", "failures make")} it late: `,
          detour(late),
          `, ${trouble.why}.`,
        )
      : null,
    worstFailure && worstFailure !== late
      ? paragraph(`Its worst delay is ${formatNumber(worstDelay)}, `, detour(worstFailure), ".")
      : null,
  ];
}

/** With nothing failed, or under the failure. */
function simulatedCommodityAccount(commodity, failure) {
  const { source, target, flow, name, trouble } = commodity;
  const paths = hasAllLinks() ? equalCostPaths(commodity, failure?.links ?? []) : null;
  const shares = paths?.shares ?? [];
  const sends = `sends ${model.periods.length > 0 ? "up to " : ""}${formatNumber(flow)}`;
  const content = [
    paragraph("From ", choice(source), " to ", choice(target), ", it ", strong(sends), ".", rulesOf(commodity)),
    paths && pathCard(paths, commodity),
    hasAllLinks() && !paths && element("p", { class: "late" }, "It is cut off: there is no path."),
    !hasAllLinks() &&
      paragraph(
        trouble && !trouble.failure ? `${capitalised(trouble.why)}. ` : null,
        muted("This page lacks some links, so it shows no paths."),
      ),
    otherCasesOf(commodity, failure),
    entries("Links, with the share of its traffic", shares, ({ link, share }) => [
      choice(link),
      [formatShare(share), " ", meter(share, categoryColour(0))],
    ]),
  ];
  const highlight = {
    paths: shares.map(({ link, share }) => ({
      links: [link],
      share,
      colour: categoryColour(0),
      showsShare: share < 1 - 1e-9,
    })),
    nodes: [source, target],
    ...failedParts(failure),
  };
  return { kind: "Commodity", name: failure ? `${name}, if ${failureTitle(failure)} fails` : name, content, highlight };
}

export function briefEffect({ raisesPeak, value, cutOffCount, lateCount }) {
  const effects = present([
    raisesPeak && `peak ${formatShare(value)}`,
    cutOffCount > 0 && `${formatNumber(cutOffCount)} cut off`,
    lateCount > 0 && `${formatNumber(lateCount)} late`,
  ]);
  return effects.join(", ") || "the peak does not rise";
}

function hitEntries(title, named, count, failure) {
  const cells = (one) => [commodityChoice(one, failure), one.kind === "commodity" && formatNumber(one.flow)];
  const extent =
    named.length < count ? `the largest ${formatNumber(named.length)} of ${formatNumber(count)}` : formatNumber(count);
  return entries(`${title}: ${extent}`, named, cells);
}

function simulatedFailureAccount(failure) {
  const { value, period, fullest, cutOffCount, lateCount, stranded } = failure;
  const [before, after] = [formatShare(model.value), formatShare(value)];
  const change =
    before === after ? `stays at ${after}` : `${value > model.value ? "rises" : "falls"} from ${before} to ${after}`;
  const atTheirWorst = descending(
    model.resources.filter((resource) => resource.worstFailure === failure),
    (resource) => resource.worst,
  );
  const content = [
    paragraph(
      "The peak ",
      strong(change),
      atPeriod(period),
      fullest ? [", on ", choice(fullest)] : null,
      ". ",
      cutOffCount + lateCount === 0 && "It cuts nothing off, and makes nothing late.",
      cutOffCount > 0 && ["It ", strong(`cuts off ${commodityCount(cutOffCount)}`), ". "],
      lateCount > 0 && ["It makes ", strong(`${commodityCount(lateCount)} late`), "."],
    ),
    entries("It is the worst case of", atTheirWorst, (resource) => [
      choice(resource, resourceName(resource)),
      [muted(`${formatShare(resource.utilisation)} → `), formatShare(resource.worst)],
    ]),
    hitEntries("Cut off", failure.cutOff, cutOffCount, failure),
    hitEntries("Late", failure.late, lateCount, failure),
    linkEntries("Links lost, with their intact flow", failure.links),
  ];
  const strained = atTheirWorst.flatMap((resource) => resource.links).filter((link) => !failure.links.includes(link));
  const paths = strained.map((link) => {
    const share = greatest(link.resources, (resource) => (resource.worstFailure === failure ? resource.worst : 0));
    return { links: [link], share: Math.min(1, share), colour: stepAt(loadSteps(), share).colour };
  });
  const scheme = worstScheme("In bold, the links whose worst case this is");
  const highlight = { paths, keepsLegend: true, stranded, ...failedParts(failure) };
  return { kind: `Failure of ${failure.element}`, name: failure.name, content, highlight, scheme };
}

function periodAccount(period) {
  const { name, value, best, fullest, loads } = period;
  const loaded = model.resources.filter((resource) => loads[resource.place] > 0);
  const inPeriod = (resource) => ({
    ...resource,
    load: loads[resource.place],
    utilisation: shareOf(loads[resource.place], resource),
  });
  const content = [
    paragraph(
      "Today's routing peaks at ",
      strong(formatShare(value)),
      fullest ? [", on ", choice(fullest)] : null,
      best !== null && [". The best routing would peak at ", strong(formatShare(best))],
      ".",
    ),
    entries(
      "Fullest",
      descending(loaded, (resource) => inPeriod(resource).utilisation),
      (resource) => [choice(resource, resourceName(resource)), loadOf(inPeriod(resource))],
    ),
  ];
  return { kind: "Period", name, content, highlight: null, scheme: loads.length > 0 ? periodScheme(period) : null };
}

function simulationOverview() {
  const fullest = descending(model.resources, (resource) => resource.utilisation).filter(
    (resource) => resource.load > 0,
  );
  const harmful = model.failures.filter((failure) => failure.raisesPeak || failure.cutOffCount + failure.lateCount > 0);
  const always = model.troubled.filter(({ trouble }) => !trouble.failure);
  const content = [
    resourceEntries("Fullest as it is", fullest.slice(0, harmful.length > 0 ? 3 : 6)),
    entries("Worst failures", harmful.slice(0, 3), (failure) => [failureChoice(failure), briefEffect(failure)]),
    entries("Late or cut off", always.slice(0, 3), (commodity) => [withEnds(commodity), commodity.trouble.why]),
    helpText(),
  ];
  return { name: "Where to start", content, highlight: null };
}

export function simulationAccount(item) {
  if (!item) return simulationOverview();
  if (item.kind === "detour") return simulatedCommodityAccount(item.commodity, item.failure);
  const accounts = {
    commodity: simulatedCommodityAccount,
    resource: simulatedResourceAccount,
    link: simulatedLinkAccount,
    node: simulatedNodeAccount,
    failure: simulatedFailureAccount,
    period: periodAccount,
  };
  return accounts[item.kind](item);
}
