// The ways to colour the map of a simulation.

import { carriesNothing, channelScheme, differenceScheme, loadScheme, technologyScheme } from "../map/schemes.js";
import { model } from "../model.js";

export const periodScheme = (period) =>
  loadScheme("Load in one period", (resource) => period.utilisations[resource.place], {
    note: `At ${period.name}`,
    isIdle: carriesNothing,
  });

export const worstScheme = (note = "Each link in its own worst failure") =>
  loadScheme(model.hasBefore ? "After, at worst" : "Load at its worst", (resource) => resource.worst, { note });

export const changeScheme = (note) =>
  differenceScheme(
    "Difference",
    (resource) => resource.before,
    (resource) => resource.utilisation,
    note,
  );

export function simulationSchemes() {
  const note = model.periods.length > 0 && "Each link in its busiest period";
  const anyFailure = model.failures.length > 0;
  const [before, after] = [(resource) => resource.before, (resource) => resource.utilisation];
  const intact = loadScheme(model.hasBefore ? "After" : "Load as it is", after, { note, isIdle: carriesNothing });
  if (!model.hasBefore) return [intact, anyFailure && worstScheme(), channelScheme(), technologyScheme()];
  const isAbsent = (link) => link.only === "after";
  const [worstBefore, worst] = [(resource) => resource.worstBefore, (resource) => resource.worst];
  return [
    loadScheme("Before", before, { note, isAbsent }),
    intact,
    { ...changeScheme(note), isFirst: true },
    anyFailure && [
      loadScheme("Before, at worst", worstBefore, { note: "Each link in its own worst failure", isAbsent }),
      worstScheme(),
      differenceScheme("Difference at worst", worstBefore, worst),
    ],
    channelScheme(),
    technologyScheme(),
  ];
}
