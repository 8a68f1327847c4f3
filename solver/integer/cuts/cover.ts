/**
 * Lifted covers. A cover is a set of binaries whose weights together exceed the capacity, so that they cannot all be 1
 * unless s makes up the excess. Lifting gives the other binaries coefficients too, by a function that does not depend on
 * their order: that of Letchford and Souli (2019) if there is no s, and of Marchand and Wolsey (1999) if there is.
 */

import { FEASIBILITY, INTEGRALITY } from "../../problem/integer.js";
import { floatList } from "../../sparse/floats.js";
import type { Knapsack, Strengthened } from "./knapsack.js";

export function coverCut(knapsack: Knapsack): Strengthened | undefined {
  const { weights, values, ranges } = knapsack;
  // A wider integer is left out if its weight is positive, and otherwise joins s.
  let surplus = knapsack.surplus;
  let squares = knapsack.surplusSquares;
  const binaries: number[] = [];
  for (let k = 0; k < weights.length; k++) {
    if (ranges[k] === 1) binaries.push(k);
    if (weights[k] > 0) continue;
    if (ranges[k] === 1) knapsack.complement(k);
    else {
      surplus = surplus - weights[k] * values[k];
      squares = squares + weights[k] * weights[k];
    }
  }
  const { capacity } = knapsack;
  const noise = 10 * FEASIBILITY * binaries.reduce((sum, k) => sum + weights[k], Math.abs(capacity));
  const cover = coverOf(knapsack, binaries, capacity + 100 * noise, squares === 0);
  if (!cover || capacity <= noise) return undefined;
  const sizes = floatList();
  for (const k of cover) sizes.push(weights[k]);
  sizes.sort((a, b) => b - a);
  const lift = squares === 0 ? pureLifting(sizes, capacity, noise) : mixedLifting(sizes, capacity);
  if (!lift) return undefined;
  const members = new Set(cover);
  const lifted = floatList();
  for (let k = 0; k < weights.length; k++)
    lifted.push(ranges[k] === 1 ? lift.weightOf(weights[k], members.has(k)) : Math.min(weights[k], 0));
  let violation = -lift.capacity - surplus;
  for (const k of binaries) {
    violation += lifted[k] * values[k];
    squares += lifted[k] * lifted[k];
  }
  return violation > 0
    ? { weights: lifted, capacity: lift.capacity, efficacy: violation / Math.sqrt(squares) }
    : undefined;
}

/** The binaries nearest to 1 first. */
function coverOf(
  { weights, values }: Knapsack,
  binaries: number[],
  capacity: number,
  isMinimal: boolean,
): number[] | undefined {
  const merit = (k: number): number => (values[k] > 1 - INTEGRALITY ? Number.MAX_VALUE : values[k] * weights[k]);
  const order = binaries.filter((k) => values[k] > INTEGRALITY).sort((a, b) => merit(b) - merit(a));
  let count = 0;
  let total = 0;
  while (count < order.length && total <= capacity) total += weights[order[count++]];
  if (total <= capacity || count === 0) return undefined;
  const cover = order.slice(0, count).sort((a, b) => values[a] - values[b]);
  return cover.filter((k) => {
    if (!isMinimal || values[k] > 1 - INTEGRALITY || total - weights[k] <= capacity) return true;
    total -= weights[k];
    return false;
  });
}

interface Lifting {
  readonly capacity: number;
  weightOf(weight: number, isMember: boolean): number;
}

/** The largest weights are cut down to one level, so that the cover just fits. A weight then counts the members that it outweighs. */
function pureLifting(sizes: readonly number[], capacity: number, noise: number): Lifting {
  let rest = sizes.reduce((sum, size) => sum + size, 0);
  let cut = 0;
  do rest -= sizes[cut++];
  while (cut < sizes.length && (capacity - rest) / cut < sizes[cut]);
  const level = (capacity - rest) / cut;
  const weightOf = (weight: number, isMember: boolean): number => {
    let count = 0;
    let total = level;
    while (weight > total + noise && ++count < sizes.length) total += Math.min(sizes[count], level);
    return isMember ? Math.max(1, count) : count;
  };
  return { capacity: sizes.length - 1, weightOf };
}

function mixedLifting(sizes: readonly number[], capacity: number): Lifting | undefined {
  const excess = sizes.reduce((sum, size) => sum + size, -capacity);
  // The sizes descend, so these come first.
  const large = sizes.reduce((count, size) => count + +(size > excess), 0);
  if (large === 0) return undefined;
  const weightOf = (weight: number, isMember: boolean): number => {
    if (isMember) return Math.min(weight, excess);
    let total = 0;
    for (let count = 0; count < large; count++) {
      total += sizes[count];
      if (weight <= total - excess) return count * excess;
      if (weight <= total || count === large - 1) return (count + 1) * excess + weight - total;
    }
    return 0;
  };
  return { capacity: sizes.reduce((sum, size) => sum + Math.min(size, excess), -excess), weightOf };
}
