// Building elements. Strings become text nodes and nothing is ever parsed as HTML, so users' names stay text.

export const byId = (id) => document.getElementById(id);

/** Flattens nested lists and drops what a failed condition left behind. */
export const present = (children) => children.flat(Infinity).filter((child) => child !== null && child !== false);

/** Attributes that start with "on" are listeners. */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else made.setAttribute(name, value);
  }
  made.append(...present(children));
  return made;
}

export function fill(parent, ...children) {
  parent.replaceChildren(...present(children));
}

export const paragraph = (...children) => element("p", {}, children);
export const muted = (...children) => element("span", { class: "muted" }, children);
export const strong = (...children) => element("strong", {}, children);

/** Lets a line break between words only, and not after the hyphen of a name or an option. */
export const unbroken = (text) =>
  text.split(/( )/).map((word) => (/.[-/–]|-./.test(word) ? element("span", { class: "word" }, word) : word));

export function swatch(colour, dashed = false) {
  const paint = dashed ? `repeating-linear-gradient(90deg, ${colour} 0 4px, transparent 0 7px)` : colour;
  return element("span", { class: "swatch", style: `background: ${paint}` });
}

export function meter(share, colour) {
  const style = `width: ${100 * Math.min(1, Math.max(0, share))}%; background: ${colour}`;
  return element("span", { class: "meter" }, element("span", { style }));
}

/** Runs the action that belongs to the key, unless a modifier leaves the key to the browser. */
export function handleKey(event, actions) {
  if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, event.key)) return;
  event.preventDefault();
  actions[event.key]();
}
