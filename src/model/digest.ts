/**
 * A 64-bit digest of plain data, which tells a change but does not withstand forgery. It is that of the data as JSON
 * would return it, whatever the order of an object's keys. docs/reference/compatibility.md fixes the encoding for good.
 */

/** The word that opens each kind of value, so that no two values have the same words. */
const [NULL, BOOLEAN, NUMBER, STRING, LIST, OBJECT] = [1, 2, 3, 4, 5, 6];

/** MurmurHash3's finaliser: each bit of the result depends on every bit of the argument. */
export function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/**
 * Two lists are left out: warnings, which are prose and may name a file, and the solver's attempts, which are no part of the
 * answer. A variable of either name is a number, and counts.
 */
export function isDigested(key: string, value: unknown): boolean {
  return value !== undefined && !((key === "warnings" || key === "attempts") && Array.isArray(value));
}

/** Stands for the object that has these keys and numbers, and is digested far sooner than that is. The keys are distinct. */
export class Keyed {
  constructor(
    readonly keys: readonly string[],
    readonly numbers: ArrayLike<number>,
  ) {}
}

const state = new Int32Array(2);
const bits = new DataView(new ArrayBuffer(8));

/** Sixteen hexadecimal digits. */
export function digestOf(value: unknown): string {
  state[0] = state[1] = 0;
  add(value);
  return hexOf(state[0]) + hexOf(state[1]);
}

/** Digit by digit, as `toString(16)` takes longer than the digest of a small model does. */
function hexOf(word: number): string {
  let hex = "";
  for (let shift = 28; shift >= 0; shift -= 4) hex += "0123456789abcdef"[(word >>> shift) & 15];
  return hex;
}

/** Each word goes into the first half of the state, and that into the second. */
function addWords(kind: number, high: number, low: number): void {
  const once = scramble(state[0] ^ kind);
  const twice = scramble(once ^ high);
  const thrice = scramble(twice ^ low);
  state[0] = thrice;
  state[1] = scramble((scramble((scramble((state[1] + once) | 0) + twice) | 0) + thrice) | 0);
}

function add(value: unknown): void {
  if (typeof value === "number" && Number.isFinite(value)) {
    bits.setFloat64(0, value + 0);
    addWords(NUMBER, bits.getInt32(0), bits.getInt32(4));
  } else if (typeof value === "boolean") {
    addWords(BOOLEAN, 0, Number(value));
  } else if (typeof value === "string") {
    addString(value);
  } else if (value instanceof Float64Array || value instanceof Int32Array) {
    addNumbers(value);
  } else if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const list = value as ArrayLike<unknown>;
    addWords(LIST, 0, list.length);
    for (let k = 0; k < list.length; k++) add(list[k]);
  } else if (value instanceof Keyed) {
    addMembers(value.keys, value.numbers);
  } else if (typeof value === "object" && value !== null) {
    addMembers(Object.keys(value), Object.values(value));
  } else {
    addWords(NULL, 0, 0);
  }
}

/** This and the next keep the state in local variables. They take most of the time. */
function addString(text: string): void {
  addWords(STRING, 0, text.length);
  let first = state[0];
  let second = state[1];
  for (let k = 0; k < text.length; k++) {
    first = scramble(first ^ text.charCodeAt(k));
    second = scramble((second + first) | 0);
  }
  state[0] = first;
  state[1] = second;
}

function addNumbers(numbers: Float64Array | Int32Array): void {
  addWords(LIST, 0, numbers.length);
  let first = state[0];
  let second = state[1];
  for (let k = 0; k < numbers.length; k++) {
    const isNumber = Number.isFinite(numbers[k]);
    bits.setFloat64(0, isNumber ? numbers[k] + 0 : 0);
    first = scramble(first ^ (isNumber ? NUMBER : NULL));
    second = scramble((second + first) | 0);
    first = scramble(first ^ bits.getInt32(0));
    second = scramble((second + first) | 0);
    first = scramble(first ^ bits.getInt32(4));
    second = scramble((second + first) | 0);
  }
  state[0] = first;
  state[1] = second;
}

/** Summing the members' digests ignores their order, without the cost of sorting a million names. */
function addMembers(keys: readonly string[], values: ArrayLike<unknown>): void {
  const outerFirst = state[0];
  const outerSecond = state[1];
  let first = 0;
  let second = 0;
  for (let k = 0; k < keys.length; k++) {
    const value = values[k];
    if (!isDigested(keys[k], value)) continue;
    state[0] = state[1] = 0;
    addString(keys[k]);
    add(value);
    first = (first + state[0]) | 0;
    second = (second + state[1]) | 0;
  }
  state[0] = outerFirst;
  state[1] = outerSecond;
  addWords(OBJECT, first, second);
}
