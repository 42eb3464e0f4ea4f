// Panning, zooming and pointing, by mouse, touch and keyboard.

import { byId, handleKey } from "../dom.js";

export function listenToPointer(map) {
  const { canvas, view } = map;
  const pressed = new Map();
  let travelled = 0;
  const placeOf = (event) => ({ x: event.offsetX, y: event.offsetY });
  const apart = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, placeOf(event));
    travelled = pressed.size > 1 ? Infinity : 0;
  });
  canvas.addEventListener("pointermove", (event) => {
    const [before, now] = [pressed.get(event.pointerId), placeOf(event)];
    if (!before) return map.pointAt(now);
    const otherFinger = [...pressed.values()].find((place) => place !== before);
    pressed.set(event.pointerId, now);
    travelled += apart(before, now);
    if (otherFinger) view.zoom((apart(now, otherFinger) || 1) / (apart(before, otherFinger) || 1), otherFinger);
    else view.pan(now.x - before.x, now.y - before.y);
    map.redraw();
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled < 5) map.onChoose(map.itemAt(placeOf(event)));
  });
  canvas.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => map.pointAt(null));

  const onWheel = (event) => {
    // Where the wheel could scroll a page, it zooms only once the map has been clicked.
    const pageScrolls = window !== window.top || document.documentElement.scrollHeight > window.innerHeight;
    if (pageScrolls && document.activeElement !== canvas && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    view.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), placeOf(event));
    map.redraw();
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
}

export function listenToKeysAndButtons(map) {
  const { canvas, view } = map;
  const moving = (move) => () => {
    move();
    map.redraw();
  };
  const pan = (dx, dy) => moving(() => view.pan(60 * dx, 60 * dy));
  const [closer, farther] = [1.5, 1 / 1.5].map((factor) => moving(() => view.zoom(factor)));
  const fit = moving(() => view.fit());
  byId("zoom-in").addEventListener("click", closer);
  byId("zoom-out").addEventListener("click", farther);
  byId("zoom-fit").addEventListener("click", fit);
  const arrows = { ArrowLeft: pan(1, 0), ArrowRight: pan(-1, 0), ArrowUp: pan(0, 1), ArrowDown: pan(0, -1) };
  const keys = { ...arrows, "+": closer, "=": closer, "-": farther, 0: fit };
  canvas.addEventListener("keydown", (event) => handleKey(event, keys));
}
