// The data of a solution's page, with or without failures. ../../html/solution_page.cpp is the other side.

import { descending, greatest, model, pick, readNetwork, sum } from "../model.js";
import { leavesShortestPaths, readSegments, shareAround } from "./segments.js";

function readRoutes(commodities, links) {
  for (const commodity of commodities) {
    commodity.served = commodity.demand > 0 && commodity.demand < Infinity ? commodity.flow / commodity.demand : null;
    const routes = commodity.routes.map(([flow, delay, late, hops, rows]) => {
      if (!rows) return { flow, delay, late, links: pick(links, hops) };
      const segments = readSegments(rows, links);
      return { flow, delay, late, segments, links: segments.flatMap(({ shares }) => shares.map(({ link }) => link)) };
    });
    commodity.quickest &&= pick(links, commodity.quickest);
    commodity.needsPolicy = routes.some(leavesShortestPaths);
    commodity.routes = descending(routes, (route) => route.flow);
    commodity.delay = routes.length > 0 ? greatest(routes, (route) => route.delay) : null;
  }
}

/** The listed commodities that use any of the links, each with its flow over them, largest first. */
export function trafficOver(links) {
  const wanted = new Set(links);
  const flowOver = ({ links, segments, flow }) => {
    if (!links.some((link) => wanted.has(link))) return 0;
    return segments ? flow * (1 - segments.reduce((share, one) => share * shareAround(one, wanted), 1)) : flow;
  };
  const traffic = model.commodities.map((commodity) => ({ commodity, flow: sum(commodity.routes, flowOver) }));
  return descending(
    traffic.filter(({ flow }) => flow > 0),
    ({ flow }) => flow,
  );
}

export function readSolution(data) {
  const network = readNetwork(data);
  const { resources, links, commodities } = network;
  readRoutes(commodities, links);
  const bottlenecks = data.bottlenecks.map((bottleneck, place) =>
    Object.assign(resources[bottleneck.resource], { bottleneck: { ...bottleneck, rank: place + 1 } }),
  );
  for (const failure of network.failures) failure.harm = failure.weightLost ?? failure.harm;
  return {
    maxRoutes: null,
    segments: null,
    study: null,
    ...network,
    totals: { ...data.totals, policies: data.policies, short: data.shortCount, technologies: data.technologyCount },
    routed: data.value !== null,
    bottlenecks,
    short: commodities.filter((commodity) => commodity.why !== null),
    policies: descending(
      commodities.filter((commodity) => commodity.needsPolicy),
      (commodity) => commodity.flow,
    ),
  };
}
