/**
 * Vectors of about 32 digits, each number the unevaluated sum of two doubles (Dekker 1971).
 * The rounding error of a sum or a product is itself a double, and a few more operations find it exactly.
 */

/** 2²⁷ + 1: splits a double into halves whose products are exact. */
const SPLITTER = 134217729;

/** a + b - sum, exactly, where `sum` is the rounded a + b. */
function sumError(a: number, b: number, sum: number): number {
  const added = sum - a;
  return a - (sum - added) + (b - added);
}

/** a b - product, likewise. */
function productError(a: number, b: number, product: number): number {
  const aTop = SPLITTER * a - (SPLITTER * a - a);
  const bTop = SPLITTER * b - (SPLITTER * b - b);
  return aTop * bTop - product + aTop * (b - bTop) + (a - aTop) * bTop + (a - aTop) * (b - bTop);
}

export class DoubleDoubles {
  readonly high: Float64Array;
  readonly low: Float64Array;

  constructor(length: number) {
    this.high = new Float64Array(length);
    this.low = new Float64Array(length);
  }

  set(k: number, value: number): void {
    this.high[k] = value;
    this.low[k] = 0;
  }

  clear(): void {
    this.high.fill(0);
    this.low.fill(0);
  }

  /** Entry k += (a + aLow) (b + bLow) */
  addProduct(k: number, a: number, aLow: number, b: number, bLow: number): void {
    const product = a * b;
    const sum = this.high[k] + product;
    const error = sumError(this.high[k], product, sum) + (productError(a, b, product) + (a * bLow + aLow * b));
    this.store(k, sum, error + this.low[k]);
  }

  /** Entry k -= the inner product of `length` entries of a and of b, from `aFrom` and `bFrom`. */
  subtractDot(k: number, a: DoubleDoubles, aFrom: number, b: DoubleDoubles, bFrom: number, length: number): void {
    const { high: aHigh, low: aLow } = a;
    const { high: bHigh, low: bLow } = b;
    let sum = this.high[k];
    let error = this.low[k];
    for (let p = aFrom, q = bFrom, end = aFrom + length; p < end; p++, q++) {
      const left = -aHigh[p];
      const right = bHigh[q];
      const product = left * right;
      const next = sum + product;
      error += sumError(sum, product, next) + (productError(left, right, product) + (left * bLow[q] - aLow[p] * right));
      sum = next;
    }
    this.store(k, sum, error);
  }

  copy(k: number, from: DoubleDoubles, at: number): void {
    this.high[k] = from.high[at];
    this.low[k] = from.low[at];
  }

  private store(k: number, sum: number, error: number): void {
    const total = sum + error;
    this.high[k] = total;
    this.low[k] = sumError(sum, error, total);
  }

  /** Entry k /= d + dLow */
  divide(k: number, d: number, dLow: number): void {
    const quotient = this.high[k] / d;
    const product = quotient * d;
    const remainder = this.high[k] - product - productError(quotient, d, product) + (this.low[k] - quotient * dLow);
    this.store(k, quotient, remainder / d);
  }
}
