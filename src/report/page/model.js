// The data of the page, with indices turned into references. ../html/page_data.h is the other side.

export let model;

export function setModel(read) {
  model = read;
}

export const sum = (items, amount) => items.reduce((total, item) => total + amount(item), 0);
export const greatest = (items, amount) => items.reduce((most, item) => Math.max(most, amount(item)), 0);
export const descending = (items, amount) => [...items].sort((one, other) => amount(other) - amount(one));
export const distinct = (items) => [...new Set(items)];

export const pick = (items, places) => places.map((place) => items[place]);

/** Of a link or a commodity. */
export const endsOf = ({ source, target }) => `${source.name} → ${target.name}`;

export const touchesAll = (node, links) => links.every((link) => link.source === node || link.target === node);

export function unpack({ keys, rows }, kind) {
  return rows.map((row) => {
    const item = { kind };
    for (const [column, key] of keys.entries()) item[key] = row[column];
    return item;
  });
}

/** A commodity comes as its place on the page, or if it has none as its name. */
export const listedOrNamed = (one, commodities) => (typeof one === "number" ? commodities[one] : { name: one });

const readNodes = (data) =>
  unpack(data.map.nodes, "node").map((node) => Object.assign(node, { links: [], failures: [] }));

function readResources(data) {
  return unpack(data.resources, "resource").map((resource, place) =>
    Object.assign(resource, { place, capacity: resource.capacity ?? Infinity, links: [], bottleneck: null }),
  );
}

function readLinks(data, nodes, resources) {
  const links = unpack(data.links, "link");
  for (const link of links) {
    link.source = nodes[link.source];
    link.target = nodes[link.target];
    link.name ??= endsOf(link);
    link.failures = [];
    link.resources = descending(pick(resources, link.resources), (resource) => resource.utilisation);
    link.technologies = link.resources.filter((resource) => resource.shared);
    link.usable = link.resources.every((resource) => resource.capacity > 0);
    const limited = link.resources.filter((resource) => resource.capacity < Infinity);
    for (const measure of ["utilisation", "worst", "before", "worstBefore"]) {
      const known = limited.filter((resource) => resource[measure] != null);
      link[measure] = known.length > 0 ? greatest(known, (resource) => resource[measure]) : null;
    }
    for (const owner of [link.source, link.target, ...link.resources]) owner.links.push(link);
    for (const resource of link.resources) resource.name ??= link.name;
  }
  return links;
}

function readCommodities(data, nodes) {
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

/** The worst comes first. Each knows its `node` if it is one's, and each link and node the `failures` that take it. */
function readFailures(table, { nodes, links, commodities }) {
  const failures = table ? unpack(table, "failure") : [];
  for (const [place, failure] of failures.entries()) {
    Object.assign(failure, {
      rank: place + 1,
      node: nodes[failure.node],
      links: pick(links, failure.links),
      stranded: pick(nodes, failure.stranded ?? []),
      cutOff: (failure.cutOff ?? []).map((one) => listedOrNamed(one, commodities)),
    });
    for (const lost of failure.node ? [failure.node] : failure.links) lost.failures.push(failure);
  }
  return failures;
}

/** What every page has: the network, and the failures of the result. */
export function readNetwork(data) {
  const nodes = readNodes(data);
  const resources = readResources(data);
  const links = readLinks(data, nodes, resources);
  const commodities = readCommodities(data, nodes);
  const technologies = resources.filter((resource) => resource.shared);
  const failures = readFailures(data.failures, { nodes, links, commodities });
  return { ...data, nodes, resources, technologies, links, commodities, failures };
}

const FEW_TECHNOLOGIES = 7;

/** One of many technologies is known by where it stands as well as by its id. */
export function resourceName({ id, name, links }) {
  if (name !== id || links.length === 0 || model.technologies.length <= FEW_TECHNOLOGIES) return name;
  const sites = [links[0].source, links[0].target].filter((node) => touchesAll(node, links));
  return sites.length > 0 ? `${id} (${sites.map((node) => node.name).join(" – ")})` : id;
}
