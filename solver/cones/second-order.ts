/**
 * Second-order cones, t ≥ |u|, with the scaling of Nesterov and Todd (1997): W = η B, where η² is the ratio of the
 * Lorentz norms of s and z, and B is the hyperbolic rotation to a point w midway between s and z's mirror image.
 */

import { type Complementary, type Cone, centeringChange, type StepLengths } from "./cone.js";
import { divideInto, lorentzNorm, multiplyInto, rotate, stepToBoundary, tailDot, tailNorm } from "./lorentz.js";

export class SecondOrderCones implements Cone {
  readonly count: number;
  readonly w: Float64Array;
  readonly eta: Float64Array;
  private readonly lambda: Float64Array;
  private readonly determinant: Float64Array;
  private readonly left: Float64Array;
  private readonly right: Float64Array;

  /** Cone c is the entries from `start[c]` up to `start[c + 1]`. */
  constructor(readonly start: Int32Array) {
    this.count = start.length - 1;
    const length = this.count > 0 ? start[this.count] : 0;
    this.w = new Float64Array(length);
    this.lambda = new Float64Array(length);
    this.left = new Float64Array(length);
    this.right = new Float64Array(length);
    this.eta = new Float64Array(this.count).fill(1);
    this.determinant = new Float64Array(this.count);
    for (let c = 0; c < this.count; c++) this.w[start[c]] = 1;
  }

  updateScaling({ s, z }: Complementary): void {
    const { start, w, lambda } = this;
    for (let c = 0; c < this.count; c++) {
      const head = start[c];
      const end = start[c + 1];
      const sNorm = lorentzNorm(s, head, end);
      const zNorm = lorentzNorm(z, head, end);
      const cosh = Math.max(1, (s[head] * z[head] + tailDot(s, z, head, end)) / (sNorm * zNorm));
      const gamma = Math.sqrt((1 + cosh) / 2);
      // λ = W z, in a form that is symmetric in s and z and does not go through the large entries of W.
      const root = Math.sqrt(sNorm * zNorm);
      const sHead = s[head] / sNorm;
      const zHead = z[head] / zNorm;
      const common = root / (sHead + zHead + 2 * gamma);
      for (let k = head + 1; k < end; k++) {
        w[k] = (s[k] / sNorm - z[k] / zNorm) / (2 * gamma);
        lambda[k] = common * (((gamma + zHead) * s[k]) / sNorm + ((gamma + sHead) * z[k]) / zNorm);
      }
      w[head] = Math.sqrt(1 + tailDot(w, w, head, end));
      lambda[head] = root * gamma;
      this.eta[c] = Math.sqrt(sNorm / zNorm);
      this.determinant[c] = sNorm * zNorm;
    }
  }

  maxStep(v: Float64Array, dv: Float64Array): number {
    const { start } = this;
    let step = Infinity;
    for (let c = 0; c < this.count; c++) step = Math.min(step, stepToBoundary(v, dv, start[c], start[c + 1]));
    return step;
  }

  setTarget({ z }: Complementary, affine: Complementary, mu: number, target: Float64Array): void {
    const { start, left, right } = this;
    for (let c = 0; c < this.count; c++) {
      const head = start[c];
      const end = start[c + 1];
      this.scaleDirection(c, affine, -1, 1);
      multiplyInto(left, right, head, end);
      left[head] += mu;
      // The term -λ ∘ λ of the change contributes exactly -z.
      for (let k = head; k < end; k++) target[k] = -z[k];
      this.addChange(c, target);
    }
  }

  addCentering(
    _point: Complementary,
    direction: Complementary,
    step: StepLengths,
    low: number,
    high: number,
    target: Float64Array,
  ): void {
    const { start, left, right, lambda } = this;
    for (let c = 0; c < this.count; c++) {
      const head = start[c];
      const end = start[c + 1];
      this.scaleDirection(c, direction, step.primal, step.dual);
      for (let k = head; k < end; k++) {
        left[k] += lambda[k];
        right[k] += lambda[k];
      }
      multiplyInto(left, right, head, end);
      // A product (t, u) has the two eigenvalues t ± |u|. Each is treated as a bound's product is.
      const tail = tailNorm(left, head, end);
      const upper = centeringChange(left[head] + tail, low, high);
      const lower = centeringChange(left[head] - tail, low, high);
      if (upper === 0 && lower === 0) continue;
      left[head] = (upper + lower) / 2;
      const along = tail > 0 ? (upper - lower) / (2 * tail) : 0;
      for (let k = head + 1; k < end; k++) left[k] *= along;
      this.addChange(c, target);
    }
  }

  /** |W⁻¹ ds|², over all cones. */
  scaledSquare(ds: Float64Array): number {
    const { start, left } = this;
    let sum = 0;
    for (let c = 0; c < this.count; c++) {
      rotate(this.w, -1, 1 / this.eta[c], ds, left, start[c], start[c + 1]);
      for (let k = start[c]; k < start[c + 1]; k++) sum += left[k] * left[k];
    }
    return sum;
  }

  /** left = primal · W⁻¹ ds, and right = dual · W dz. */
  private scaleDirection(c: number, { s, z }: Complementary, primal: number, dual: number): void {
    rotate(this.w, -1, primal / this.eta[c], s, this.left, this.start[c], this.start[c + 1]);
    rotate(this.w, 1, dual * this.eta[c], z, this.right, this.start[c], this.start[c + 1]);
  }

  /** target += W⁻¹ (λ \ left) */
  private addChange(c: number, target: Float64Array): void {
    const { left } = this;
    const head = this.start[c];
    const end = this.start[c + 1];
    divideInto(left, this.lambda, this.determinant[c], head, end);
    rotate(this.w, -1, 1 / this.eta[c], left, left, head, end);
    for (let k = head; k < end; k++) target[k] += left[k];
  }
}
