// The data of a simulation's page. ../../html/simulation_data.h is the other side.

import { descending, listedOrNamed, readCommodities, readLinks, readNodes, readResources, unpack } from "../model.js";

export const shareOf = (load, { capacity }) => (capacity > 0 ? load / capacity : 0);

/** The link's fullest resource that has a limit, by the given measure. */
export const fullestOf = (link, utilisation) =>
  descending(
    link.resources.filter((resource) => resource.capacity < Infinity),
    utilisation,
  )[0];

function readSimulatedFailures(data, { nodes, links, resources, commodities }) {
  const failures = unpack(data.simulation.failures, "failure");
  for (const [place, failure] of failures.entries()) {
    Object.assign(failure, {
      rank: place + 1,
      node: nodes[failure.node],
      links: failure.links.map((index) => links[index]),
      fullest: resources[failure.fullest],
      cutOff: failure.cutOff.map((one) => listedOrNamed(one, commodities)),
      late: failure.late.map((one) => listedOrNamed(one, commodities)),
      stranded: failure.stranded.map((index) => nodes[index]),
    });
    for (const lost of failure.node ? [failure.node] : failure.links) lost.failures.push(failure);
  }
  return failures;
}

function readTraffic(traffic, commodities) {
  if (!traffic) return null;
  const [count, largest] = traffic;
  return { count, largest: largest.map(([one, load]) => ({ commodity: listedOrNamed(one, commodities), load })) };
}

function readPeriods(data, resources) {
  const periods = unpack(data.simulation.periods, "period");
  for (const period of periods) period.fullest = resources[period.fullest];
  return periods;
}

function readTroubles(data, commodities, failures) {
  return unpack(data.simulation.troubles, "trouble").map(({ commodity, failure, failureCount, why }) =>
    Object.assign(commodities[commodity], { trouble: { failure: failures[failure], failureCount, why } }),
  );
}

export function readSimulation(data) {
  const nodes = readNodes(data);
  const resources = readResources(data);
  for (const [place, resource] of resources.entries()) {
    const [utilisation, worst] = [resource.load, resource.worstLoad].map((load) => shareOf(load, resource));
    Object.assign(resource, { place, utilisation, worst });
  }
  const links = readLinks(data, nodes, resources);
  for (const [place, link] of links.entries()) {
    link.metricInUse = Number(data.simulation.metrics[place]);
    link.worst = fullestOf(link, (resource) => resource.worst)?.worst ?? null;
  }
  for (const part of [...nodes, ...links]) part.failures = [];
  const commodities = readCommodities(data, nodes);
  const failures = readSimulatedFailures(data, { nodes, links, resources, commodities });
  for (const one of [...resources, ...commodities]) one.worstFailure = failures[one.worstFailure];
  for (const resource of resources) {
    resource.traffic = readTraffic(resource.traffic, commodities);
    resource.worstTraffic = readTraffic(resource.worstTraffic, commodities);
  }
  return {
    ...data,
    routed: true,
    nodes,
    resources,
    technologies: resources.filter((resource) => resource.shared),
    links,
    commodities,
    failures,
    periods: readPeriods(data, resources),
    troubled: readTroubles(data, commodities, failures),
  };
}
