// Numbers and names as a person reads them.

import { model } from "./model.js";

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const FOUR_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

export function formatNumber(number) {
  if (number === null) return "–";
  if (number === Infinity) return "unlimited";
  const size = Math.abs(number);
  if (size > 0 && (size < 1e-4 || size >= 1e15)) return number.toExponential(2);
  return (size >= 1000 ? WHOLE : FOUR_DIGITS).format(number);
}

/** Nothing that differs from none or all by more than rounding reads as 0% or 100%. */
export function formatShare(share) {
  if (share === null) return "–";
  if (share > 0 && share < 0.0005) return "<0.1%";
  if (share > 0.9995 && share < 0.999999) return ">99.9%";
  if (share > 1.000001 && share < 1.0005) return ">100%";
  return `${formatNumber(Math.round(1000 * share) / 10)}%`;
}

/** A value of the objective. */
export function formatValue(value) {
  return model.objective === "congestion" && value !== null ? `${formatNumber(100 * value)}%` : formatNumber(value);
}

/** A difference between two values of the objective. */
export function formatChange(change) {
  const inPoints = model.objective === "congestion" && change !== null;
  return inPoints ? `${formatNumber(100 * change)} points` : formatNumber(change);
}

export const counted = (count, singular, plural = `${singular}s`) =>
  `${formatNumber(count)} ${count === 1 ? singular : plural}`;
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** Of a link or a commodity. */
export const endsOf = ({ source, target }) => `${source.name} → ${target.name}`;
