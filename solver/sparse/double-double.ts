/**
 * Vectors of about 32 digits, each number the unevaluated sum of two doubles (Dekker 1971).
 * The rounding error of a sum or a product is itself a double, and a few more operations find it exactly.
 */

/** 2²⁷ + 1: splits a double into halves whose products are exact. */
const SPLITTER = 134217729;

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
    const aSplit = SPLITTER * a;
    const aTop = aSplit - (aSplit - a);
    const aRest = a - aTop;
    const bSplit = SPLITTER * b;
    const bTop = bSplit - (bSplit - b);
    const bRest = b - bTop;
    const product = a * b;
    const productError = aTop * bTop - product + aTop * bRest + aRest * bTop + aRest * bRest + (a * bLow + aLow * b);
    const before = this.high[k];
    const sum = before + product;
    const added = sum - before;
    const error = before - (sum - added) + (product - added) + (productError + this.low[k]);
    const total = sum + error;
    this.high[k] = total;
    this.low[k] = error - (total - sum);
  }

  /** Entry k /= d + dLow */
  divide(k: number, d: number, dLow: number): void {
    const quotient = this.high[k] / d;
    this.addProduct(k, -quotient, 0, d, dLow);
    this.set(k, this.high[k] / d);
    this.addProduct(k, quotient, 0, 1, 0);
  }
}
