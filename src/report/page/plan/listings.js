// What each table of a plan lists.

import { SCALE } from "../colours.js";
import { meter, present } from "../dom.js";
import { formatAmountOf, formatGrowth, formatNumber } from "../format.js";
import { model, resourceName } from "../model.js";
import { capacityColumn, numberColumn, proseColumn, rateColumn, textColumn } from "../panels/columns.js";
import { failureTitle } from "../panels/failures.js";
import { networkListings } from "../panels/listings.js";

/** As in "if Oslo – Voss fails, at 20:00". Empty if the plan has no other scenario. */
export function scenarioText({ failure, period }) {
  const state = failure ? `if ${failureTitle(failure)} fails` : model.totals.failures > 0 && "with nothing failed";
  return present([state, period && `at ${period}`]).join(", ");
}

function scenarioColumns(title, items) {
  const failed = ({ scenario }) => (scenario.failure ? failureTitle(scenario.failure) : "nothing");
  const period = ({ scenario }) => scenario.period;
  const anyFailure = model.totals.failures > 0;
  return [
    anyFailure && textColumn(`${title} if this fails`, failed),
    items.some(period) && textColumn(anyFailure ? "At" : `${title} at`, period),
  ];
}

function orderListing() {
  return {
    title: "Shopping list",
    note: "Choose one to see why it is needed.",
    empty: "Nothing needs to be bought.",
    items: model.orders,
    total: model.totals.orders,
    columns: [
      textColumn("For", (order) => order.name),
      numberColumn("Modules", (order) => order.added, { label: (order) => order.modules }),
      numberColumn("Capacity", (order) => order.resources[0].capacity + order.added, {
        label: (order) => formatGrowth(order.isNew ? "new" : order.before, order.after),
      }),
      numberColumn("Cost", (order) => order.cost),
      scenarioColumns("Needed", model.orders),
    ],
  };
}

/** The first of the nodes that lose their traffic. */
function strandedText({ stranded, strandedCount }) {
  const named = stranded.slice(0, 3).map((node) => node.name);
  return (
    named.join(", ") + (strandedCount > named.length ? ` and ${formatNumber(strandedCount - named.length)} more` : "")
  );
}

function lossListing() {
  const worst = model.cutting[0]?.loss.demand || 1;
  const draw = (demand) => meter(demand / worst, SCALE.full);
  return {
    title: "Unprotected",
    note: `No purchase gives this traffic a path. ${model.nodeNote}`,
    empty: "No failure cuts traffic off.",
    items: model.cutting,
    total: model.totals.losses,
    columns: [
      textColumn("Failure", failureTitle),
      textColumn("Traffic to or from", ({ loss }) => strandedText(loss)),
      numberColumn("Commodities", ({ loss }) => loss.count),
      rateColumn("Demand", ({ loss }) => loss.demand, { draw }),
    ],
  };
}

function lateListing() {
  return {
    title: "Late",
    note: "The plan has room for this traffic, but its paths break its rules.",
    items: model.late,
    total: model.totals.late,
    columns: [
      textColumn("Failure", ({ failure }) => (failure ? failureTitle(failure) : "none")),
      proseColumn("Commodities", (late) => late.who),
      rateColumn("Demand", (late) => late.demand),
    ],
  };
}

function proofListing() {
  return {
    title: "Proof",
    isForLookingUp: true,
    note: `The scenarios whose prices prove that no plan costs less than ${formatNumber(model.priceBound)}.`,
    items: model.proof,
    total: model.totals.proof,
    columns: [
      scenarioColumns("Prices", model.proof),
      numberColumn("Resources", (proof) => proof.count),
      textColumn("Highest on", ({ prices }) => prices[0]?.resource.name ?? ""),
      numberColumn("Highest", ({ prices }) => prices[0]?.price ?? null),
    ],
  };
}

function faultListings() {
  const why = proseColumn("Why", (item) => item.why);
  return [
    model.tooSmall.length > 0 && {
      title: "Too small",
      note: "Together they lack room, even with every module that is allowed.",
      items: model.tooSmall,
      total: model.totals.tooSmall,
      columns: [textColumn("Resource", resourceName), capacityColumn(), why],
    },
    model.unroutable.length > 0 && {
      title: "At fault",
      note: "Commodities without a feasible path.",
      items: model.unroutable,
      total: model.totals.unroutable,
      columns: [textColumn("Commodity", (commodity) => commodity.name), why],
    },
  ];
}

export const offerText = (resource) =>
  resource.modules
    .map(([capacity, cost]) => `${formatAmountOf(resource, capacity)} for ${formatNumber(cost)}`)
    .join(", ");

function offerListing() {
  const offered = model.resources.filter((resource) => resource.modules.length > 0);
  return {
    title: "On offer",
    isForLookingUp: true,
    note: "A module on a circuit serves both directions, and is paid once.",
    empty: "Nothing is on offer.",
    items: offered,
    columns: [
      textColumn("Resource", resourceName),
      capacityColumn(),
      textColumn("Modules", offerText),
      offered.some(({ most }) => most !== null) && numberColumn("At most", (resource) => resource.most),
      model.value !== null &&
        numberColumn("Added", ({ order }) => order?.added ?? null, {
          label: (resource) => formatAmountOf(resource, resource.order?.added ?? null),
        }),
    ],
  };
}

export function planListings(declared) {
  const hasPlan = model.value !== null;
  return [
    faultListings(),
    hasPlan && orderListing(),
    declared,
    hasPlan && model.totals.failures > 0 && lossListing(),
    model.late.length > 0 && lateListing(),
    model.value !== null && model.proof.length > 0 && proofListing(),
    offerListing(),
    networkListings([]),
  ];
}
