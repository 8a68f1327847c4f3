/**
 * The starting point, after Mehrotra (1992): the least-squares solutions of the primal and the dual equations, with
 * their slacks moved into the cone by just enough to be well away from its boundary.
 */

import type { AugmentedSystem } from "../newton/augmented-system.js";
import { addTransposedProduct } from "../sparse/matrix.js";
import { dot } from "../sparse/vector.js";
import type { Point } from "./point.js";
import type { StandardForm } from "./standard-form.js";

/** A rough solution will do, and dependent rows must not blow it up. */
const REGULARIZATION = 1e-8;
/** The least shift, in the scaled problem's units. */
const MIN_SHIFT = 1e-2;
/** A slack this many times the largest variable belongs to a far bound. */
const FAR = 10;

export function setStartingPoint(form: StandardForm, system: AugmentedSystem, point: Point): void {
  const { column, sign, v, matrix, c } = form;
  const { x, y, s, z } = point;
  const bounds = form.orthant.size;
  system.diagonal.fill(1);
  system.regularization.fill(0);
  system.factor({ floor: REGULARIZATION, relative: REGULARIZATION, early: REGULARIZATION });
  const rightSide = new Float64Array(system.matrix.columns + matrix.rows);
  const solution = new Float64Array(rightSide.length);
  const unused = new Float64Array(rightSide.length);

  // The solution of A x = b nearest to the point of the bounds that is nearest to 0.
  for (let k = 0; k < bounds; k++) if (v[k] > 0) rightSide[column[k]] = -sign[k] * v[k];
  rightSide.set(form.b, system.matrix.columns);
  system.solve(rightSide, solution, unused);
  x.set(solution.subarray(0, x.length));

  // The y with the least reduced costs.
  rightSide.fill(0).set(c);
  system.solve(rightSide, solution, unused);
  y.set(solution.subarray(system.matrix.columns));
  const reducedCost = c.slice();
  addTransposedProduct(matrix, y, -1, reducedCost);

  const isBoxed = (k: number): boolean => column[k - 1] === column[k] || column[k + 1] === column[k];
  let primalShift = 0;
  let dualShift = 0;
  for (let k = 0; k < bounds; k++) {
    s[k] = sign[k] * x[column[k]] - v[k];
    z[k] = sign[k] * reducedCost[column[k]];
    if (isBoxed(k)) z[k] = Math.max(0, z[k]);
    primalShift = Math.max(primalShift, -1.5 * s[k]);
    dualShift = Math.max(dualShift, -1.5 * z[k]);
  }

  // A bound far from 0 and from x is probably there for safety. It must not set the scale of the others.
  let reach = Math.max(primalShift, MIN_SHIFT);
  for (let j = 0; j < x.length; j++) reach = Math.max(reach, Math.abs(x[j]));
  const isFar = (k: number): boolean => s[k] > FAR * reach;
  let product = 0;
  let primalSum = 0;
  let dualSum = 0;
  for (let k = 0; k < bounds; k++) {
    if (isFar(k)) continue;
    product += (s[k] + primalShift) * (z[k] + dualShift);
    primalSum += s[k] + primalShift;
    dualSum += z[k] + dualShift;
  }
  primalShift = Math.max(primalShift + (product > 0 ? (0.5 * product) / dualSum : 1), MIN_SHIFT);
  dualShift = Math.max(dualShift + (product > 0 ? (0.5 * product) / primalSum : 1), MIN_SHIFT);

  for (let k = 0; k < bounds; k++) {
    z[k] += dualShift;
    if (isFar(k)) z[k] *= (FAR * reach) / s[k];
    s[k] += primalShift;
    if (!isBoxed(k)) x[column[k]] += sign[k] * primalShift;
  }
  point.tau = 1;
  point.kappa = form.degree > 0 ? dot(s, z) / form.degree : 1;
}
