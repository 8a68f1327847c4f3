/**
 * Fill-reducing orderings: eliminate next the node that looks cheapest.
 *
 * `degree` is approximate minimum degree (Amestoy, Davis and Duff 1996). `fill` is approximate minimum mean fill
 * (Rothberg and Eisenstat 1998): of the d²/2 pairs among a node's d neighbours, the c²/2 within its newest clique
 * are joined already, and the rest are shared by the w nodes that go with it.
 */

import { Pace, type Work } from "../../work/work.js";
import { Buckets, NONE } from "../buckets.js";
import type { Pattern } from "../matrix.js";
import { QuotientGraph } from "./quotient-graph.js";

export type OrderingRule = "degree" | "fill";

/** Nodes with more than this many times √n neighbours go last anyway, and would make every step slow. */
const DENSE_NODE = 10;
/** About what eliminating a node costs, however few neighbours it has. */
const PIVOT_OPERATIONS = 200;
/** Keys are integers. This many per unit keeps close scores apart. */
const KEYS_PER_UNIT = 4;

/**
 * The nodes of a symmetric graph with no diagonal, in the order to eliminate them. Once the factor is sure to pass
 * `maxEntries`, the rest come in no particular order. With `levels`, as `dissect` gives them, the nodes of level 0 go first,
 * and then the others from the highest level down.
 */
export function* orderNodes(
  pattern: Pattern,
  rule: OrderingRule,
  maxEntries = Infinity,
  levels?: Int32Array,
): Work<Int32Array> {
  const { columns: n, columnStart } = pattern;
  const order = new Int32Array(n);
  const weight = new Int32Array(n);
  const dense = denseDegree(n, columnStart[n]);
  for (let v = 0, last = n; v < n; v++) {
    if (columnStart[v + 1] - columnStart[v] > dense) order[--last] = v;
    else weight[v] = 1;
  }

  const graph = new QuotientGraph(pattern, weight);
  const queue = new Buckets(n, KEYS_PER_UNIT * n);
  const isOpen = new Uint8Array(n);
  let level = 1 + (levels?.reduce((most, own) => Math.max(most, own), 0) ?? 0);
  const open = (own: number): void => {
    for (let v = 0; v < n; v++) {
      if (weight[v] === 0 || (levels?.[v] ?? 0) !== own) continue;
      isOpen[v] = 1;
      queue.add(v, KEYS_PER_UNIT * graph.degree[v]);
    }
  };
  const next = (): number => {
    let pivot = queue.pop();
    for (; pivot === NONE && level > 1; pivot = queue.pop()) open(--level);
    return pivot;
  };
  open(0);

  const pace = new Pace();
  let done = 0;
  let entries = 0;
  for (let pivot = next(); pivot !== NONE; pivot = next()) {
    const isHopeless = entries > maxEntries;
    const before = done;
    if (!isHopeless) graph.eliminate(pivot);
    for (let v = pivot; v !== NONE; v = graph.nextMerged[v]) order[done++] = v;
    if (isHopeless) continue;
    const clique = graph.size[pivot];
    entries += (done - before) * clique;
    if (entries + (clique * clique) / 2 > maxEntries) entries = Infinity;
    if (pace.isDue(PIVOT_OPERATIONS + requeueClique(graph, pivot, rule, queue, isOpen))) yield* pace.checkpoint();
  }
  return order;
}

/** Nodes with more neighbours than this go last. */
export function denseDegree(nodes: number, edges: number): number {
  return Math.max(DENSE_NODE * Math.sqrt(nodes), (4 * edges) / nodes);
}

/** Only the neighbours of the node just eliminated have a new score. Returns the operations spent on them and on their lists. */
function requeueClique(
  graph: QuotientGraph,
  pivot: number,
  rule: OrderingRule,
  queue: Buckets,
  isOpen: Uint8Array,
): number {
  const { weight } = graph;
  let operations = 0;
  for (let p = graph.start[pivot], end = p + graph.length[pivot]; p < end; p++) {
    const v = graph.lists[p];
    operations += 20 + 2 * graph.length[v];
    queue.remove(v);
    if (weight[v] === 0 || !isOpen[v]) continue;
    const d = graph.degree[v];
    const c = graph.size[pivot] - weight[v];
    const score = rule === "degree" ? d : Math.sqrt(Math.max(0, (d - c) * (d + c)) / weight[v]);
    queue.add(v, Math.floor(KEYS_PER_UNIT * score));
  }
  return operations;
}
