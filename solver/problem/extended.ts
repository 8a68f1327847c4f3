/**
 * `{ ...base, ...more }`, for the path that every solve takes. Where a spread adds a field, V8 gives each copy a hidden class of
 * its own, and then every read of that copy misses its cache. That was a fifth of the time of a small solve.
 */
export function extended<Base extends object, More extends object>(base: Base, more: More): Base & More {
  return Object.assign({}, base, more);
}
