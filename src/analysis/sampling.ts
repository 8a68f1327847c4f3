/** Seeded draws of the errors ξ in [-1, 1], in integer and exactly rounded arithmetic: the same bits on any engine. */

import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { scramble } from "../model/digest.js";

/** From a signed 32-bit integer, moved by a half to make it symmetric, to (-1, 1). */
const UNIT = 1 / 2147483648;

/** Each draws Σ ξ swing, with independent ξ. One loop apiece keeps a call out of the innermost step. */
export const DISTRIBUTIONS = {
  uniform(random, swings) {
    let sum = 0;
    for (let k = 0; k < swings.length; k++) sum += (random.next() + 0.5) * swings[k];
    return sum * UNIT;
  },
  "two-point"(random, swings) {
    let sum = 0;
    for (let k = 0; k < swings.length; k++) sum += ((random.next() >> 31) | 1) * swings[k];
    return sum;
  },
  triangular(random, swings) {
    let sum = 0;
    for (let k = 0; k < swings.length; k++) sum += (random.next() + random.next() + 1) * swings[k];
    return (sum * UNIT) / 2;
  },
} satisfies Record<string, (random: RandomGenerator, swings: Float64Array) => number>;

export type Distribution = keyof typeof DISTRIBUTIONS;

/** A stream of its own for each row, so that a row's figures do not depend on which other rows the model has. */
export function streamFor(seed: number, name: string): RandomGenerator {
  const key = `${seed} ${name}`;
  const state = [1, 2, 3, 4].map((word) => {
    let hash = scramble(word);
    for (let k = 0; k < key.length; k++) hash = scramble(hash ^ key.charCodeAt(k)) + word;
    return scramble(hash);
  });
  return xoroshiro128plusFromState(state);
}
