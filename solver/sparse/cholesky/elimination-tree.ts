/**
 * What an ordering will cost, found without forming the factor L: the elimination tree (Liu 1990), in which a column's
 * parent is its first row below the diagonal, and the length of each column (Gilbert, Ng and Peyton 1994).
 */

import { NONE } from "../buckets.js";
import type { Pattern } from "../matrix.js";
import { inversePermutation } from "../vector.js";

export interface EliminationTree {
  /** The node eliminated k-th. Rearranged, at no change in fill, so that every subtree is consecutive. */
  readonly order: Int32Array;
  /** The inverse of `order`. The other arrays are indexed by position. */
  readonly position: Int32Array;
  readonly parent: Int32Array;
  /** Nonzeros in each column of L, the diagonal included. */
  readonly count: Int32Array;
  readonly nonzeros: number;
  /** Additions and multiplications in one factorisation. */
  readonly flops: number;
}

export function eliminationTree(graph: Pattern, givenOrder: Int32Array): EliminationTree {
  const n = graph.columns;
  const givenParent = findParents(graph, givenOrder);
  const rank = postorder(givenParent);
  const order = new Int32Array(n);
  const parent = new Int32Array(n);
  for (let k = 0; k < n; k++) {
    order[rank[k]] = givenOrder[k];
    parent[rank[k]] = givenParent[k] === NONE ? NONE : rank[givenParent[k]];
  }
  const position = inversePermutation(order);
  const count = countColumns(graph, order, position, parent);
  let nonzeros = 0;
  let flops = 0;
  for (let k = 0; k < n; k++) {
    nonzeros += count[k];
    flops += count[k] * count[k];
  }
  return { order, position, parent, count, nonzeros, flops };
}

function findParents({ columns: n, columnStart, rowIndex }: Pattern, order: Int32Array): Int32Array {
  const position = inversePermutation(order);
  const parent = new Int32Array(n).fill(NONE);
  const shortcut = new Int32Array(n).fill(NONE);
  for (let k = 0; k < n; k++) {
    for (let p = columnStart[order[k]], end = columnStart[order[k] + 1]; p < end; p++) {
      for (let i = position[rowIndex[p]]; i !== NONE && i < k; ) {
        const above = shortcut[i];
        shortcut[i] = k;
        if (above === NONE) parent[i] = k;
        i = above;
      }
    }
  }
  return parent;
}

/** Each node's place when subtrees are laid out one after another, each ending with its root. */
function postorder(parent: Int32Array): Int32Array {
  const n = parent.length;
  const subtree = new Int32Array(n).fill(1);
  for (let k = 0; k < n; k++) if (parent[k] !== NONE) subtree[parent[k]] += subtree[k];
  const rank = new Int32Array(n);
  // The last place not yet given out under each node; entry n is for the roots.
  const free = new Int32Array(n + 1);
  free[n] = n - 1;
  for (let k = n - 1; k >= 0; k--) {
    const above = parent[k] === NONE ? n : parent[k];
    rank[k] = free[above];
    free[above] -= subtree[k];
    free[k] = rank[k] - 1;
  }
  return rank;
}

/**
 * Row i of L is the union of the paths from that row's entries in the matrix up to i. Put +1 where a path starts,
 * and -1 where it meets the one before and above i: the sum over a column's subtree then counts its rows.
 */
function countColumns(graph: Pattern, order: Int32Array, position: Int32Array, parent: Int32Array): Int32Array {
  const { columns: n, columnStart, rowIndex } = graph;
  const count = new Int32Array(n);
  const previousEntry = new Int32Array(n).fill(NONE);
  const shortcut = new Int32Array(n).fill(NONE);
  for (let k = 0; k < n; k++) {
    if (previousEntry[k] === NONE) count[k]++;
    for (let p = columnStart[order[k]], end = columnStart[order[k] + 1]; p < end; p++) {
      const i = position[rowIndex[p]];
      if (i < k) continue;
      count[k]++;
      if (previousEntry[i] !== NONE) count[unfinishedAncestor(shortcut, previousEntry[i])]--;
      previousEntry[i] = k;
    }
    shortcut[k] = parent[k];
    if (parent[k] !== NONE) count[parent[k]] += count[k] - 1;
  }
  return count;
}

function unfinishedAncestor(shortcut: Int32Array, node: number): number {
  let top = node;
  while (shortcut[top] !== NONE) top = shortcut[top];
  for (let k = node; k !== top; ) {
    const above = shortcut[k];
    shortcut[k] = top;
    k = above;
  }
  return top;
}
