/**
 * A 64-bit digest of plain data, which tells a change but does not withstand forgery. It is that of the data as JSON
 * would return it, whatever the order of an object's keys. docs/compatibility.md fixes the encoding for good.
 */

/** The word that opens each kind of value, so that no two values have the same words. */
const [NULL, BOOLEAN, NUMBER, STRING, LIST, OBJECT] = [1, 2, 3, 4, 5, 6];

/** MurmurHash3's finaliser: each bit of the result depends on every bit of the argument. */
export function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** Warnings are left out: they are prose, and may name a file. A variable of that name is a number, and counts. */
export function isDigested(key: string, value: unknown): boolean {
  return value !== undefined && !(key === "warnings" && Array.isArray(value));
}

const state = new Int32Array(2);
const bits = new DataView(new ArrayBuffer(8));

/** Sixteen hexadecimal digits. */
export function digestOf(value: unknown): string {
  state.fill(0);
  add(value);
  return Array.from(state, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}

function addWord(word: number): void {
  state[0] = scramble(state[0] ^ word);
  state[1] = scramble(state[1] + state[0]);
}

function addWords(kind: number, first: number, second: number): void {
  addWord(kind);
  addWord(first);
  addWord(second);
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
  } else if (typeof value === "object" && value !== null) {
    addObject(value as Record<string, unknown>);
  } else {
    addWords(NULL, 0, 0);
  }
}

/** This and the next do what `addWord` would, with the state in local variables. They take most of the time. */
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
function addObject(object: Record<string, unknown>): void {
  const outer = [state[0], state[1]];
  let first = 0;
  let second = 0;
  for (const key of Object.keys(object)) {
    const value = object[key];
    if (!isDigested(key, value)) continue;
    state[0] = state[1] = 0;
    add(key);
    add(value);
    first = (first + state[0]) | 0;
    second = (second + state[1]) | 0;
  }
  state.set(outer);
  addWords(OBJECT, first, second);
}
