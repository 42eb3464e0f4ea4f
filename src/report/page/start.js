// Starts the page, and keeps the map, the tables and the details on the same choice.

import { choose, whenChosen } from "./choosing.js";
import { byId, element, present } from "./dom.js";
import { showFooter, showHeader } from "./frame.js";
import { NetworkMap } from "./map/map.js";
import { makeStrands } from "./map/strands.js";
import { model, setModel, unpack } from "./model.js";
import { declaredListing, rowAccount } from "./panels/declared.js";
import { showDetails } from "./panels/details.js";
import { Plot } from "./panels/plot.js";
import { Tabs } from "./panels/tabs.js";
import { prepareForPrinting } from "./print.js";
import { VIEWS } from "./views.js";

let view;
export let networkMap;
let tabs;
let plots;

function showChoice(item, reveal) {
  const account =
    item?.kind === "row" ? rowAccount(item, view.accounts) : view.accounts[item?.kind ?? "overview"](item);
  showDetails(account);
  tabs.mark(item);
  for (const plot of plots) plot.mark(item);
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
  const data = unpack(JSON.parse(byId("data").textContent));
  view = VIEWS[data.view];
  setModel(view.read(data));
  showHeader();
  showFooter(view.kept);
  const declared = present(model.tabs.map(declaredListing));
  const listings = present([
    declared.filter((one) => one.isFirst),
    view.listings(declared.filter((one) => !one.isFirst)),
  ]);
  tabs = new Tabs(listings, choose);
  networkMap = new NetworkMap(makeStrands(), present(view.schemes()), chooseOnMap);
  prepareForPrinting(networkMap, listings);
  plots = declared.filter(({ plot }) => plot).map((listing) => new Plot(listing, choose));
  whenChosen(showChoice);
  choose(null);
  document.addEventListener("keydown", (event) => event.key === "Escape" && choose(null));
}

start();
