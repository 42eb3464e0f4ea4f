// The kinds of column that tables are made of. table.js says what a column is.

import { utilisationColour } from "../colours.js";
import { meter } from "../dom.js";
import { formatAmountOf, formatPoints, formatRate, formatShare } from "../format.js";

export const textColumn = (title, text) => ({ title, text });
export const proseColumn = (title, text) => ({ title, text, wraps: true });
export const numberColumn = (title, number, more = {}) => ({ title, number, ...more });
export const rateColumn = (title, rate, more = {}) => numberColumn(title, rate, { format: formatRate, ...more });
export const rankColumn = (rank) => numberColumn("#", rank, { rising: true });
export const capacityColumn = () =>
  numberColumn("Capacity", (resource) => resource.capacity, {
    label: (resource) => formatAmountOf(resource, resource.capacity),
  });

export function utilisationColumn(title, utilisation) {
  const draw = (share) => meter(share, utilisationColour(share));
  return numberColumn(title, utilisation, { format: formatShare, draw });
}

const ONLY = { before: "removed", after: "new" };

/** Two utilisations and their difference, in points. What only one version has lacks one of them. */
export function beforeAndAfterColumns(before, after, titles = ["Before", "After", "Change"]) {
  const change = (item) => (before(item) === null || after(item) === null ? null : after(item) - before(item));
  return [
    numberColumn(titles[0], before, { format: formatShare }),
    utilisationColumn(titles[1], after),
    numberColumn(titles[2], change, { label: (item) => ONLY[item.only] ?? formatPoints(change(item)) }),
  ];
}
