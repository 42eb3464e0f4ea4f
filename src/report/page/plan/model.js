// The data of a plan's page. ../../html/plan_page.cpp is the other side.
//
// An order is all that is bought for one circuit or technology. A loss is the traffic that a failure cuts off, whatever
// is bought. A proof holds the prices of one scenario.

import { commodityCount, formatRate } from "../format.js";
import { distinct, pick, readNetwork, touchesAll } from "../model.js";

/** The node at which a technology stands, as a radio does, or null if it stands at none or at both ends of a circuit. */
function siteOf({ shared, links }) {
  if (!shared || links.length === 0) return null;
  const sites = [links[0].source, links[0].target].filter((node) => touchesAll(node, links));
  if (sites.length === 1) return sites[0];
  // A radio with one neighbour stands at the end that has no other.
  const lone = sites.filter((node) => node.links.every((link) => links.includes(link)));
  return links[0].technologies.length > 1 && lone.length === 1 ? lone[0] : null;
}

const readScenario = ([failure, period], failures) => ({ failure: failures[failure] ?? null, period: period || null });

function readOrders({ orders, resources, failures }) {
  for (const order of orders) {
    order.resources = pick(resources, order.resources);
    order.links = distinct(order.resources.flatMap((resource) => resource.links));
    order.site = order.resources[0].isAirtime ? null : siteOf(order.resources[0]);
    order.scenario = readScenario(order.scenario, failures);
    order.scenario.failure?.orders.push(order);
    for (const resource of order.resources) resource.order = order;
    // A radio's upgrade is drawn at its node. A new one makes new links as well.
    if (order.site) order.site.order ??= order;
    if (order.isNew || !order.site) for (const link of order.links) link.order ??= order;
  }
}

function readLosses({ losses, nodes, commodities, failures }) {
  return losses.map((loss) => {
    const failure = failures[loss.failure];
    failure.loss = loss;
    loss.named = pick(commodities, loss.named);
    loss.stranded = pick(nodes, loss.stranded);
    // The worst comes first, and stays.
    for (const lost of failure.lost) lost.cutsOff ??= failure;
    return failure;
  });
}

function readLateAndProof({ late: allLate, proof: proofs, resources, failures }) {
  for (const late of allLate) {
    late.failure = failures[late.failure];
    if (late.failure) late.failure.late = late;
  }
  for (const proof of proofs) {
    proof.scenario = readScenario(proof.scenario, failures);
    proof.prices = proof.prices.map(([index, price]) => ({ resource: resources[index], price }));
  }
}

function readTooSmall({ tooSmall, resources }) {
  return tooSmall.map(({ resource: index, why }) => {
    const resource = Object.assign(resources[index], { why });
    const site = siteOf(resource);
    for (const place of site ? [site] : resource.links) place.fault ??= resource;
    return resource;
  });
}

export function readPlan(data) {
  const network = readNetwork(data);
  for (const failure of network.failures) Object.assign(failure, { orders: [], loss: null, late: null });
  readOrders(network);
  readLateAndProof(network);
  return {
    ...network,
    routed: false,
    cutting: readLosses(network),
    tooSmall: readTooSmall(network),
    unroutable: data.unroutable.map(({ commodity, why }) => Object.assign(data.commodities[commodity], { why })),
  };
}

export const briefLoss = ({ loss }) => `${commodityCount(loss.count)}, demand ${formatRate(loss.demand)}`;
