// What differs between the kinds of page.
//
// A view can `read` the data into the model. It has the `schemes` for the map, the `listings` for the tables, among
// which it puts the declared ones, and the `accounts` of each kind of item that can be chosen. `kept` says what a page
// that is full has of each list.

import { planAccounts } from "./plan/accounts.js";
import { planSchemes } from "./plan/colours.js";
import { planListings } from "./plan/listings.js";
import { readPlan } from "./plan/model.js";
import { simulationAccounts } from "./simulation/accounts.js";
import { simulationSchemes } from "./simulation/colours.js";
import { simulationListings } from "./simulation/listings.js";
import { readSimulation } from "./simulation/model.js";
import { solutionAccounts } from "./solution/accounts.js";
import { solutionSchemes } from "./solution/colours.js";
import { solutionListings } from "./solution/listings.js";
import { readSolution } from "./solution/model.js";

export const VIEWS = {
  solution: {
    read: readSolution,
    schemes: solutionSchemes,
    listings: solutionListings,
    accounts: solutionAccounts,
    kept: {
      commodities: "the worst served, those with policies, and the largest",
      links: "those on the listed routes, and the fullest",
      failures: "the worst",
    },
  },
  simulation: {
    read: readSimulation,
    schemes: simulationSchemes,
    listings: simulationListings,
    accounts: simulationAccounts,
    kept: {
      commodities: "the late, those with policies, those behind the worst loads, and the largest",
      links: "those of the worst failures, and the fullest",
      failures: "those that peak highest or cut off most",
      periods: "the busiest of each stretch",
    },
  },
  plan: {
    read: readPlan,
    schemes: planSchemes,
    listings: planListings,
    accounts: planAccounts,
    kept: { links: "first those with purchases" },
  },
};
