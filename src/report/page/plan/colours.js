// The ways to colour the map of a plan.

import { CATEGORIES, IDLE, PLAIN, SCALE } from "../colours.js";
import { formatAmountOf, formatNumber } from "../format.js";
import { channelScheme, technologyScheme } from "../map/schemes.js";
import { greatest, model } from "../model.js";
import { failureTitle } from "../panels/failures.js";
import { briefLoss } from "./model.js";

const BUILT = CATEGORIES[2];
export const UPGRADED = CATEGORIES[0];

/** Colours the strands for whose links `stepOf` has a step, and leaves the others plain, or faint if not built. */
function planScheme(name, steps, stepOf, plainLabel) {
  const unbuilt = { colour: IDLE, weight: 0 };
  const plain = { colour: PLAIN, label: plainLabel, weight: 0.05 };
  const linkOf = (strand) => strand.links.find(stepOf) ?? strand.links[0];
  const stepsOf = (strand) => [stepOf(linkOf(strand)) ?? (strand.closed ? unbuilt : plain)];
  return { name, steps: [unbuilt, plain, ...steps], stepsOf, linkOf, stepOfNode: stepOf };
}

function purchaseScheme() {
  const upgraded = { colour: UPGRADED, label: "Upgraded" };
  const built = { colour: BUILT, label: "New" };
  const stepOf = ({ order }) => order && (order.isNew ? built : upgraded);
  const mostAdded = greatest(model.orders, (order) => order.added);
  const scheme = planScheme("Purchase", [upgraded, built], stepOf, "As it is");
  const orderOn = (strand) => scheme.linkOf(strand).order;
  return {
    ...scheme,
    weightOf: (strand) => orderOn(strand) && 0.3 + 0.7 * Math.sqrt(orderOn(strand).added / mostAdded),
    tagOf: (strand) => orderOn(strand) && `+${formatAmountOf(orderOn(strand).resources[0], orderOn(strand).added)}`,
    meaningOf: (item) => item.order,
    describe: ({ order }) => order && `Buy ${order.modules}, for ${formatNumber(order.cost)}`,
    note: model.orders.some((order) => order.site)
      ? "A filled node has its radio upgraded"
      : model.orders.length > 0 && "Wider adds more",
  };
}

function lossScheme() {
  const cutting = { colour: SCALE.full, label: "Its failure cuts traffic off", weight: 0.6 };
  return {
    ...planScheme("Unprotected", [cutting], ({ cutsOff }) => cutsOff && cutting, "Cuts nothing off"),
    meaningOf: (item) => item.cutsOff,
    describe: ({ cutsOff }) => cutsOff && `If ${failureTitle(cutsOff)} fails, it cuts off ${briefLoss(cutsOff)}`,
  };
}

function tooSmallScheme() {
  const small = { colour: SCALE.full, label: "Too small", weight: 0.6 };
  return { ...planScheme("Fault", [small], ({ fault }) => fault && small, "Link"), meaningOf: (item) => item.fault };
}

export function planSchemes() {
  return [
    model.value === null ? tooSmallScheme() : purchaseScheme(),
    model.cutting.length > 0 && lossScheme(),
    channelScheme(),
    technologyScheme(),
  ];
}
