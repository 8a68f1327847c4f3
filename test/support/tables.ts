/** Awkward names and damaged text, for the readers of solutions and uncertainty. */

import fc from "fast-check";
import { InputError } from "../../src/index.js";

const pieces = fc.constantFrom(..."ab1é=+-@'\",;|#[{ \t\n", "__proto__", "name", "value");

export const names = fc.array(pieces, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(""));

export function damaged(texts) {
  return fc
    .tuple(fc.constantFrom(...texts), fc.nat(999), fc.constantFrom(0, 1, 2, 9, 999), fc.oneof(fc.constant(""), names))
    .map(([text, at, cut, added]) => text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut));
}

/** The result, or the InputError. Any other exception fails the test. */
export function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
