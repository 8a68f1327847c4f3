/** Dense vector operations. */

/** Over the length of a. Two running sums let the processor overlap the additions. */
export function dot(a: Float64Array, b: Float64Array): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 1 < a.length; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return i < a.length ? even + odd + a[i] * b[i] : even + odd;
}

/** The largest magnitude, or NaN if there is one. */
export function maxNorm(a: Float64Array): number {
  let largest = 0;
  let sum = 0;
  for (let i = 0; i < a.length; i++) {
    const size = Math.abs(a[i]);
    if (size > largest) largest = size;
    sum += size;
  }
  return Number.isNaN(sum) ? sum : largest;
}

/** y += factor · x */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < x.length; i++) y[i] += factor * x[i];
}

/** y = factor · x */
export function setScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] = factor * x[i];
}

/** y = (y + x) / 2 */
export function setMean(y: Float64Array, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] = 0.5 * (y[i] + x[i]);
}

/** A copy of `array` with room for `length` entries. */
export function grown<T extends Int32Array | Float64Array>(array: T, length: number): T {
  const larger = array instanceof Int32Array ? new Int32Array(length) : new Float64Array(length);
  larger.set(array);
  return larger as T;
}

export function inversePermutation(order: Int32Array): Int32Array {
  const position = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) position[order[k]] = k;
  return position;
}
