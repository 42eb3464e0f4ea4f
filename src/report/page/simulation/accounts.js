// The accounts of a simulation's commodities, failures and periods, and what the panel says while nothing is chosen.

import { categoryColour, utilisationColour } from "../colours.js";
import { element, meter, muted, paragraph, strong } from "../dom.js";
import { capitalised, commodityCount, counted, formatNumber, formatRate, formatShare } from "../format.js";
import { descending, greatest, model, resourceName, worstFirst } from "../model.js";
import { choice, entries, loadOf, resourceEntries, withEnds } from "../panels/details.js";
import { fails, failureAccount, failureChoice, failureEntries, failureTitle, hitEntries } from "../panels/failures.js";
import { nodeAccount, overviewOf, ownTrafficEntries, underFailure } from "../panels/parts.js";
import { card, delayAgainstBound, fromTo, pathsOfShares, rulesOf } from "../panels/routes.js";
import { periodScheme, worstScheme } from "./colours.js";
import { changedResources } from "./listings.js";
import { atPeriod, briefEffect, ifItFails, simulatedLinkAccount, simulatedResourceAccount } from "./loads.js";
import { wayAt } from "./model.js";

function otherCasesOf(commodity, shown) {
  const { trouble, worstFailure, worstDelay } = commodity;
  const detour = (failure) =>
    choice({ kind: "detour", commodity, failure }, `if ${failureTitle(failure)} ${fails(failure)}`);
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

function wayCard({ shares, delay, late, fallsBack }, commodity) {
  if (shares.length === 0) return element("p", { class: "late" }, "It is cut off: there is no path.");
  const colour = categoryColour(0);
  const splits = shares.some(({ share }) => share < 1);
  const title = splits
    ? `Split over ${counted(shares.length, "link")}`
    : `One path of ${counted(shares.length, "hop")}`;
  const figures = delayAgainstBound({ delay, late, colour }, commodity);
  return card(
    colour,
    strong(title),
    figures,
    splits && paragraph("The delay is that of the slowest path."),
    fallsBack && paragraph("Its own route cannot be followed, so it takes the shortest paths."),
  );
}

/** Where its paths change with the time, each change can be chosen. */
function otherTimesOf(commodity, failure, ways, shown) {
  const from = (way) => {
    const text = `from ${way.period}`;
    return [
      way === ways[0] ? "" : ", ",
      way === shown ? strong(text) : choice({ kind: "detour", commodity, failure, period: way }, text),
    ];
  };
  return ways.length > 1 && paragraph("Its paths change with the time: ", ways.map(from), ".");
}

/** With nothing failed, or under the failure. */
function simulatedCommodityAccount(commodity, failure, period) {
  const { source, target, flow, name, policy, trouble } = commodity;
  const ways = commodity.ways.get(failure) ?? [];
  const way = wayAt(ways, period);
  const shares = way?.shares ?? [];
  const sends = `sends ${model.periods.length > 0 ? "up to " : ""}${formatRate(flow)}`;
  const content = [
    paragraph(fromTo(commodity), ", it ", strong(sends), ".", rulesOf(commodity)),
    policy ? paragraph("It is steered ", strong(policy), ".") : null,
    otherTimesOf(commodity, failure, ways, way),
    way ? wayCard(way, commodity) : paragraph(muted("To stay quick, this page leaves out its paths.")),
    trouble && trouble.failure === failure ? element("p", { class: "late" }, `${capitalised(trouble.why)}.`) : null,
    otherCasesOf(commodity, failure),
    entries("Links, with the share of its traffic", shares, ({ link, share }) => [
      choice(link),
      [formatShare(share), " ", meter(share, categoryColour(0))],
    ]),
  ];
  const waypoints = way?.waypoints ?? [];
  const highlight = {
    paths: pathsOfShares(shares, categoryColour(0)),
    nodes: [source, target, ...waypoints],
    waypoints,
  };
  const title = failure ? `${name}, if ${failureTitle(failure)} ${fails(failure)}` : name;
  return underFailure({ kind: "Commodity", name: title, content, highlight }, failure);
}

function simulatedFailureAccount(failure) {
  const { value, period, fullest, cutOffCount, lateCount } = failure;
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
      model.hasBefore &&
        failure.before !== null &&
        `In the version before, it peaks at ${formatShare(failure.before)}. `,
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
  ];
  const strained = atTheirWorst.flatMap((resource) => resource.links).filter((link) => !failure.links.includes(link));
  const paths = strained.map((link) => {
    const share = greatest(link.resources, (resource) => (resource.worstFailure === failure ? resource.worst : 0));
    return { links: [link], share: Math.min(1, share), colour: utilisationColour(share) };
  });
  const scheme = worstScheme("In bold, the links whose worst case this is");
  return { ...failureAccount(failure, content, { paths, keepsLegend: true }), scheme };
}

function periodAccount(period) {
  const { name, value, best, fullest, utilisations, down } = period;
  const utilisationOf = (resource) => utilisations[resource.place];
  const loaded = descending(model.resources.filter(utilisationOf), utilisationOf);
  const content = [
    paragraph(
      "The routing peaks at ",
      strong(formatShare(value)),
      fullest ? [", on ", choice(fullest)] : null,
      best !== null && [". The best routing would peak at ", strong(formatShare(best))],
      ".",
    ),
    entries("Planned outages", down, (link) => [withEnds(link)]),
    entries("Fullest", loaded, (resource) => {
      const [capacity, utilisation] = [resource.capacity, utilisationOf(resource)];
      return [
        choice(resource, resourceName(resource)),
        loadOf({ load: utilisation * capacity, capacity, utilisation }),
      ];
    }),
  ];
  const highlight =
    down.length > 0 ? { links: model.links.filter((link) => !down.includes(link)), failed: down } : null;
  return { kind: "Period", name, content, highlight, scheme: utilisations.length > 0 ? periodScheme(period) : null };
}

function changeEntries() {
  const move = (before, after) => [muted(`${formatShare(before)} → `), formatShare(after)];
  const largest = changedResources()
    .filter(({ only }) => !only)
    .slice(0, 4);
  return entries("Largest changes", largest, (one) => [
    choice(one, resourceName(one)),
    [
      move(one.before, one.utilisation),
      model.failures.length > 0 && [muted("; at worst "), move(one.worstBefore, one.worst)],
    ],
  ]);
}

function simulationOverview() {
  const loaded = model.resources.filter((resource) => resource.load > 0);
  const fullest = descending(loaded, (resource) => resource.utilisation);
  const harmful = worstFirst(model.failures).filter(
    (failure) => failure.raisesPeak || failure.cutOffCount + failure.lateCount > 0,
  );
  const always = model.troubled.filter(({ trouble }) => !trouble.failure);
  return overviewOf(
    model.hasBefore && changeEntries(),
    resourceEntries(
      model.hasBefore ? "Fullest after" : "Fullest as it is",
      fullest.slice(0, harmful.length > 0 ? 3 : 6),
    ),
    failureEntries("Worst failures", harmful.slice(0, 3), briefEffect),
    entries("Late or cut off", always.slice(0, 3), (commodity) => [withEnds(commodity), commodity.trouble.why]),
  );
}

export const simulationAccounts = {
  overview: simulationOverview,
  commodity: (commodity) => simulatedCommodityAccount(commodity),
  detour: ({ commodity, failure, period }) => simulatedCommodityAccount(commodity, failure, period),
  resource: simulatedResourceAccount,
  link: simulatedLinkAccount,
  node: (node) =>
    nodeAccount(node, [ifItFails(node), ownTrafficEntries(node, (commodity) => `sends ${formatRate(commodity.flow)}`)]),
  failure: simulatedFailureAccount,
  period: periodAccount,
};
