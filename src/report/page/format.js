// Numbers and names as a person reads them.

import { model } from "./model.js";

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const FOUR_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const ALL_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 7 });

export function formatNumber(number, digits = FOUR_DIGITS) {
  if (number === null) return "–";
  if (number === Infinity) return "unlimited";
  const size = Math.abs(number);
  if (size > 0 && (size < 1e-4 || size >= 1e15)) return number.toExponential(2);
  return (size >= (digits === FOUR_DIGITS ? 1e3 : 1e6) ? WHOLE : digits).format(number);
}

const RATE_UNITS = Object.entries({ "Tbit/s": 1e6, "Gbit/s": 1e3, "Mbit/s": 1, "kbit/s": 1e-3, "bit/s": 1e-6 });

/** A flow, load or demand in the user's units, as ../rates.cpp spells it. */
export function formatRate(rate, digits) {
  if (!model.ratesHaveUnits || !rate || rate === Infinity) return formatNumber(rate, digits);
  const [unit, megabits] = RATE_UNITS.find(([, size]) => Math.abs(rate) >= 0.99995 * size) ?? RATE_UNITS.at(-1);
  return `${formatNumber(rate / megabits, digits)} ${unit}`;
}

/** With all the digits that the user gave. */
export const formatCapacity = (capacity) => formatRate(capacity, ALL_DIGITS);

/** So much of a resource. Airtime is counted in channels. */
export const formatAmountOf = (resource, amount) =>
  resource.isAirtime && amount !== null ? counted(amount, "channel") : formatCapacity(amount);

/** "100 → 400 Gbit/s": a unit that both have is written once. */
export function formatGrowth(before, after) {
  const [number, unit] = before.split(" ");
  return `${before === `${number} ${unit}` && after.endsWith(` ${unit}`) ? number : before} → ${after}`;
}

/** Nothing that differs from none or all by more than rounding reads as 0% or 100%. */
export function formatShare(share) {
  if (share === null) return "–";
  if (share > 0 && share < 0.0005) return "<0.1%";
  if (share > 0.9995 && share < 0.999999) return ">99.9%";
  if (share > 1.000001 && share < 1.0005) return ">100%";
  return `${formatNumber(Math.round(1000 * share) / 10)}%`;
}

export const counted = (count, singular, plural = `${singular}s`) =>
  `${formatNumber(count)} ${count === 1 ? singular : plural}`;
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** A value of the objective. */
export function formatValue(value) {
  if (model.objective === "congestion" && value !== null) return `${formatNumber(100 * value)}%`;
  return model.valueIsRate ? formatRate(value) : formatNumber(value);
}

/** A difference between two values of the objective. */
export const formatChange = (change) =>
  model.objective === "congestion" && change !== null ? `${formatNumber(100 * change)} points` : formatValue(change);

/** A difference between two utilisations in points of percentage, with its sign. */
export function formatPoints(change) {
  if (change === null) return "–";
  const points = Math.round(1000 * Math.abs(change)) / 10;
  return points === 0 ? "0" : `${change > 0 ? "+" : "−"}${formatNumber(points)}`;
}

export const commodityCount = (count) => counted(count, "commodity", "commodities");
