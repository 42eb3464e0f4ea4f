// What each table of a simulation lists.

import { descending, model, resourceName, worstFirst } from "../model.js";
import {
  beforeAndAfterColumns,
  capacityColumn,
  numberColumn,
  proseColumn,
  rankColumn,
  rateColumn,
  textColumn,
  utilisationColumn,
} from "../panels/columns.js";
import { fails, failureTitle } from "../panels/failures.js";
import { commodityListing, networkListings } from "../panels/listings.js";

function loadListing() {
  const anyFailure = model.failures.length > 0;
  const byLoad = descending(
    model.resources.filter(({ only }) => only !== "before"),
    (resource) => resource.utilisation,
  );
  return {
    title: "Loads",
    note: `Fullest first. Choose one to see ${anyFailure ? "its worst case" : "its traffic"}.`,
    empty: "Nothing has a capacity.",
    items: descending(byLoad, (resource) => resource.worst),
    total: model.totals.resources,
    columns: [
      textColumn("Resource", resourceName),
      capacityColumn(),
      utilisationColumn("As it is", (resource) => resource.utilisation),
      anyFailure && utilisationColumn("Worst", (resource) => resource.worst),
      anyFailure && textColumn("If this fails", ({ worstFailure }) => (worstFailure ? failureTitle(worstFailure) : "")),
    ],
  };
}

/** How much a resource differs between the two versions. */
function differenceOf({ only, before, utilisation, worstBefore, worst }) {
  return only ? Infinity : Math.max(Math.abs(utilisation - before), Math.abs(worst - worstBefore));
}

export const changedResources = () =>
  descending(
    model.resources.filter((resource) => differenceOf(resource) >= 0.0005),
    (resource) => Math.min(differenceOf(resource), Number.MAX_VALUE),
  );

function differenceListing() {
  const items = changedResources();
  return {
    title: "Before and after",
    note: "What is new or removed, then the largest changes in utilisation, in points.",
    empty: "No utilisation differs.",
    items,
    columns: [
      textColumn("Resource", resourceName),
      beforeAndAfterColumns(
        (one) => one.before,
        (one) => one.utilisation,
      ),
      model.failures.length > 0 &&
        beforeAndAfterColumns(
          (one) => one.worstBefore,
          (one) => one.worst,
          ["Worst before", "Worst after", "Change"],
        ),
    ],
  };
}

/** The peak of a failure. */
const peakColumns = () =>
  model.hasBefore
    ? beforeAndAfterColumns(
        (one) => one.before,
        (one) => one.value,
        ["Peak before", "Peak", "Change"],
      )
    : utilisationColumn("Peak", (one) => one.value);

function installedPolicyListing() {
  return {
    title: "Policies",
    note: "Commodities that follow a policy or an installed route, largest first.",
    items: descending(
      model.commodities.filter(({ policy }) => policy),
      (commodity) => commodity.flow,
    ),
    total: model.policyCount,
    columns: [
      textColumn("Commodity", (commodity) => commodity.name),
      sentColumn(),
      proseColumn("Route", (commodity) => commodity.policy),
    ],
  };
}

function simulatedFailureListing() {
  const countColumn = (title, count) => model.failures.some(count) && numberColumn(title, count);
  return {
    title: "Failures",
    note: "Those that raise the peak come first, then those that cut off the most.",
    items: worstFirst(model.failures),
    total: model.totals.failures,
    columns: [
      rankColumn((failure) => failure.rank),
      textColumn("Failure", failureTitle),
      peakColumns(),
      textColumn("On", ({ fullest }) => fullest?.name ?? ""),
      countColumn("Late", (failure) => failure.lateCount),
      countColumn("Cut off", (failure) => failure.cutOffCount),
    ],
  };
}

const sentColumn = () =>
  model.onlyWeights ? numberColumn("Weight", (one) => one.flow) : rateColumn("Demand", (one) => one.flow);

function troubleListing() {
  const when = ({ trouble }) =>
    trouble.failure ? `${failureTitle(trouble.failure)} ${fails(trouble.failure)}` : "nothing failed";
  return {
    title: "Late or cut off",
    note: "Late means that a path in use breaks a delay bound, a hop limit or an exclusion.",
    items: model.troubled,
    total: model.totals.troubles,
    columns: [
      textColumn("Commodity", (commodity) => commodity.name),
      sentColumn(),
      model.failures.length > 0 && textColumn("When", when),
      proseColumn("Why", ({ trouble }) => trouble.why),
    ],
  };
}

export function simulationListings(declared) {
  return [
    model.hasBefore && differenceListing(),
    loadListing(),
    model.failures.length > 0 && simulatedFailureListing(),
    model.troubled.length > 0 && troubleListing(),
    model.policyCount > 0 && installedPolicyListing(),
    commodityListing("Choose one to see where its traffic goes.", sentColumn()),
    declared,
    networkListings(
      model.hasBefore
        ? beforeAndAfterColumns(
            (link) => link.before,
            (link) => link.utilisation,
          )
        : utilisationColumn("As it is", (link) => link.utilisation),
    ),
  ];
}
