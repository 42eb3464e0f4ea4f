// Starts the page, and keeps the map, the tables and the details on the same choice.

import { choose, whenChosen } from "./choosing.js";
import { DARK, solutionSchemes } from "./colours.js";
import { byId, element, present } from "./dom.js";
import { showFooter, showHeader } from "./frame.js";
import { NetworkMap } from "./map/map.js";
import { model, readSolution, setModel } from "./model.js";
import { showDetails, solutionAccount } from "./panels/details.js";
import { solutionListings } from "./panels/listings.js";
import { Tabs } from "./panels/tabs.js";
import { planAccount } from "./plan/accounts.js";
import { planSchemes } from "./plan/colours.js";
import { planListings } from "./plan/listings.js";
import { readPlan } from "./plan/model.js";
import { simulationAccount } from "./simulation/accounts.js";
import { simulationSchemes } from "./simulation/colours.js";
import { simulationListings } from "./simulation/listings.js";
import { readSimulation } from "./simulation/model.js";
import { TimePlot } from "./simulation/plot.js";

let pageKind;
export let networkMap;
let tabs;
let timePlot;

/** What differs between the page of a solution, with or without failures, that of a simulation, and that of a plan. */
function kindOfPage({ simulation, plan }) {
  if (plan) return { read: readPlan, schemes: planSchemes, listings: planListings, accountOf: planAccount };
  return simulation
    ? { read: readSimulation, schemes: simulationSchemes, listings: simulationListings, accountOf: simulationAccount }
    : { read: readSolution, schemes: solutionSchemes, listings: solutionListings, accountOf: solutionAccount };
}

function showChoice(item, reveal) {
  const account = pageKind.accountOf(item);
  showDetails(account);
  tabs.mark(item);
  timePlot?.mark(item);
  networkMap.show(account, reveal);
}

/** A click means what the colours show: under harm, for example, the failure of what was clicked. */
function chooseOnMap(item) {
  choose(item && (networkMap.scheme.meaningOf?.(item) ?? item), false);
}

/** The modules came as data URLs. Now that they are here, and before any user's text is shown, no other script may run. */
function forbidFurtherScripts() {
  document.head.append(element("meta", { "http-equiv": "Content-Security-Policy", content: "script-src 'none'" }));
}

function start() {
  forbidFurtherScripts();
  document.documentElement.classList.toggle("dark", DARK);
  const data = JSON.parse(byId("data").textContent);
  pageKind = kindOfPage(data);
  setModel(pageKind.read(data));
  showHeader();
  showFooter();
  tabs = new Tabs(present(pageKind.listings()), choose);
  networkMap = new NetworkMap(pageKind.schemes(), chooseOnMap);
  if (model.periods?.length > 0) timePlot = new TimePlot(choose);
  whenChosen(showChoice);
  choose(null);
  document.addEventListener("keydown", (event) => event.key === "Escape" && choose(null));
}

start();
