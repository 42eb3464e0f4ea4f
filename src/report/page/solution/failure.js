// The account of a failure: what fails, what that costs, and what is cut off.

import { muted, paragraph, present, strong } from "../dom.js";
import { commodityCount, formatChange, formatRate, formatValue } from "../format.js";
import { model } from "../model.js";
import { failureAccount, hitEntries } from "../panels/failures.js";
import { trafficEntries } from "./commodity.js";
import { trafficOver } from "./model.js";

/** A search within a limit on routes may end without any, and that proves nothing. */
const foundNoRouting = ({ status, value }) => status === "stopped" && value === null;

export function briefHarm(failure) {
  if (!failure.harmful) return "no harm";
  const effects = present([
    foundNoRouting(failure)
      ? "no routing found"
      : (failure.harm === null || failure.status === "unproved") && failure.status,
    failure.harm > 0 && `harm ${formatChange(failure.harm)}`,
    failure.cutOffCount > 0 && `${commodityCount(failure.cutOffCount)} cut off`,
    failure.lateCount > 0 && `${commodityCount(failure.lateCount)} late`,
  ]);
  return effects.join(", ");
}

function proofOf({ status, provedByIntact, bound }) {
  if (status === "optimal") {
    return provedByIntact ? "The intact network's prices still prove this optimal." : "This is proved optimal.";
  }
  if (status !== "feasible") return "This is not proved optimal.";
  const found = provedByIntact ? "The intact routes are untouched" : "This is the best that the search found";
  return bound === null ? `${found}.` : `${found}; the bound is ${formatValue(bound)}.`;
}

function outcomeOf(failure) {
  if (failure.status === "infeasible") return [strong("The demands no longer fit"), " the capacities that remain."];
  if (foundNoRouting(failure)) return [strong("No routing with so few routes was found"), ", though one may exist."];
  if (failure.value === null) return `No routing was found: the status is ${failure.status}.`;
  const subject = `${failure.cutOffCount > 0 ? "Without what is cut off, the" : "The"} ${model.valueName} `;
  const [before, after] = [formatValue(failure.intactValue), formatValue(failure.value)];
  const verb = failure.value > failure.intactValue ? "rises" : "falls";
  const gainsSegments = model.segments !== null && failure.harm < 0 && failure.cutOffCount === 0;
  return [
    subject,
    strong(before === after ? `stays at ${after}` : `${verb} from ${before} to ${after}`),
    model.objective === "congestion" && failure.value > 1 ? ": the network is overloaded. " : ". ",
    proofOf(failure),
    gainsSegments && " The shortest paths that remain can make new segments, and so a better routing.",
  ];
}

function cutOffEntries({ cutOffCount, cutOffFlow, cutOff }) {
  if (cutOffCount === 0) return paragraph("It cuts nothing off.");
  return [
    paragraph(
      "It ",
      strong(`cuts off ${commodityCount(cutOffCount)}`),
      `, which carried ${formatRate(cutOffFlow)}. `,
      muted("The nodes that lose them are red on the map."),
    ),
    hitEntries("Cut off", cutOff, cutOffCount),
  ];
}

export function solvedFailureAccount(failure) {
  const { links, cutOffCount } = failure;
  const cutOff = new Set(failure.cutOff);
  const displaced = trafficOver(links).filter(({ commodity }) => !cutOff.has(commodity));
  const content = [
    paragraph(failure.period && `At ${failure.period}, its worst period: `, outcomeOf(failure)),
    failure.lowestShare !== null && paragraph(`The lowest share that is left is ${formatRate(failure.lowestShare)}.`),
    cutOffEntries(failure),
    failure.lateCount > 0 &&
      paragraph("It ", strong(`makes ${commodityCount(failure.lateCount)} late`), `: ${failure.late}.`),
    cutOff.size === cutOffCount && trafficEntries("Must find another way", displaced),
  ];
  return failureAccount(failure, content);
}
