/**
 * Basis reduction (Lenstra, Lenstra and Lovász 1982). It takes integer multiples of the vectors from one another and swaps
 * neighbours, until they are short and nearly orthogonal. Each step is unimodular, so round-off in the vectors can only make
 * the result less well reduced: the lattice stays the same.
 */

import { addScaled, dot, maxNorm } from "../../sparse/vector.js";
import { checkpoint, type Work } from "../../work/work.js";

/** Lovász's condition: neighbours are swapped if that leaves the earlier less than this share of its squared height. */
const SWAP_SHARE = 0.99;
/** The reduction ends where it stands after this many operations, or before an entry of U or U⁻¹ would pass the second. */
const MOST_OPERATIONS = 1e8;
const LARGEST_ENTRY = 1e6;

/** An integer matrix U with an integer inverse. */
export interface Unimodular {
  /** Reduced vector k is Σ columns[k][j] · vector j. */
  readonly columns: Float64Array[];
  /** The rows of U⁻¹. */
  readonly inverseRows: Float64Array[];
}

/** The vectors must be linearly independent. */
export function* reducedBasis(given: readonly Float64Array[]): Work<Unimodular> {
  const size = given.length;
  const vectors = given.map((vector) => vector.slice());
  const [columns, inverseRows] = [0, 0].map(() => given.map((_, k) => new Float64Array(size).fill(1, k, k + 1)));
  /** Gram-Schmidt: the part of each vector that is orthogonal to those before it, and the square of that part's length. */
  const [orthogonal, heights] = [[vectors[0].slice()], [dot(vectors[0], vectors[0])]];
  const projection = (vector: Float64Array, j: number): number => dot(vector, orthogonal[j]) / heights[j];
  const orthogonalise = (k: number): void => {
    orthogonal[k] = vectors[k].slice();
    for (let j = 0; j < k; j++) addScaled(orthogonal[k], -projection(orthogonal[k], j), orthogonal[j]);
    heights[k] = dot(orthogonal[k], orthogonal[k]);
  };
  const stepOperations = 2 * size * vectors[0].length;
  for (let k = 1, operations = 0; k < size && operations < MOST_OPERATIONS; operations += stepOperations) {
    for (let j = k - 1; j >= 0; j--) {
      const multiple = Math.round(projection(vectors[k], j));
      if (multiple === 0) continue;
      const growth = Math.abs(multiple) * Math.max(maxNorm(columns[j]), maxNorm(inverseRows[k]));
      if (!(growth + Math.max(maxNorm(columns[k]), maxNorm(inverseRows[j])) <= LARGEST_ENTRY))
        return { columns, inverseRows };
      addScaled(vectors[k], -multiple, vectors[j]);
      addScaled(columns[k], -multiple, columns[j]);
      addScaled(inverseRows[j], multiple, inverseRows[k]);
    }
    orthogonalise(k);
    const lean = projection(vectors[k], k - 1);
    if (heights[k] >= (SWAP_SHARE - lean * lean) * heights[k - 1]) k++;
    else {
      for (const list of [vectors, columns, inverseRows]) [list[k - 1], list[k]] = [list[k], list[k - 1]];
      orthogonalise(k - 1);
      k = Math.max(1, k - 1);
    }
    yield* checkpoint(stepOperations);
  }
  return { columns, inverseRows };
}
