/**
 * A valid row in the form that rounding and covers need (Marchand and Wolsey 2001):
 *
 *     Σ weights[k] t[k] ≤ capacity + s,   with each t[k] an integer and between 0 and ranges[k], and s ≥ 0.
 *
 * Each variable is measured from the bound that is nearest at the point, which for a continuous one may be a variable
 * bound. The continuous terms that could only use capacity up are left out, and the others make up s.
 */

import { fractionality, INTEGRALITY } from "../../problem/integer.js";
import { FLOAT_ZERO, floatList } from "../../sparse/floats.js";
import { LAST_PLACE, ROUND_OFF } from "../../sparse/round-off.js";
import { columnOf, isUpperSide, lowerSide, opposite, sideOf, signed, upperSide } from "../propagation/sides.js";
import { Combination } from "./combination.js";
import type { SeparationPoint } from "./point.js";
import { type VariableBound, variableBounds } from "./variable-bounds.js";

/** Σ weights[k] t[k] ≤ capacity + s, for the t and the s of the knapsack as it then stands. */
export interface Strengthened {
  readonly weights: readonly number[];
  readonly capacity: number;
  /** In the knapsack's own variables. */
  readonly efficacy: number;
}

/** A term this small against the largest, whose variable has no bound to measure it from, is round-off. */
const NOISE = 1e-11;

export class Knapsack {
  /** For each integer: the side that it is measured from, its weight, its range, and its value at the point. */
  readonly sides: number[] = [];
  readonly weights = floatList();
  readonly ranges = floatList();
  readonly values = floatList();
  capacity = FLOAT_ZERO;
  /** s at the point, and the sum of the squares of its coefficients. */
  surplus = FLOAT_ZERO;
  surplusSquares = FLOAT_ZERO;
  private readonly continuous: { side: number; weight: number; bound: VariableBound | undefined }[] = [];
  private readonly nearest: (VariableBound | undefined)[];
  /** For each variable: whether it is a fractional integer, or has a variable bound on one. */
  private readonly bringsFraction: Uint8Array;
  private readonly sum: Combination;

  constructor(readonly point: SeparationPoint) {
    const { x, isInteger } = point;
    const nearest = variableBounds(point);
    const isFractional = (j: number | undefined): boolean => j !== undefined && fractionality(x[j]) > INTEGRALITY;
    this.nearest = nearest;
    this.bringsFraction = isInteger.map(
      (flag, j) =>
        +(flag
          ? isFractional(j)
          : isFractional(nearest[lowerSide(j)]?.column) || isFractional(nearest[upperSide(j)]?.column)),
    );
    this.sum = new Combination(point.x.length);
  }

  /** The variable of a side, with that side's sign, is at least this. */
  private boundAt(side: number): number {
    return isUpperSide(side) ? -this.point.upper[columnOf(side)] : this.point.lower[columnOf(side)];
  }

  private simpleDistance(side: number): number {
    return signed(side, this.point.x[columnOf(side)]) - this.boundAt(side);
  }

  private variableBoundAt(side: number): VariableBound | undefined {
    const bound = side < this.nearest.length ? this.nearest[side] : undefined;
    return bound && bound.distance <= this.simpleDistance(side) + INTEGRALITY ? bound : undefined;
  }

  /** How far the point is from the nearest bound of this side. */
  distance(side: number): number {
    return Math.max(0, this.variableBoundAt(side)?.distance ?? this.simpleDistance(side));
  }

  /** From `sign` times a combination that equals 0. Returns whether it can be done and has an integer that is fractional. */
  load(combination: Combination, sign: number): boolean {
    const { variables, values: coefficients } = combination;
    const { point, sum, sides, weights, ranges, values, continuous } = this;
    point.operations += variables.length;
    if (!variables.some((j) => this.bringsFraction[j] === 1 && coefficients[j] !== 0)) return false;
    sides.length = weights.length = ranges.length = values.length = continuous.length = 0;
    this.capacity = combination.errorWithin(point.reach);
    this.surplus = this.surplusSquares = 0;
    sum.clear();
    point.operations += 40 * variables.length;
    let largest = 0;
    for (const j of variables) largest = Math.max(largest, Math.abs(coefficients[j]));
    for (const j of variables) {
      const value = sign * coefficients[j];
      if (value === 0) continue;
      if (point.lower[j] === point.upper[j]) this.use(value * point.lower[j]);
      else if (point.isInteger[j]) sum.add(j, value);
      else if (!this.addContinuous(j, value)) {
        if (Math.abs(value) > NOISE * largest) return false;
        this.capacity += Math.abs(value) * point.reach[j];
      }
    }
    this.capacity += sum.errorWithin(point.reach);
    let isFractional = false;
    for (const j of sum.variables) {
      if (sum.values[j] === 0) continue;
      const below = point.x[j] - point.lower[j];
      const above = point.upper[j] - point.x[j];
      if (Math.min(below, above) === Infinity) return false;
      const side = sideOf(j, above < below);
      const weight = signed(side, sum.values[j]);
      this.use(weight * this.boundAt(side));
      sides.push(side);
      weights.push(weight);
      ranges.push(point.upper[j] - point.lower[j]);
      values.push(Math.min(below, above));
      isFractional ||= fractionality(point.x[j]) > INTEGRALITY;
    }
    return isFractional;
  }

  /** Takes a term from the capacity, and rounds upwards. */
  private use(term: number): void {
    this.capacity += 2 * LAST_PLACE * (Math.abs(this.capacity) + Math.abs(term)) - term;
  }

  private addContinuous(j: number, value: number): boolean {
    const below = this.distance(lowerSide(j));
    const above = this.distance(upperSide(j));
    if (Math.min(below, above) === Infinity) return false;
    const side = sideOf(j, Math.abs(above - below) <= INTEGRALITY ? value < 0 : above < below);
    const weight = signed(side, value);
    const bound = this.variableBoundAt(side);
    this.use(weight * (bound ? bound.base : this.boundAt(side)));
    if (bound) this.sum.add(bound.column, weight * bound.slope);
    if (weight > 0) return true;
    this.continuous.push({ side, weight, bound });
    this.surplus -= weight * (isUpperSide(side) ? above : below);
    this.surplusSquares += weight * weight;
    return true;
  }

  /** Measures integer k from its other bound. */
  complement(k: number): void {
    this.use(this.weights[k] * this.ranges[k]);
    this.weights[k] = -this.weights[k];
    this.values[k] = this.ranges[k] - this.values[k];
    this.sides[k] = opposite(this.sides[k]);
  }

  /** The inequality in the problem's own variables. */
  restored({ weights, capacity }: Strengthened): [columns: number[], values: number[], rhs: number] {
    const { sum, point, sides } = this;
    const columns = point.byRows.rows;
    let rhs = capacity;
    let gross = 0;
    sum.clear();
    const add = (side: number, weight: number, base: number): void => {
      const j = columnOf(side);
      const value = signed(side, weight);
      rhs += weight * base;
      gross += Math.abs(weight * base) + Math.abs(weight * point.x[j]);
      if (j < columns) sum.add(j, value);
      else sum.addRow(point.byRows, j - columns, value);
    };
    for (let k = 0; k < sides.length; k++) if (weights[k] !== 0) add(sides[k], weights[k], this.boundAt(sides[k]));
    for (const { side, weight, bound } of this.continuous) {
      add(side, weight, bound ? bound.base : this.boundAt(side));
      if (bound) sum.add(bound.column, -weight * bound.slope);
    }
    point.operations += 20 * sum.variables.length;
    const kept: number[] = [];
    const values = floatList();
    for (const j of sum.variables) {
      if (j >= columns) continue;
      kept.push(j);
      values.push(sum.values[j]);
    }
    return [kept, values, rhs + ROUND_OFF * gross + sum.errorWithin(point.reach)];
  }
}
