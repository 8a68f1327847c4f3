/** The non-negative orthant: the cone of the slacks of bounds. */

import { type Complementary, type Cone, centeringChange, type StepLengths } from "./cone.js";

export class Orthant implements Cone {
  /** Covers the first `size` entries. */
  constructor(readonly size: number) {}

  maxStep(v: Float64Array, dv: Float64Array): number {
    let step = Infinity;
    for (let k = 0, size = this.size; k < size; k++) if (v[k] + step * dv[k] < 0) step = -v[k] / dv[k];
    return step;
  }

  setTarget({ s, z }: Complementary, { s: ds, z: dz }: Complementary, mu: number, target: Float64Array): void {
    for (let k = 0, size = this.size; k < size; k++) target[k] = (mu - ds[k] * dz[k]) / s[k] - z[k];
  }

  addCentering(
    { s, z }: Complementary,
    { s: ds, z: dz }: Complementary,
    { primal, dual }: StepLengths,
    low: number,
    high: number,
    target: Float64Array,
  ): void {
    for (let k = 0, size = this.size; k < size; k++) {
      const change = centeringChange((s[k] + primal * ds[k]) * (z[k] + dual * dz[k]), low, high);
      if (change !== 0) target[k] += change / s[k];
    }
  }
}
