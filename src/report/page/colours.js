// The palette, by its names in colours.css, and the one scale on which every utilisation is shown.

const named = (name) => `var(--${name})`;

export const INK = named("ink");
export const PAPER = named("paper");
export const OUTLINE = named("outline");
export const GLOW = named("glow");
export const IDLE = named("idle");
export const PLAIN = named("plain");
export const NEUTRAL = named("neutral");
export const SCALE = Object.fromEntries(["low", "middle", "high", "full", "beyond"].map((name) => [name, named(name)]));
export const CATEGORIES = [1, 2, 3, 4, 5, 6, 7].map((number) => named(`category-${number}`));

export const categoryColour = (index) => CATEGORIES[index % CATEGORIES.length];

/** Each step starts `from` a utilisation, give or take rounding. */
export const UTILISATION_STEPS = [
  { from: 0, colour: SCALE.low, label: "Below 50%" },
  { from: 0.5 - 1e-6, colour: SCALE.middle, label: "50% to 80%" },
  { from: 0.8 - 1e-6, colour: SCALE.high, label: "80% to 100%" },
  { from: 1 - 1e-6, colour: SCALE.full, label: "Full, or up to 150%" },
  { from: 1.5 + 1e-6, colour: SCALE.beyond, label: "Above 150%" },
];

export const stepAt = (steps, amount) => steps.findLast((step) => amount >= step.from);

export const utilisationColour = (share) => stepAt(UTILISATION_STEPS, share).colour;
