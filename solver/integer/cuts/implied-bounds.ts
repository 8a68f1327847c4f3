/** If raising a binary forces a bound, then raising it part of the way forces that share of the bound. */

import { INTEGRALITY } from "../../problem/integer.js";
import type { Point } from "./point.js";

export function impliedBoundCuts(point: Point): void {
  const { x, implied } = point;
  const { domain } = point.search;
  const { bounds } = domain;
  const signOf = (side: number): number => (side & 1 ? -1 : 1);
  const heightOf = (side: number): number => signOf(side) * x[side >> 1] - bounds[side];
  for (const [raised, consequences] of implied) {
    if (!domain.isBinary(raised >> 1) || heightOf(raised) < INTEGRALITY) continue;
    point.operations += 10 * consequences.size;
    for (const [side, value] of consequences) {
      const gain = value - bounds[side];
      if (!(gain < Infinity && gain * heightOf(raised) > heightOf(side) + INTEGRALITY) || domain.isBinary(side >> 1))
        continue;
      point.add([raised >> 1, side >> 1], [gain * signOf(raised), -signOf(side)], gain * bounds[raised] - bounds[side]);
    }
  }
}
