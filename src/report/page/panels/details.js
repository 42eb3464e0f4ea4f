// The panel that tells of what is chosen, and the pieces that its accounts share.
//
// An account has a `kind` and a `name` for its title, its `content`, and for the map a `highlight` and perhaps a `scheme`.

import { choose } from "../choosing.js";
import { byId, element, fill, muted, present, unbroken } from "../dom.js";
import { counted, formatCapacity, formatNumber, formatRate, formatShare } from "../format.js";
import { descending, endsOf, model, resourceName } from "../model.js";
import { PAGE_OF_ROWS } from "./table.js";

const ENTRIES_AT_FIRST = 12;

export function showDetails({ kind, name, content }) {
  const details = byId("details");
  const hadFocus = details.contains(document.activeElement);
  const clear = kind ? element("button", { class: "plain", onclick: () => choose(null) }, "Clear") : null;
  const title = element("h2", {}, kind ? muted(`${kind} `) : null, name);
  fill(details, element("div", { class: "title" }, title, clear), content);
  details.scrollTop = 0;
  if (hadFocus) details.focus();
}

/** A name that chooses its item. */
export function choice(item, name = item.name) {
  return element("button", { class: "choice", onclick: () => choose(item) }, unbroken(name));
}

/** A titled list, or nothing if it has no items. `cells` gives the left of an entry and perhaps its right. */
export function entries(title, items, cells) {
  if (items.length === 0) return null;
  const list = element("ul", { class: "entries" });
  const more = element("button", { class: "plain", onclick: () => extend(PAGE_OF_ROWS) });
  const extend = (count) => {
    const batch = items.slice(list.children.length, list.children.length + count);
    list.append(
      ...batch.map((item) =>
        element(
          "li",
          {},
          cells(item).map((cell) => element("span", {}, cell)),
        ),
      ),
    );
    more.hidden = list.children.length === items.length;
    more.textContent = `Show more (${formatNumber(items.length - list.children.length)})`;
  };
  extend(ENTRIES_AT_FIRST);
  return [element("h3", {}, title), list, more];
}

/** Names the item, and chooses it or `chosen`. */
export const withEnds = (item, chosen = item) => [
  choice(chosen, item.name),
  !item.name.includes(endsOf(item)) && [" ", muted(endsOf(item))],
];

/** A heading for commodities, which owns up if the page has only some of them. */
export const amongListed = (title) =>
  model.commodities.length < model.totals.commodities ? `${title}, of those listed` : title;

export function linkEntries(title, links) {
  const cells = (link) => present([model.routed && `flow ${formatRate(link.flow)}`]);
  return entries(
    title,
    descending(links, (link) => link.flow),
    (link) => [withEnds(link), ...cells(link)],
  );
}

export function resourceEntries(title, resources) {
  return entries(title, resources, (resource) => [
    choice(resource, resourceName(resource)),
    [loadOf(resource), resource.bottleneck && muted(` · bottleneck ${resource.bottleneck.rank}`)],
  ]);
}

export function loadOf({ load, capacity, utilisation, isAirtime }) {
  if (isAirtime) return model.routed ? `${formatShare(utilisation)} of the airtime` : counted(capacity, "channel");
  if (!model.routed) return `capacity ${formatCapacity(capacity)}`;
  if (capacity === Infinity) return `${formatRate(load)}, with no limit`;
  return `${formatRate(load)} of ${formatCapacity(capacity)} (${formatShare(utilisation)})`;
}

export function helpText() {
  const help =
    "Choose a row, or a link or node on the map. Drag to pan and scroll to zoom. " +
    "From the keyboard: Tab and the arrows move, Enter chooses, Escape clears.";
  return element("p", { class: "help" }, help);
}
