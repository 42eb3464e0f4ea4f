// The data of a simulation's page. ../../html/simulation_data.cpp is the other side.
//
// A way is where a commodity's traffic goes, with nothing failed or under one failure. The page has only some of them.

import { listedOrNamed, pick, readNetwork, unpack } from "../model.js";

function readTraffic(data, { resources, commodities }) {
  for (const resource of resources) Object.assign(resource, { traffic: [], worstTraffic: [] });
  for (const { resource, atWorst, commodity, ...rest } of unpack(data.traffic)) {
    const list = resources[resource][atWorst ? "worstTraffic" : "traffic"];
    list.push({ commodity: listedOrNamed(commodity, commodities), ...rest });
  }
}

function readWays(data, { links, commodities, failures }) {
  for (const commodity of commodities) commodity.ways = new Map();
  for (const way of unpack(data.ways)) {
    const shares = way.links.map((place, hop) => ({ link: links[place], share: way.shares[hop] ?? 1 }));
    commodities[way.commodity].ways.set(failures[way.failure], { ...way, shares });
  }
}

export function readSimulation(data) {
  const network = readNetwork(data);
  const { resources, commodities, failures } = network;
  readTraffic(data, network);
  readWays(data, network);
  const periods = unpack(data.periods, "period");
  for (const period of periods) period.down = pick(network.links, period.down);
  for (const one of [...failures, ...periods]) one.fullest = resources[one.fullest];
  for (const one of [...resources, ...commodities]) one.worstFailure = failures[one.worstFailure];
  for (const failure of failures) failure.late = failure.late.map((one) => listedOrNamed(one, commodities));
  const troubled = unpack(data.troubles).map(({ commodity, failure, ...rest }) =>
    Object.assign(commodities[commodity], { trouble: { failure: failures[failure], ...rest } }),
  );
  return { ...network, routed: true, periods, troubled };
}
