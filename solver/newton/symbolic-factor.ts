/**
 * The symbolic phase: from the pattern alone, decides how to factor the augmented system
 *
 *     [ -H  Aᵀ ] [x]   [f]
 *     [  A  0  ] [y] = [g],    H diagonal.
 *
 * Eliminating column j beforehand joins all its rows into a clique; doing so for every column gives the normal
 * equations A H⁻¹ Aᵀ. That is best for most columns. A few are better *kept* as nodes of the graph, for the
 * ordering to place. The graph's nodes are the rows and then the kept columns.
 *
 * A quadratic objective can add entries off the diagonal of H, the *coupling*. A column that has one is always kept.
 */

import type { Ordering } from "../problem/problem.js";
import { type EliminationTree, eliminationTree } from "../sparse/cholesky/elimination-tree.js";
import { type Pattern, type SparseMatrix, transposePattern } from "../sparse/matrix.js";
import { dissect } from "../sparse/ordering/dissection.js";
import { type OrderingRule, orderNodes } from "../sparse/ordering/minimum-degree.js";
import { grown } from "../sparse/vector.js";
import { Pace, type Work } from "../work/work.js";
import { cliquesOf, keptColumns, longestSparseColumn, MUST_KEEP } from "./kept-columns.js";

export interface SymbolicFactor {
  /** The columns that stay in the graph. */
  readonly kept: Int32Array;
  /** Over the first columns. Undefined if H is diagonal. */
  readonly coupling?: SparseMatrix;
  readonly graph: Pattern;
  readonly tree: EliminationTree;
}

/** Another ordering is tried when a factorisation costs more than this many flops for each edge of the graph. */
const WORTH_ANOTHER_ORDERING = 300;
/** Keeping every column is tried from this many flops, and this many edges, for each entry of the matrix. */
const WORTH_ANOTHER_GRAPH = 1500;
const LONG_COLUMNS = 4;
/** Minimum fill is usually the better ordering, but can be slow on graphs with more nodes or edges than this. */
const LARGE_GRAPH = { nodes: 20000, edges: 1e6 };
/**
 * Nested dissection is tried from this many flops for each edge. Another try saves only a few percent, so each needs
 * `WORTH_ANOTHER_DISSECTION` more than the one before.
 */
const WORTH_DISSECTING = 1000;
const WORTH_ANOTHER_DISSECTION = 8000;
const MOST_DISSECTIONS = 4;
/** With few long columns and many rows, keeping them comes first. It stands if its flops are within this multiple of the products in their cliques. */
const PLAINLY_CHEAP = 50;
/** No other ordering is likely to save a factor that is this many times too large. */
const HOPELESS = 1.2;
/** Keeping every column is less stable, so it must save this factor. */
const CLEARLY_CHEAPER = 2;
/** It also spares forming the cliques, which takes as long as this many flops for each of their products. */
const FLOPS_PER_PRODUCT = 4;

export function* analysePattern(
  matrix: Pattern,
  givenRoles: Uint8Array,
  maxEntries = Infinity,
  ordering?: Ordering,
  coupling?: SparseMatrix,
): Work<SymbolicFactor> {
  const roles = coupling
    ? givenRoles.map((role, j) => (coupledTo(coupling, j).length > 0 ? MUST_KEEP : role))
    : givenRoles;
  const byRows = transposePattern(matrix).pattern;
  const entries = matrix.columnStart[matrix.columns];
  const longest = longestSparseColumn(matrix, roles);
  const { count, products, hasLongColumns } = cliquesOf(matrix, roles, longest);
  function* treeBy(graph: Pattern, rule: OrderingRule, levels?: Int32Array): Work<EliminationTree> {
    return eliminationTree(graph, yield* orderNodes(graph, rule, HOPELESS * maxEntries, levels));
  }
  const firstRule = (graph: Pattern): OrderingRule =>
    graph.columns > LARGE_GRAPH.nodes || graph.columnStart[graph.columns] > LARGE_GRAPH.edges ? "degree" : "fill";
  function* analysisFor(longestEliminated: number): Work<SymbolicFactor> {
    const kept = keptColumns(matrix, roles, longestEliminated);
    const graph = yield* buildGraph(matrix, byRows, kept, coupling);
    return { kept, coupling, graph, tree: yield* treeBy(graph, firstRule(graph)) };
  }

  // A column of two entries adds one edge, so it is eliminated even when all longer columns are kept.
  let whole = 2 * count <= matrix.rows && hasLongColumns ? yield* analysisFor(2) : undefined;
  let best = whole && whole.tree.flops < PLAINLY_CHEAP * products ? whole : yield* analysisFor(longest);
  const edges = (): number => best.graph.columnStart[best.graph.columns];
  if (best.tree.flops > WORTH_ANOTHER_GRAPH * entries && edges() > LONG_COLUMNS * entries)
    whole ??= yield* analysisFor(2);
  if (whole && CLEARLY_CHEAPER * whole.tree.flops < best.tree.flops + FLOPS_PER_PRODUCT * products) best = whole;

  const { graph } = best;
  if (ordering) return { ...best, tree: eliminationTree(graph, yield* orderBy(graph, ordering)) };
  const flopsPerEdge = best.tree.nonzeros < HOPELESS * maxEntries ? best.tree.flops / edges() : 0;
  const trees = [best.tree];
  const cheapest = (): EliminationTree => trees.reduce((least, tree) => (tree.flops < least.flops ? tree : least));
  for (let attempt = 0; attempt < MOST_DISSECTIONS && flopsPerEdge > 0; attempt++) {
    if (cheapest().flops < (WORTH_DISSECTING + attempt * WORTH_ANOTHER_DISSECTION) * edges()) break;
    trees.push(yield* treeBy(graph, "fill", yield* dissect(graph, attempt)));
  }
  const isFill = firstRule(graph) === "fill";
  if (flopsPerEdge > WORTH_ANOTHER_ORDERING && trees.length === 1 && edges() < LARGE_GRAPH.edges)
    trees.push(yield* treeBy(graph, isFill ? "degree" : "fill"));
  return { ...best, tree: cheapest() };
}

function* orderBy(graph: Pattern, ordering: Ordering): Work<Int32Array> {
  if (ordering === "natural") return Int32Array.from({ length: graph.columns }, (_, node) => node);
  const levels = ordering === "nested-dissection" ? yield* dissect(graph, 0) : undefined;
  return yield* orderNodes(graph, ordering === "minimum-degree" ? "degree" : "fill", Infinity, levels);
}

function coupledTo({ columns, columnStart, rowIndex }: Pattern, j: number): Int32Array {
  return j < columns ? rowIndex.subarray(columnStart[j], columnStart[j + 1]) : new Int32Array(0);
}

/** Two rows are neighbours if they share a column that is eliminated. A kept column is a neighbour of its rows, and of the columns coupled to it. */
function* buildGraph(matrix: Pattern, byRows: Pattern, kept: Int32Array, coupling?: Pattern): Work<Pattern> {
  const { rows, columnStart, rowIndex } = matrix;
  const nodes = rows + kept.length;
  const nodeOf = new Int32Array(matrix.columns);
  for (let k = 0; k < kept.length; k++) nodeOf[kept[k]] = rows + k;
  const start = new Int32Array(nodes + 1);
  const seenBy = new Int32Array(rows).fill(-1);
  /** Writes row v's neighbours into `list`, and returns how many entries that took to read. */
  const listRow = (v: number, list: Int32Array): number => {
    let count = start[v];
    let read = 0;
    seenBy[v] = v;
    for (let q = byRows.columnStart[v]; q < byRows.columnStart[v + 1]; q++) {
      const j = byRows.rowIndex[q];
      if (nodeOf[j] > 0) {
        list[count++] = nodeOf[j];
        continue;
      }
      read += columnStart[j + 1] - columnStart[j];
      for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
        if (seenBy[rowIndex[p]] === v) continue;
        seenBy[rowIndex[p]] = v;
        list[count++] = rowIndex[p];
      }
    }
    start[v + 1] = count;
    return read;
  };
  const pace = new Pace();
  let neighbours = new Int32Array(2 * columnStart[matrix.columns] + nodes);
  for (let v = 0; v < nodes; v++) {
    if (start[v] + nodes > neighbours.length) neighbours = grown(neighbours, 2 * neighbours.length);
    if (v >= rows) {
      const column = rowIndex.subarray(columnStart[kept[v - rows]], columnStart[kept[v - rows] + 1]);
      neighbours.set(column, start[v]);
      start[v + 1] = start[v] + column.length;
      if (coupling) for (const j of coupledTo(coupling, kept[v - rows])) neighbours[start[v + 1]++] = nodeOf[j];
    } else if (pace.isDue(listRow(v, neighbours))) yield* pace.checkpoint();
  }
  return { rows: nodes, columns: nodes, columnStart: start, rowIndex: neighbours };
}
