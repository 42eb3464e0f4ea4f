// Any part of the page may choose an item, without knowing the parts that then show it.

let listener;

export function whenChosen(show) {
  listener = show;
}

/** Chooses anything that has an account; or nothing, given null. With `reveal`, the map moves to it. */
export const choose = (item, reveal = true) => listener(item, reveal);
