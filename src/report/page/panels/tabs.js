// The tabs. A table is built when its tab is first opened.

import { byId, element, fill, handleKey } from "../dom.js";
import { Table } from "./table.js";

export class Tabs {
  tables = new Map();
  chosen = null;

  constructor(listings, onChoose) {
    Object.assign(this, { listings, onChoose });
    this.panel = element("div", { id: "panel", role: "tabpanel" });
    this.buttons = listings.map((listing, place) => {
      const step = (by) => () => this.open((place + by + listings.length) % listings.length).focus();
      const onkeydown = (event) => handleKey(event, { ArrowRight: step(1), ArrowLeft: step(-1) });
      const attributes = { id: `tab-${place}`, role: "tab", "aria-controls": "panel", onclick: step(0), onkeydown };
      return element("button", attributes, listing.title);
    });
    fill(byId("tabs"), this.buttons);
    byId("tables").append(this.panel);
    this.open(
      Math.max(
        0,
        listings.findIndex((listing) => listing.items.length > 0),
      ),
    );
  }

  open(place) {
    if (!this.tables.has(place)) this.tables.set(place, new Table(this.listings[place], this.onChoose));
    this.table = this.tables.get(place);
    this.table.mark(this.chosen);
    fill(this.panel, this.table.parts);
    this.panel.setAttribute("aria-labelledby", `tab-${place}`);
    this.buttons.forEach((button, other) => {
      button.setAttribute("aria-selected", other === place);
      button.tabIndex = other === place ? 0 : -1;
    });
    return this.buttons[place];
  }

  mark(item) {
    this.chosen = item;
    this.table.mark(item);
  }
}
