// Starts the page, and keeps the map, the tables and the details on the same choice.

import { choose, whenChosen } from "./choosing.js";
import { byId, element, present } from "./dom.js";
import { showFooter, showHeader } from "./frame.js";
import { NetworkMap } from "./map/map.js";
import { makeStrands } from "./map/strands.js";
import { model, setModel } from "./model.js";
import { showDetails } from "./panels/details.js";
import { Tabs } from "./panels/tabs.js";
import { prepareForPrinting } from "./print.js";
import { TimePlot } from "./simulation/plot.js";
import { VIEWS } from "./views.js";

let view;
export let networkMap;
let tabs;
let timePlot;

function showChoice(item, reveal) {
  const account = view.accounts[item?.kind ?? "overview"](item);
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
  document.documentElement.classList.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
  const data = JSON.parse(byId("data").textContent);
  view = VIEWS[data.view];
  setModel(view.read(data));
  showHeader();
  showFooter(view.kept);
  const listings = present(view.listings());
  tabs = new Tabs(listings, choose);
  networkMap = new NetworkMap(makeStrands(), present(view.schemes()), chooseOnMap);
  prepareForPrinting(networkMap, listings);
  if (model.periods?.length > 0) timePlot = new TimePlot(choose);
  whenChosen(showChoice);
  choose(null);
  document.addEventListener("keydown", (event) => event.key === "Escape" && choose(null));
}

start();
