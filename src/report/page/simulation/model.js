// The data of a simulation's page. ../../html/simulation_page.cpp is the other side.
//
// A way is where a commodity's traffic goes from one period on, with nothing failed or under one failure. The page has
// only some of them.

import { listedOrNamed, pick, readNetwork, readShares } from "../model.js";

function readWays({ ways, nodes, links, commodities, failures }) {
  const readWay = ([period, position, [shares, delay, late, fallsBack, waypoints]]) => ({
    period,
    position,
    delay,
    late,
    fallsBack,
    shares: readShares(shares, links),
    waypoints: pick(nodes, waypoints),
  });
  for (const commodity of commodities) commodity.ways = new Map();
  for (const [commodity, failure, stretches] of ways) {
    commodities[commodity].ways.set(failures[failure], stretches.map(readWay));
  }
}

/** The `largest` of the `count` commodities that load a resource. Null if the page has no room for them. */
function readTraffic(traffic, commodities) {
  if (!traffic) return null;
  const [count, largest] = traffic;
  return { count, largest: largest.map(([one, load]) => ({ commodity: listedOrNamed(one, commodities), load })) };
}

/** The way at the period of that name. Without one, the way that tells most. */
export function wayAt(ways, period) {
  if (period) return ways.findLast((way) => way.position <= period.position);
  return (
    ways.find((way) => way.late || way.shares.length === 0) ?? ways.find((way) => way.waypoints.length > 0) ?? ways[0]
  );
}

export function readSimulation(data) {
  const network = readNetwork(data);
  const { resources, links, commodities, failures, periods } = network;
  readWays(network);
  for (const resource of resources) {
    for (const key of ["traffic", "worstTraffic"]) resource[key] = readTraffic(resource[key], commodities);
  }
  for (const period of periods) Object.assign(period, { name: period.period, down: pick(links, period.down) });
  for (const one of [...failures, ...periods]) one.fullest = resources[one.fullest];
  for (const one of [...resources, ...commodities]) one.worstFailure = failures[one.worstFailure];
  for (const failure of failures) failure.late = failure.late.map((one) => listedOrNamed(one, commodities));
  const troubled = network.troubles.map(({ commodity, failure, ...rest }) =>
    Object.assign(commodities[commodity], { trouble: { failure: failures[failure], ...rest } }),
  );
  return { ...network, routed: true, hasBefore: "valueBefore" in data, troubled };
}
