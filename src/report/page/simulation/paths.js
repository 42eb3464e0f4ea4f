// A commodity's equal-cost paths, as links with shares. There may be astronomically many paths, so they are never
// listed. The page works them out on demand, by the rules of src/igp/forwarding.cpp, which lets it show any commodity
// under any failure.

import { model } from "../model.js";

/** A binary heap that gives the entry with the least `distance` first. */
class NearestFirst {
  entries = [];

  push(entry) {
    const { entries } = this;
    let place = entries.length;
    for (; place > 0 && entries[(place - 1) >> 1].distance > entry.distance; place = (place - 1) >> 1) {
      entries[place] = entries[(place - 1) >> 1];
    }
    entries[place] = entry;
  }

  pop() {
    const { entries } = this;
    const [nearest, last] = [entries[0], entries.pop()];
    if (entries.length === 0) return nearest;
    let place = 0;
    for (let child = 1; child < entries.length; child = 2 * place + 1) {
      if (entries[child + 1]?.distance < entries[child].distance) child++;
      if (entries[child].distance >= last.distance) break;
      entries[place] = entries[child];
      place = child;
    }
    entries[place] = last;
    return nearest;
  }
}

/** Dijkstra's search: the least sum of metrics from each node that reaches the target, nearest first. */
function distancesTo(target, isOpen) {
  const distances = new Map();
  const queue = new NearestFirst();
  queue.push({ node: target, distance: 0 });
  for (let entry = queue.pop(); entry; entry = queue.pop()) {
    const { node, distance } = entry;
    if (distances.has(node)) continue;
    distances.set(node, distance);
    for (const link of node.links.filter((one) => one.target === node && isOpen(one))) {
      // Even a metric that the sum would round away must lead further from the target.
      const further = Math.max(distance + link.metricInUse, distance * (1 + Number.EPSILON));
      queue.push({ node: link.source, distance: further });
    }
  }
  return distances;
}

/**
 * The `shares` of the links, each after those that lead to it, with the greatest `delay` and most `hops` of any path,
 * their `metric` and their `count`. Null if there is no path.
 */
export function equalCostPaths({ source, target }, failedLinks) {
  const failed = new Set(failedLinks);
  const isOpen = (link) => link.usable && !failed.has(link) && (link.target.transit || link.target === target);
  const distances = distancesTo(target, isOpen);
  if (!distances.has(source)) return null;
  const isNextHop = (link) => {
    const [own, onward] = [distances.get(link.source), distances.get(link.target)];
    return isOpen(link) && onward < own && onward + link.metricInUse <= own * (1 + model.simulation.metricTie);
  };
  const shares = [];
  const arrived = new Map([[source, { share: 1, delay: 0, hops: 0, count: 1 }]]);
  for (const node of [...distances.keys()].reverse()) {
    const here = arrived.get(node);
    const nextHops = here ? node.links.filter((link) => link.source === node && isNextHop(link)) : [];
    for (const link of nextHops) {
      const share = here.share / nextHops.length;
      const there = arrived.get(link.target) ?? { share: 0, delay: 0, hops: 0, count: 0 };
      shares.push({ link, share });
      arrived.set(link.target, {
        share: there.share + share,
        delay: Math.max(there.delay, here.delay + link.delay),
        hops: Math.max(there.hops, here.hops + 1),
        count: there.count + here.count,
      });
    }
  }
  const { delay, hops, count } = arrived.get(target);
  return { shares, delay, hops, count, metric: distances.get(source) };
}
