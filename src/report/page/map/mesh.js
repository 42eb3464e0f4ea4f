// What the map of a wireless mesh has of its own. Its tunnels would tie all nodes into one knot, so they start hidden.

import { byId, element } from "../dom.js";
import { descending, distinct, model } from "../model.js";

export const tunnels = { areShown: false };

export const isHiddenTunnel = (link) => link.isTunnel && !tunnels.areShown;

/** Traffic enters the mesh there, by a tunnel that is not drawn. */
export const hasHiddenUplink = (node) => node.links.some((link) => isHiddenTunnel(link) && link.usable);

/** Whether nothing but hidden tunnels lead to it. */
export const isOnlyTunnelled = (node) => node.links.length > 0 && node.links.every(isHiddenTunnel);

export function offerTunnels(onChange) {
  if (!model.links.some((link) => link.isTunnel)) return;
  const onchange = ({ target }) => {
    tunnels.areShown = target.checked;
    onChange();
  };
  byId("schemes").after(
    element("label", { id: "tunnels" }, element("input", { type: "checkbox", onchange }), "Tunnels"),
  );
}

/** What is left of a highlight. One that is about tunnels alone keeps only their ends in the mesh. */
export function withoutHiddenTunnels(highlight) {
  if (!highlight) return highlight;
  const kept = (links) => links?.filter((link) => !isHiddenTunnel(link));
  const all = [highlight.links, highlight.failed, highlight.paths?.map((path) => path.links)].flat(2).filter(Boolean);
  if (!all.some(isHiddenTunnel)) return highlight;
  const isInMesh = (node) => node.id !== "internet" && !isOnlyTunnelled(node);
  const ends = distinct([
    ...(highlight.nodes ?? []),
    ...all.filter(isHiddenTunnel).flatMap((link) => [link.source, link.target]),
  ]);
  const nearEnd = descending(ends, (node) => -node.links.length).slice(0, 1);
  return {
    ...highlight,
    links: kept(highlight.links),
    failed: kept(highlight.failed),
    paths: highlight.paths
      ?.map((path) => ({ ...path, links: kept(path.links) }))
      .filter(({ links }) => links.length > 0),
    nodes: ends.some(isInMesh) ? ends.filter(isInMesh) : nearEnd,
  };
}

const FEW_NODES = 60;

/** The nodes around the airtime that does most harm. None if the whole map is easy to read. */
export function worstCell() {
  if (model.nodes.length <= FEW_NODES) return [];
  const worst =
    model.bottlenecks?.find((resource) => resource.isAirtime) ??
    descending(model.airtime, (set) => set.worst ?? set.utilisation ?? 0)[0];
  const endsOf = (links) =>
    distinct(links.filter((link) => !link.isTunnel).flatMap((link) => [link.source, link.target]));
  return endsOf(endsOf(worst?.links ?? []).flatMap((node) => node.links));
}
