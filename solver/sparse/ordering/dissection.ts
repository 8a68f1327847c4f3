/**
 * Nested dissection (George 1973). No fill joins the two sides of a separator that is eliminated after both, and each side is
 * split in turn. This file only finds the separators. Minimum fill then orders the pieces between them, and the separators
 * from the smallest pieces' to the whole graph's (Pellegrini, Roman and Amestoy 2000).
 */

import type { Work } from "../../work/work.js";
import { NONE } from "../buckets.js";
import type { Pattern } from "../matrix.js";
import { randomFrom, type WeightedGraph } from "./coarsen.js";
import { denseDegree } from "./minimum-degree.js";
import { fromCoarser, fromHalves, SEPARATOR, type Separating, type Split } from "./separator.js";

/** A piece of this many nodes is not split, nor one that is `DEEPEST` splits deep. */
const SMALL_PIECE = 200;
const DEEPEST = 6;
/** A separator with more than this share of its piece's nodes is worse than none. */
const WIDEST = 0.6;

/** For each node, 1 if it is in the whole graph's separator, 2 if in that of one of its sides, and so on; else 0. Each `attempt` gives others. */
export function* dissect({ columns: n, columnStart, rowIndex }: Pattern, attempt: number): Work<Int32Array> {
  const level = new Int32Array(n);
  const random = randomFrom(1 + attempt);
  const local = new Int32Array(n).fill(NONE);

  function pieceOf(nodes: Int32Array): WeightedGraph {
    let edges = 0;
    for (let k = 0; k < nodes.length; k++) {
      local[nodes[k]] = k;
      edges += columnStart[nodes[k] + 1] - columnStart[nodes[k]];
    }
    const start = new Int32Array(nodes.length + 1);
    const neighbour = new Int32Array(edges);
    for (let k = 0, end = 0; k < nodes.length; k++) {
      for (let p = columnStart[nodes[k]], last = columnStart[nodes[k] + 1]; p < last; p++)
        if (local[rowIndex[p]] !== NONE) neighbour[end++] = local[rowIndex[p]];
      start[k + 1] = end;
    }
    for (let k = 0; k < nodes.length; k++) local[nodes[k]] = NONE;
    return {
      start,
      neighbour,
      edgeWeight: new Int32Array(edges).fill(1),
      weight: new Int32Array(nodes.length).fill(1),
    };
  }

  function* split(nodes: Int32Array, own: number, ways: readonly Separating[]): Work<void> {
    if (nodes.length <= SMALL_PIECE || own > DEEPEST) return;
    const piece = pieceOf(nodes);
    let best: Split = { side: new Uint8Array(0), cost: Infinity };
    let [way] = ways;
    for (const each of ways) {
      const found = yield* each(piece, random);
      if (found.cost < best.cost) {
        best = found;
        way = each;
      }
    }
    const [first, second, between] = [0, 1, SEPARATOR].map((side) => nodes.filter((_, k) => best.side[k] === side));
    if (best.cost === Infinity || between.length > WIDEST * nodes.length) return;
    for (const v of between) level[v] = own;
    yield* split(first, own + 1, [way]);
    yield* split(second, own + 1, [way]);
  }

  // The way that gives the best first separator is kept for the rest.
  const dense = denseDegree(n, columnStart[n]);
  yield* split(
    level.map((_, v) => v).filter((v) => columnStart[v + 1] - columnStart[v] <= dense),
    1,
    attempt === 0 ? [fromHalves, fromCoarser] : [fromHalves, fromHalves],
  );
  return level;
}
