// The data of the page, with indices turned into references. ../html/page_data.h is the other side.

import { endsOf } from "./format.js";
import { leavesShortestPaths, readSegments, shareAround } from "./segments.js";

export let model;

export function setModel(read) {
  model = read;
}

export const sum = (items, amount) => items.reduce((total, item) => total + amount(item), 0);
export const greatest = (items, amount) => items.reduce((most, item) => Math.max(most, amount(item)), 0);
export const descending = (items, amount) => [...items].sort((one, other) => amount(other) - amount(one));
export const distinct = (items) => [...new Set(items)];

export const touchesAll = (node, links) => links.every((link) => link.source === node || link.target === node);

export const hasAllLinks = () => model.links.length === model.totals.links;

export function unpack({ keys, rows }, kind) {
  return rows.map((row) => {
    const item = { kind };
    for (const [column, key] of keys.entries()) item[key] = row[column];
    return item;
  });
}

/** A commodity comes as its place on the page, or if it has none as its name. */
export const listedOrNamed = (one, commodities) => (typeof one === "number" ? commodities[one] : { name: one });

export const readNodes = (data) => unpack(data.map.nodes, "node").map((node) => Object.assign(node, { links: [] }));

export function readResources(data) {
  return unpack(data.resources, "resource").map((resource) =>
    Object.assign(resource, { capacity: resource.capacity ?? Infinity, links: [], bottleneck: null }),
  );
}

function readBottlenecks(data, resources) {
  return unpack(data.bottlenecks.ranked, "bottleneck").map((bottleneck, place) =>
    Object.assign(resources[bottleneck.resource], { bottleneck: { ...bottleneck, rank: place + 1 } }),
  );
}

export function readLinks(data, nodes, resources) {
  const links = unpack(data.links, "link");
  for (const link of links) {
    link.source = nodes[link.source];
    link.target = nodes[link.target];
    link.name ??= endsOf(link);
    link.resources = descending(
      link.resources.map((index) => resources[index]),
      (resource) => resource.utilisation,
    );
    link.technologies = link.resources.filter((resource) => resource.shared);
    link.usable = link.resources.every((resource) => resource.capacity > 0);
    link.utilisation = link.resources.find((resource) => resource.capacity < Infinity)?.utilisation ?? null;
    for (const owner of [link.source, link.target, ...link.resources]) owner.links.push(link);
    for (const resource of link.resources) resource.name ??= link.name;
  }
  return links;
}

export function readCommodities(data, nodes) {
  const commodities = unpack(data.commodities, "commodity");
  for (const commodity of commodities) {
    commodity.source = nodes[commodity.source];
    commodity.target = nodes[commodity.target];
    commodity.name ??= endsOf(commodity);
    commodity.maxDelay ??= Infinity;
    commodity.maxHops = commodity.rules?.maxHops ?? Infinity;
    commodity.avoid = commodity.rules?.avoid ?? [];
  }
  return commodities;
}

function readRoutes(commodities, links) {
  for (const commodity of commodities) {
    commodity.demand ??= Infinity;
    commodity.served = commodity.demand > 0 && commodity.demand < Infinity ? commodity.flow / commodity.demand : null;
    const routes = commodity.routes.map(([flow, delay, late, hops, rows]) => {
      if (!rows) return { flow, delay, late, links: hops.map((index) => links[index]) };
      const segments = readSegments(rows, links);
      return { flow, delay, late, segments, links: segments.flatMap(({ shares }) => shares.map(({ link }) => link)) };
    });
    commodity.needsPolicy = routes.some(leavesShortestPaths);
    commodity.routes = descending(routes, (route) => route.flow);
    commodity.delay = routes.length > 0 ? greatest(routes, (route) => route.delay) : null;
  }
}

function readFailures(study, nodes, links, commodities) {
  const nodesById = new Map(nodes.map((node) => [node.id, node]));
  const failures = unpack(study.failures, "failure");
  failures.forEach((failure, place) => {
    failure.rank = place + 1;
    failure.links = failure.links.map((index) => links[index]);
    failure.stranded = failure.stranded.map((index) => nodes[index]);
    failure.node = failure.element === "node" ? nodesById.get(failure.id) : undefined;
    failure.cutOff = failure.cutOff.map((one) => listedOrNamed(one, commodities));
    // The worst comes first, and stays.
    for (const lost of failure.node ? [failure.node] : failure.links) lost.failure ??= failure;
  });
  return failures;
}

/** How full each link would be if all traffic took its shortest paths. */
function readToday(utilisations, resources, links) {
  for (const [place, resource] of resources.entries()) resource.today = utilisations[place];
  for (const link of links) {
    link.today = link.utilisation === null ? null : greatest(link.resources, (resource) => resource.today);
  }
}

export function readSolution(data) {
  const nodes = readNodes(data);
  const resources = readResources(data);
  const links = readLinks(data, nodes, resources);
  const commodities = readCommodities(data, nodes);
  readRoutes(commodities, links);
  if (data.limits.today) readToday(data.limits.today, resources, links);
  return {
    ...data,
    routed: data.value !== null,
    totals: { ...data.totals, bottlenecks: data.bottlenecks.total },
    priceMeaning: data.bottlenecks.meaning,
    nodes,
    resources,
    bottlenecks: readBottlenecks(data, resources),
    technologies: resources.filter((resource) => resource.shared),
    links,
    commodities,
    short: commodities.filter((commodity) => commodity.why !== null),
    policies: descending(
      commodities.filter((commodity) => commodity.needsPolicy),
      (commodity) => commodity.flow,
    ),
    failures: data.study ? readFailures(data.study, nodes, links, commodities) : [],
  };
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

/** Those of the names that the commodity avoids which any of the links bears. */
export function avoidedOn(links, { avoid }) {
  const namesOf = (link) => [
    link.tags,
    link.risks,
    [link.source, link.target, ...link.technologies].map(({ id }) => id),
  ];
  const borne = new Set(links.map(namesOf).flat(2));
  return avoid.filter((name) => borne.has(name));
}

/** The links of the commodity's path of least delay, or null if it has none or the page may lack it. */
export function quickestPath({ source, target }) {
  if (!hasAllLinks()) return null;
  const reached = new Map([[source, { delay: 0 }]]);
  const open = new Set([source]);
  for (const node of open) {
    open.delete(node);
    if (node !== source && !node.transit) continue;
    for (const link of node.links) {
      const delay = reached.get(node).delay + link.delay;
      if (link.source !== node || !link.usable || delay >= (reached.get(link.target)?.delay ?? Infinity)) continue;
      reached.set(link.target, { delay, link });
      open.add(link.target);
    }
  }
  if (!reached.has(target)) return null;
  const path = [];
  for (let node = target; node !== source; node = path.at(-1).source) path.push(reached.get(node).link);
  return path.reverse();
}
