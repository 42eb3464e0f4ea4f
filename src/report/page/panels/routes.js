// What the accounts of commodities share.

import { SCALE } from "../colours.js";
import { element, meter, present } from "../dom.js";
import { counted, formatNumber } from "../format.js";
import { choice } from "./details.js";

/** Its hop limit and exclusions, as a sentence. */
export function rulesOf({ maxHops, avoid }) {
  const rules = present([
    maxHops < Infinity && `may take at most ${counted(maxHops, "hop")}`,
    avoid.length > 0 && `must avoid ${avoid.join(", ")}`,
  ]);
  return rules.length > 0 && ` It ${rules.join(" and ")}.`;
}

export function delayAgainstBound({ delay, late, colour }, { maxDelay }) {
  const bounded = maxDelay < Infinity;
  const against = bounded ? ` of ${formatNumber(maxDelay)} allowed ` : ", no bound";
  const lateness = element(
    "span",
    { class: late ? "late" : "" },
    `delay ${formatNumber(delay)}`,
    against,
    late && "(late) ",
  );
  const gauge = bounded && meter(maxDelay > 0 ? delay / maxDelay : Number(late), late ? SCALE.full : colour);
  return element("span", {}, lateness, gauge);
}

/** A card with a coloured edge, a heading on the left and figures on the right. */
export function card(colour, heading, figures, ...content) {
  const top = element("p", { class: "route-figures" }, element("span", {}, heading), figures);
  return element("div", { class: "route", style: `border-color: ${colour}` }, top, content);
}

export const fromTo = ({ source, target }) => ["From ", choice(source), " to ", choice(target)];

/** For the map, a path for each link, as wide as the share of the commodity that it carries. */
export const pathsOfShares = (shares, colour) =>
  shares.map(({ link, share }) => ({ links: [link], colour, share, showsShare: share < 1 - 1e-6 }));
