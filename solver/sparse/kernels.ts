/**
 * The innermost loops over sparse vectors. They take four entries at a time, loads before stores, which on Node runs
 * twice as fast as the plain loops. No index may appear twice among the entries.
 */

/** target[index[p]] += factor · entries[p] */
export function scatter(
  target: Float64Array,
  index: Int32Array,
  entries: Float64Array,
  from: number,
  to: number,
  factor: number,
): void {
  let p = from;
  for (; p + 3 < to; p += 4) {
    const i = index[p];
    const j = index[p + 1];
    const k = index[p + 2];
    const l = index[p + 3];
    const a = target[i] + factor * entries[p];
    const b = target[j] + factor * entries[p + 1];
    const c = target[k] + factor * entries[p + 2];
    const d = target[l] + factor * entries[p + 3];
    target[i] = a;
    target[j] = b;
    target[k] = c;
    target[l] = d;
  }
  if (p < to) target[index[p]] += factor * entries[p];
  if (p + 1 < to) target[index[p + 1]] += factor * entries[p + 1];
  if (p + 2 < to) target[index[p + 2]] += factor * entries[p + 2];
}

/** Σ source[index[p]] · entries[p] */
export function gather(
  source: Float64Array,
  index: Int32Array,
  entries: Float64Array,
  from: number,
  to: number,
): number {
  let sum = 0;
  let p = from;
  for (; p + 3 < to; p += 4) {
    const first = source[index[p]] * entries[p] + source[index[p + 1]] * entries[p + 1];
    sum += first + (source[index[p + 2]] * entries[p + 2] + source[index[p + 3]] * entries[p + 3]);
  }
  if (p < to) sum += source[index[p]] * entries[p];
  if (p + 1 < to) sum += source[index[p + 1]] * entries[p + 1];
  if (p + 2 < to) sum += source[index[p + 2]] * entries[p + 2];
  return sum;
}

/** Lists the places before `end` whose values are above `least` in size, and returns their number. It has no branch to mispredict. */
export function listLarge(values: Float64Array, end: number, least: number, places: Int32Array): number {
  let count = 0;
  let k = 0;
  for (; k + 3 < end; k += 4) {
    const second = count + +(Math.abs(values[k]) > least);
    const third = second + +(Math.abs(values[k + 1]) > least);
    const fourth = third + +(Math.abs(values[k + 2]) > least);
    const next = fourth + +(Math.abs(values[k + 3]) > least);
    places[count] = k;
    places[second] = k + 1;
    places[third] = k + 2;
    places[fourth] = k + 3;
    count = next;
  }
  for (; k < end; k++) if (Math.abs(values[k]) > least) places[count++] = k;
  return count;
}

/** target[k] += factor · source[k], for the first `count` places k. */
export function addAt(
  target: Float64Array,
  places: Int32Array,
  count: number,
  factor: number,
  source: Float64Array,
): void {
  let n = 0;
  for (; n + 3 < count; n += 4) {
    const i = places[n];
    const j = places[n + 1];
    const k = places[n + 2];
    const l = places[n + 3];
    const a = target[i] + factor * source[i];
    const b = target[j] + factor * source[j];
    const c = target[k] + factor * source[k];
    const d = target[l] + factor * source[l];
    target[i] = a;
    target[j] = b;
    target[k] = c;
    target[l] = d;
  }
  for (; n < count; n++) target[places[n]] += factor * source[places[n]];
}

/** The first word from `from` on that is not 0, or `end`. */
export function nextSet(words: Int32Array, from: number, end: number): number {
  let k = from;
  if (k >= end || words[k] !== 0) return k;
  while (
    k + 7 < end &&
    (words[k] |
      words[k + 1] |
      words[k + 2] |
      words[k + 3] |
      words[k + 4] |
      words[k + 5] |
      words[k + 6] |
      words[k + 7]) ===
      0
  )
    k += 8;
  while (k < end && words[k] === 0) k++;
  return k;
}

/** Likewise backwards, down to `least`. */
export function previousSet(words: Int32Array, from: number, least: number): number {
  let k = from;
  if (k < least || words[k] !== 0) return k;
  while (
    k - 7 >= least &&
    (words[k] |
      words[k - 1] |
      words[k - 2] |
      words[k - 3] |
      words[k - 4] |
      words[k - 5] |
      words[k - 6] |
      words[k - 7]) ===
      0
  )
    k -= 8;
  while (k >= least && words[k] === 0) k--;
  return k;
}
