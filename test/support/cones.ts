/** Random cone programs built around a known optimum. */

import fc from "fast-check";
import { denseModel, dot, list, whole } from "./models.js";

export const FREE = [-Infinity, Infinity];

/** `denseModel` with every column free and `cones` over them. */
export const coneModel = ({ cones, ...problem }) => ({
  ...denseModel({ bounds: problem.costs.map(() => FREE), ...problem }),
  cones,
});

/** Whole vectors on a cone's boundary. */
const RAYS = [
  [1, 1],
  [5, 3, -4],
  [3, -1, 2, 2],
  [2, 1, -1, 1, 1],
  [4, 1, 1, -1, 2, 3],
  [6, 1, 1, 2, -2, 1, 3, 4],
];
const inside = ([head, ...tail]) => [head + 1, ...tail];
const times = (factor, vector) => vector.map((value) => factor * value);

/** A point x and a reduced cost z, both in the cone, with x · z = 0. */
const PLACES = {
  interior: (ray) => [inside(ray), times(0, ray)],
  boundary: (ray) => [ray, ray.map((value, k) => (k === 0 ? value : -value))],
  apex: (ray) => [times(0, ray), inside(ray)],
};

/** `{ problem, optimum, x }` in whole numbers, with each cone's optimum at one of `places`. */
export function knownConeOptimum(places = Object.keys(PLACES)) {
  const cone = fc
    .tuple(fc.constantFrom(...places), fc.constantFrom(...RAYS), whole(1, 4), whole(1, 4))
    .map(([place, ray, size, price]) => PLACES[place](ray).map((vector, k) => times(k === 0 ? size : price, vector)));
  return fc
    .tuple(fc.array(cone, { minLength: 1, maxLength: 4 }), whole(1, 8))
    .chain(([pairs, m]) => {
      const { length } = pairs.flatMap(([x]) => x);
      return fc.tuple(fc.constant(pairs), list(list(whole(-9, 9), length), m), list(whole(-5, 5), m));
    })
    .map(([pairs, matrix, y]) => {
      const [x, z] = [0, 1].map((k) => pairs.flatMap((pair) => pair[k]));
      const costs = z.map((price, j) => matrix.reduce((sum, row, i) => sum + row[j] * y[i], price));
      const rows = matrix.map((row, i) => [
        y[i] < -2 ? -Infinity : dot(row, x),
        row,
        y[i] > 2 ? Infinity : dot(row, x),
      ]);
      let next = 0;
      const cones = pairs.map(([point]) => point.map(() => next++));
      return { problem: { costs, rows, cones }, optimum: dot(costs, x), x };
    });
}
