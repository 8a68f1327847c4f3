/** Running out of memory, which is a limit reached and not a fault. */

/** Engines differ in the class and the wording of a refused allocation. */
export function isOutOfMemory(error: unknown): boolean {
  return (
    error instanceof Error &&
    /allocation failed|out of memory|invalid (string length|typed array length: \d)/i.test(error.message)
  );
}
