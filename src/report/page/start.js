// Starts the page, and keeps the map, the tables and the details on the same choice.

let pageKind;
let networkMap;
let tabs;
let timePlot;

/** What differs between the page of a solution, with or without failures, that of a simulation, and that of a plan. */
function kindOfPage({ simulation, plan }) {
  if (plan) return { read: readPlan, schemes: planSchemes, listings: planListings, accountOf: planAccount };
  return simulation
    ? { read: readSimulation, schemes: simulationSchemes, listings: simulationListings, accountOf: simulationAccount }
    : { read: readSolution, schemes: solutionSchemes, listings: solutionListings, accountOf: solutionAccount };
}

/** Chooses anything that has an account; or nothing, given null. */
function choose(item, reveal = true) {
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

function start() {
  document.documentElement.classList.toggle("dark", DARK);
  const data = JSON.parse(byId("data").textContent);
  pageKind = kindOfPage(data);
  model = pageKind.read(data);
  showHeader();
  showFooter();
  tabs = new Tabs(present(pageKind.listings()), choose);
  networkMap = new NetworkMap(pageKind.schemes(), chooseOnMap);
  if (model.periods?.length > 0) timePlot = new TimePlot(choose);
  choose(null);
  document.addEventListener("keydown", (event) => event.key === "Escape" && choose(null));
}
