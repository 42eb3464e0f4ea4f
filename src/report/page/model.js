// The data of the page, with indices turned into references. ../html/page.h is the other side.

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

/** What the rows of each table are. Those of any other are plain rows. */
const KINDS = {
  nodes: "node",
  links: "link",
  removedLinks: "link",
  resources: "resource",
  removedResources: "resource",
  commodities: "commodity",
  failures: "failure",
  periods: "period",
  orders: "order",
  late: "late",
  proof: "proof",
};

/** The page's words for columns of the descriptions. */
const OWN_WORDS = {
  kind: "type",
  worst_utilisation: "worst",
  utilisation_before: "before",
  value_before: "before",
  worst_utilisation_before: "worstBefore",
};

const camelCased = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
const keyOf = (column) => OWN_WORDS[column] ?? camelCased(column);

/** Makes each table a list of items, and counts in `totals` the rows that it has in all. */
export function unpack(packed) {
  const data = { totals: {} };
  for (const [packedName, value] of Object.entries(packed)) {
    const name = camelCased(packedName);
    data[name] = value;
    if (!value?.rows) continue;
    const keys = value.keys.map(keyOf);
    data.totals[name] = value.total;
    data[name] = value.rows.map((row) => {
      const item = { kind: KINDS[name] ?? "row" };
      for (const [column, key] of keys.entries()) item[key] = row[column];
      return item;
    });
  }
  data.tabs = data.tabs.map(({ table, columns, plot, ...rest }) => ({
    ...rest,
    table: camelCased(table),
    columns: columns.map(([column, ...more]) => [keyOf(column), ...more]),
    plot: plot.title !== "" && { ...plot, columns: plot.columns.map(keyOf), against: keyOf(plot.against) },
  }));
  return data;
}

/** Each comes as the place of a link, or as that and its share. */
export const readShares = (shares, links) =>
  shares.map((one) => (Array.isArray(one) ? { link: links[one[0]], share: one[1] } : { link: links[one], share: 1 }));

/** A commodity comes as its place on the page, or if it has none as its name. */
export const listedOrNamed = (one, commodities) => (typeof one === "number" ? commodities[one] : { name: one });

/** With what only the version before has at the end. */
const withRemoved = (items, removed = []) => [...items, ...removed.map((item) => ({ ...item, only: "before" }))];

function readResources(data) {
  return withRemoved(data.resources, data.removedResources).map((resource, place) => ({
    utilisation: resource.only ? null : 0,
    worst: null,
    before: null,
    worstBefore: null,
    only: data.removedResources && resource.before === null ? "after" : null,
    ...resource,
    place,
    shared: resource.type === "technology",
    isAirtime: resource.type === "airtime",
    capacity: resource.capacity ?? (resource.only && resource.capacityBefore) ?? Infinity,
    links: [],
    bottleneck: null,
  }));
}

function readLinks(data, nodes, resources) {
  const links = withRemoved(data.links, data.removedLinks);
  for (const link of pick(links, data.addedLinks ?? [])) link.only = "after";
  for (const link of links) {
    link.source = nodes[link.source];
    link.target = nodes[link.target];
    link.name ??= endsOf(link);
    link.failures = [];
    link.resources = descending(pick(resources, link.resources), (resource) => resource.utilisation);
    link.technologies = link.resources.filter((resource) => resource.shared);
    link.usable = link.resources.every((resource) => resource.capacity > 0);
    link.airtime = link.resources.filter((resource) => resource.isAirtime);
    const limited = link.resources.filter((resource) => resource.capacity < Infinity);
    link.isUnlimited = limited.length === 0;
    for (const measure of ["utilisation", "worst", "before", "worstBefore"]) {
      const known = limited.filter((resource) => resource[measure] !== null);
      link[measure] = known.length > 0 ? greatest(known, (resource) => resource[measure]) : null;
    }
    for (const owner of [link.source, link.target, ...link.resources]) owner.links.push(link);
    for (const resource of link.resources) resource.name ??= link.name;
  }
  return links;
}

function readCommodities({ commodities, nodes }) {
  for (const commodity of commodities) {
    commodity.source = nodes[commodity.source];
    commodity.target = nodes[commodity.target];
    commodity.name ??= endsOf(commodity);
    commodity.demand ??= Infinity;
    commodity.maxDelay ??= Infinity;
    commodity.maxHops = commodity.rules?.maxHops ?? Infinity;
    commodity.avoid = commodity.rules?.avoid ?? [];
  }
}

/** Each link and node gets the `failures` that take it, the worst first. */
function readFailures(failures, { nodes, links, commodities }) {
  for (const [place, failure] of failures.entries()) {
    Object.assign(failure, {
      rank: failure.rank ?? place + 1,
      name: failure.name ?? failure.title,
      nodes: pick(nodes, failure.nodes),
      links: pick(links, failure.links),
      stranded: pick(nodes, failure.stranded ?? []),
      cutOff: (failure.cutOff ?? []).map((one) => listedOrNamed(one, commodities)),
    });
    const isOwn = (link) => !failure.nodes.includes(link.source) && !failure.nodes.includes(link.target);
    failure.lost = [...failure.nodes, ...failure.links.filter(isOwn)];
  }
  for (const failure of worstFirst(failures)) for (const lost of failure.lost) lost.failures.push(failure);
}

export const worstFirst = (failures) => descending(failures, (failure) => -failure.rank);

/** What every page has: the network, and the failures of the result. */
export function readNetwork(data) {
  const { nodes, failures = [] } = data;
  for (const node of nodes) Object.assign(node, { links: [], failures: [] });
  const resources = readResources(data);
  const links = readLinks(data, nodes, resources);
  const network = { ...data, resources, links, failures, technologies: resources.filter(({ shared }) => shared) };
  network.airtime = resources.filter(({ isAirtime }) => isAirtime);
  readCommodities(network);
  readFailures(failures, network);
  return network;
}

/** The other links that it conflicts with. */
export const sharingAirWith = (link) =>
  distinct(link.airtime.flatMap((set) => set.links)).filter((other) => other !== link);

const FEW_TECHNOLOGIES = 7;

/** One of many technologies is known by where it stands as well as by its id. */
export function resourceName({ id, name, links }) {
  if (name !== id || links.length === 0 || model.technologies.length <= FEW_TECHNOLOGIES) return name;
  const sites = [links[0].source, links[0].target].filter((node) => touchesAll(node, links));
  return sites.length > 0 ? `${id} (${sites.map((node) => node.name).join(" – ")})` : id;
}
