// Starts the page, and keeps the map, the tables and the details on the same choice.

let pageKind;
let networkMap;
let tabs;
let timePlot;

/** What differs between the page of a solution, with or without failures, and that of a simulation. */
function kindOfPage({ simulation }) {
  return simulation
    ? { read: readSimulation, schemes: simulationSchemes, listings: simulationListings, accountOf: simulationAccount }
    : { read: readSolution, schemes: solutionSchemes, listings: solutionListings, accountOf: solutionAccount };
}

/** Chooses a commodity, resource, link, node, failure or period; or nothing, given null. */
function choose(item, reveal = true) {
  const account = pageKind.accountOf(item);
  showDetails(account);
  tabs.mark(item);
  timePlot?.mark(item);
  networkMap.show(account, reveal);
}

/** Where the map shows harm, a click means the failure of what was clicked. */
function chooseOnMap(item) {
  choose((networkMap.scheme.name === "Harm" && item?.failure) || item, false);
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
