/**
 * Mixed-integer rounding (MIR) cuts (Nemhauser and Wolsey 1990; Marchand and Wolsey 2001). Divide the knapsack by δ, and let f be
 * the fractional part of its capacity. Then Σ (⌊a⌋ + (a - ⌊a⌋ - f)⁺ / (1 - f)) t ≤ ⌊capacity⌋ + s / (δ (1 - f)).
 */

import { fractionality, INTEGRALITY } from "../../problem/integer.js";
import { floatList } from "../../sparse/floats.js";
import type { Knapsack, Strengthened } from "./knapsack.js";

/** Nearer than this to an integer, the capacity gives a cut that is weak or that rests on round-off. */
const LEAST_FRACTION = 0.01;
/** A cut whose coefficients all cancel could seem to reach far. */
const LEAST_VIOLATION = 1e-4;
const LARGEST_CAPACITY = 1e7;
const MOST_DIVISORS = 8;
const MOST_HALVINGS = 3;
const MOST_COMPLEMENTS = 12;

/** Tries the weights of the integers that are off their bounds as δ, then halves of the best, then other bounds. */
export function mirCut(knapsack: Knapsack): Strengthened | undefined {
  const { weights, values, ranges } = knapsack;
  const inside: number[] = [];
  let largest = 0;
  for (let k = 0; k < weights.length; k++) {
    largest = Math.max(largest, Math.abs(weights[k]));
    if (values[k] > INTEGRALITY && Math.abs(weights[k]) > INTEGRALITY) inside.push(k);
  }
  inside.sort((a, b) => fractionality(values[b]) - fractionality(values[a]));
  let divisor = 0;
  let efficacy = 0;
  const improves = (trial: number): boolean => {
    const found = efficacyOf(knapsack, inside, trial, efficacy);
    if (!(found > efficacy * (1 + INTEGRALITY))) return false;
    divisor = trial;
    efficacy = found;
    return true;
  };
  const tried = floatList();
  for (let n = 0; n < inside.length && tried.length < MOST_DIVISORS; n++) {
    const trial = Math.abs(weights[inside[n]]);
    if (tried.includes(trial)) continue;
    tried.push(trial);
    improves(trial);
  }
  improves(largest + 1);
  if (divisor === 0) return undefined;
  for (let halvings = 0, trial = divisor; halvings < MOST_HALVINGS; halvings++) {
    trial /= 2;
    improves(trial);
  }
  for (let n = 0; n < Math.min(inside.length, MOST_COMPLEMENTS); n++) {
    const k = inside[n];
    if (ranges[k] === Infinity) continue;
    knapsack.complement(k);
    if (!improves(divisor)) knapsack.complement(k);
  }
  const whole = Math.floor(knapsack.capacity / divisor);
  const fraction = knapsack.capacity / divisor - whole;
  const unit = divisor * (1 - fraction);
  const strengthened = floatList();
  for (const weight of weights) strengthened.push(unit * rounded(weight / divisor, fraction));
  return { weights: strengthened, capacity: unit * whole, efficacy };
}

/** Measured from the integer above, so that a tiny negative weight of a wide variable keeps its digits. */
function rounded(weight: number, fraction: number): number {
  const above = Math.floor(weight) + 1;
  return above - Math.min(1, (above - weight) / (1 - fraction));
}

/** Only the integers `inside` their bounds make up the violation. So most divisors are seen to fall short of `best` from those alone, and get 0. */
function efficacyOf(knapsack: Knapsack, inside: readonly number[], divisor: number, best: number): number {
  const { weights, values, capacity, surplus, surplusSquares, point } = knapsack;
  const whole = Math.floor(capacity / divisor);
  const fraction = capacity / divisor - whole;
  if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION || Math.abs(whole) > LARGEST_CAPACITY) return 0;
  const unit = divisor * (1 - fraction);
  let violation = -whole - surplus / unit;
  let squares = surplusSquares / (unit * unit);
  let insideSquares = 0;
  for (const k of inside) {
    const weight = rounded(weights[k] / divisor, fraction);
    violation += weight * values[k];
    insideSquares += weight * weight;
  }
  point.operations += 4 * inside.length + 10;
  if (!(violation > LEAST_VIOLATION && violation > best * Math.sqrt(squares + insideSquares))) return 0;
  for (let k = 0; k < weights.length; k++) {
    const weight = rounded(weights[k] / divisor, fraction);
    squares += weight * weight;
  }
  point.operations += 4 * weights.length;
  return violation / Math.sqrt(squares);
}
