/**
 * Sums whose terms cancel. A double holds 1000000000001.1 only to 1e-4, so taking a big M of 1e12 from it leaves 1.09998.
 * Such a sum is computed again exactly, with each number read as the decimal that it prints as, which leaves 1.1.
 */

import { LAST_PLACE } from "../sparse/round-off.js";

export type Product = readonly [number, number];

/** A sum that is at least such a share of its terms' magnitudes loses three digits in doubles, or less than one. */
const MILD_CANCELLATION = 1e-3;
const SLIGHT_CANCELLATION = 0.25;
/** Every decimal of up to this many digits survives the trip to a double and back. */
const EXACT_DIGITS = 15;
/** A number of up to this many digits is taken to be meant as it is written. */
const PLAIN_DIGITS = 8;
/** Every engine reads a decimal of up to this many digits alike. */
const PORTABLE_DIGITS = 20;

/** Σ a b, to about thirteen digits however much cancels. */
export function accurateSum(products: readonly Product[]): number {
  return sumWithin(products, MILD_CANCELLATION);
}

/** The same to a few last places, which takes exact arithmetic more often. */
export function preciseSum(products: readonly Product[]): number {
  return sumWithin(products, SLIGHT_CANCELLATION);
}

function sumWithin(products: readonly Product[], leastShare: number): number {
  let sum = 0;
  let gross = 0;
  let areIntegers = true;
  for (let k = 0; k < products.length; k++) {
    const a = products[k][0];
    const b = products[k][1];
    sum += a * b;
    gross += Math.abs(a * b);
    areIntegers &&= Number.isInteger(a) && Number.isInteger(b);
  }
  const isExact = areIntegers && gross <= Number.MAX_SAFE_INTEGER;
  return isExact || !(Math.abs(sum) < leastShare * gross) ? sum : decimalSum(products);
}

/** `gross` is the sum of the magnitudes of the terms. */
export function hasCancelled(sum: number, gross: number): boolean {
  return Math.abs(sum) < MILD_CANCELLATION * gross;
}

/** The round-off in a number that a program computed, such as 0.30000000000000004. One with fewer digits is exact. */
export function noiseOf(value: number): number {
  const isExact = Number.isSafeInteger(value) || Number(value.toPrecision(EXACT_DIGITS)) === value;
  return isExact ? 0 : 4 * LAST_PLACE * Math.abs(value);
}

/** Whether it has a fraction, and so many digits that it may stand for a number with more, as 0.333333333 does. */
export function mayBeRounded(value: number): boolean {
  return !Number.isInteger(value) && Number(value.toPrecision(PLAIN_DIGITS)) !== value;
}

function decimalSum(products: readonly Product[]): number {
  const terms = products.map(([a, b]) => {
    const [first, second] = [decimalOf(a), decimalOf(b)];
    return { digits: first.digits * second.digits, exponent: first.exponent + second.exponent };
  });
  const least = terms.reduce((lowest, { exponent }) => Math.min(lowest, exponent), 0);
  const sum = `${terms.reduce((total, { digits, exponent }) => total + BigInt(digits + "0".repeat(exponent - least)), 0n)}`;
  const kept = sum.slice(0, PORTABLE_DIGITS);
  return Number(`${kept}e${least + sum.length - kept.length}`);
}

/** value = digits · 10^exponent */
function decimalOf(value: number): { digits: bigint; exponent: number } {
  const [mantissa, exponent] = value.toExponential().split("e");
  const [leading, decimals = ""] = mantissa.split(".");
  return { digits: BigInt(leading + decimals), exponent: Number(exponent) - decimals.length };
}
