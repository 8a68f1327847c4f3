/**
 * A problem as a coloured graph, whose automorphisms are the symmetries of its formulation (Margot 2010). Each column, row and
 * cone is a vertex, and each entry an edge. Two vertices or edges have the same colour if their data are exactly the same.
 */

import type { IntegerProblem } from "../../problem/integer.js";
import { filterEntries, type SparseMatrix, transpose } from "../../sparse/matrix.js";

/** A colour for each vertex. Colours are hashes, so those of two colourings can be compared. */
export type Colouring = Int32Array;

export class ColouredGraph {
  /** The vertices' own colours. The columns come first, then the rows, and then the cones. */
  readonly colours: Colouring;
  operations = 0;
  private readonly start: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly edgeColours: Int32Array;

  constructor(problem: IntegerProblem) {
    const { objective, columnLower, columnUpper, isInteger, rowLower, rowUpper, cones = [] } = problem;
    const { rows, columns } = problem.matrix;
    const [colourOf, edgeColourOf] = [numbering<string>(), numbering<number>()];
    this.colours = Int32Array.from([
      ...Array.from(objective, (cost, j) => colourOf(`${cost} ${columnLower[j]} ${columnUpper[j]} ${isInteger[j]}`)),
      ...Array.from(rowLower, (lower, i) => colourOf(`${lower} ${rowUpper[i]}`)),
      ...cones.map(() => colourOf("cone")),
    ]);
    const byRows = withConesAsRows(problem);
    const byColumns = transpose(byRows);
    const entries = byRows.values.length;
    this.start = new Int32Array(columns + rows + cones.length + 1);
    this.start.set(byColumns.columnStart);
    this.start.set(
      byRows.columnStart.map((p) => entries + p),
      columns,
    );
    this.neighbours = new Int32Array(2 * entries);
    this.edgeColours = new Int32Array(2 * entries);
    for (let p = 0; p < entries; p++) {
      this.neighbours[p] = columns + byColumns.rowIndex[p];
      this.neighbours[entries + p] = byRows.rowIndex[p];
      this.edgeColours[p] = edgeColourOf(byColumns.values[p]);
      this.edgeColours[entries + p] = edgeColourOf(byRows.values[p]);
    }
  }

  /**
   * Colour refinement: each vertex mixes its neighbours' colours into its own, until that tells no more vertices apart. An
   * automorphism that keeps the given colouring keeps the result too. A `chosen` vertex first gets a colour of its own.
   */
  refined(given: Colouring, chosen?: number): Colouring {
    const { start, neighbours, edgeColours } = this;
    let colours = given.map((colour, v) => mix(colour, +(v === chosen)));
    for (let round = 0, count = countOf(colours); round < MOST_ROUNDS; round++) {
      const next = new Int32Array(colours.length);
      for (let v = 0; v < next.length; v++) {
        let sum = 0;
        for (let p = start[v]; p < start[v + 1]; p++) sum = (sum + mix(colours[neighbours[p]], edgeColours[p])) | 0;
        next[v] = mix(colours[v], sum);
      }
      this.operations += 2 * neighbours.length + 20 * next.length;
      const before = count;
      [colours, count] = [next, countOf(next)];
      if (count === before || count === next.length) break;
    }
    return colours;
  }

  /** Whether this permutation of the vertices keeps every colour and every edge. No hash is trusted here. */
  isAutomorphism(image: Int32Array): boolean {
    const { colours, start, neighbours, edgeColours } = this;
    const edgeTo = new Int32Array(colours.length);
    const markEdges = (v: number, isOn: boolean): void => {
      for (let p = start[v]; p < start[v + 1]; p++) edgeTo[neighbours[p]] = isOn ? edgeColours[p] : 0;
    };
    return image.every((w, v) => {
      if (w === v) return true;
      if (colours[v] !== colours[w] || start[v + 1] - start[v] !== start[w + 1] - start[w]) return false;
      markEdges(w, true);
      for (let p = start[v]; p < start[v + 1]; p++) if (edgeTo[image[neighbours[p]]] !== edgeColours[p]) return false;
      markEdges(w, false);
      this.operations += 5 * (start[v + 1] - start[v]);
      return true;
    });
  }
}

/** A long chain of rows would take a round for each. Stopping early only leaves more vertices alike. */
const MOST_ROUNDS = 50;

/** The matrix by rows, and then a row for each cone that tells its head from its tail. A row of fixed columns is left empty. */
function withConesAsRows({ matrix, columnLower, columnUpper, cones = [] }: IntegerProblem): SparseMatrix {
  const isOpen = new Uint8Array(matrix.rows);
  for (let j = 0; j < matrix.columns; j++) {
    if (columnLower[j] === columnUpper[j]) continue;
    for (let p = matrix.columnStart[j]; p < matrix.columnStart[j + 1]; p++) isOpen[matrix.rowIndex[p]] = 1;
  }
  const { columnStart, rowIndex, values } = transpose(filterEntries(matrix, (i) => isOpen[i] === 1));
  let end = values.length;
  return {
    rows: matrix.columns,
    columns: matrix.rows + cones.length,
    columnStart: Int32Array.from([...columnStart, ...cones.map(({ length }) => (end += length))]),
    rowIndex: Int32Array.from([...rowIndex, ...cones.flat()]),
    values: Float64Array.from([...values, ...cones.flatMap((cone) => cone.map((_, k) => +(k === 0)))]),
  };
}

/** Gives each different key the next number, from 1. */
function numbering<Key>(): (key: Key) => number {
  const numbers = new Map<Key, number>();
  return (key) => numbers.get(key) ?? numbers.set(key, numbers.size + 1).size;
}

/** A hash of two integers, by multiplying with odd constants and folding the high bits down. */
function mix(a: number, b: number): number {
  const product = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + Math.imul(b + 1, 0x9e3779b1);
  const folded = Math.imul(product ^ (product >>> 13), 0x297a2d39);
  return folded ^ (folded >>> 16);
}

function countOf(colours: Colouring): number {
  const sorted = colours.slice().sort();
  let count = 0;
  for (let k = 0; k < sorted.length; k++) if (sorted[k] !== sorted[k - 1]) count++;
  return count;
}
