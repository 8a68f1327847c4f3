/** One family of cuts at one point. */

import { Knapsack } from "../../../../solver/integer/cuts/knapsack.js";
import { SeparationPoint } from "../../../../solver/integer/cuts/point.js";
import { probe } from "../../../../solver/integer/propagation/probe.js";
import { lowerSide, upperSide } from "../../../../solver/integer/propagation/sides.js";
import { normalised, solvedRoot } from "../support.js";

/** At x, or else at the root's optimum. The fractional binaries have been probed. */
export function pointAt(model, x = undefined) {
  const search = solvedRoot(model);
  if (x) search.relaxation.x.set(x);
  const binaries = search.fractional().filter((j) => search.domain.isBinary(j));
  const sides = binaries.flatMap((j) => [lowerSide(j), upperSide(j)]);
  return new SeparationPoint(search, new Map(sides.map((side) => [side, probe(search.domain, side)])));
}

/** As `normalised` writes them. */
export function cutsOf(family, model, x = undefined) {
  const point = pointAt(model, x);
  family(point, new Knapsack(point));
  return point.cuts.map((cut) => normalised(cut, model.matrix.columns));
}
