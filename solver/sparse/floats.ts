/**
 * Numbers that are held as floating point from the start. V8 lays a field or a list out for small integers if it begins with
 * those, and at the first fraction discards all the machine code that reads it. A search of a second spent two fifths of its
 * compiling on code that it had compiled before.
 */

/** For a field that will hold fractions. It equals 0, and is no small integer. */
export const FLOAT_ZERO = -0;

/** An empty list, for numbers that may be fractions. */
export function floatList(): number[] {
  const list = [FLOAT_ZERO];
  list.length = 0;
  return list;
}
