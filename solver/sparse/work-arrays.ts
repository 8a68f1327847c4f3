/**
 * Arrays of zeros for a workspace. An engine takes ten times as long to give a short typed array a buffer of its own as to make a
 * view, and setting up the simplex method takes some eighty arrays. So the short ones are cut from a shared block.
 *
 * No part of a block is handed out twice, and the block is collected with its last view. One view thus keeps a whole block alive, so
 * these arrays are not for results, or for anything else that is kept in numbers.
 */

const BLOCK_BYTES = 32768;
/** Past this, clearing an array takes longer than allocating it. */
const MOST_SHARED_BYTES = 2048;

let block = new ArrayBuffer(0);
let used = BLOCK_BYTES;

/** The place in `block`, which may be a new one, of this many bytes. It is a multiple of 8. */
function reserve(bytes: number): number {
  if (used + bytes > BLOCK_BYTES) {
    block = new ArrayBuffer(BLOCK_BYTES);
    used = 0;
  }
  const start = used;
  used += (bytes + 7) & ~7;
  return start;
}

export function workFloats(length: number): Float64Array {
  if (8 * length > MOST_SHARED_BYTES) return new Float64Array(length);
  const start = reserve(8 * length);
  return new Float64Array(block, start, length);
}

export function workInts(length: number): Int32Array {
  if (4 * length > MOST_SHARED_BYTES) return new Int32Array(length);
  const start = reserve(4 * length);
  return new Int32Array(block, start, length);
}

/** A copy, with zeros after it up to `length`. */
export function workCopy<T extends Int32Array | Float64Array>(array: T, length = array.length): T {
  const copy = array instanceof Int32Array ? workInts(length) : workFloats(length);
  copy.set(array);
  return copy as T;
}
