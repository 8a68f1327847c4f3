/**
 * A small set of nodes whose removal splits a graph in two. There are two ways to a first one, and neither suits all graphs.
 * It is then improved by moving nodes out of it, which draws others in (Ashcraft and Liu 1997).
 */

import type { Work } from "../../work/work.js";
import { Buckets, NONE } from "../buckets.js";
import { bisect } from "./bisection.js";
import { coarsen, projected, type WeightedGraph } from "./coarsen.js";

/** A node's side is 0, 1 or this. */
export const SEPARATOR = 2;

/** How many separators are grown in the coarsest graph. */
const STARTS = 6;
/** A pass ends after this many moves that found nothing better. */
const FRUITLESS_MOVES = 100;
const MOST_PASSES = 8;
/** What uneven sides cost, beside the separator's own weight. */
const IMBALANCE = 0.1;
/** A side with less than this share of the other is not worth splitting off. */
const LEAST_SHARE = 0.05;

export interface Split {
  readonly side: Uint8Array;
  /** The smaller the better. Infinite if a side is next to empty. */
  readonly cost: number;
}

export type Separating = (graph: WeightedGraph, random: (limit: number) => number) => Work<Split>;

/** From the boundary between two halves with few edges between them. This suits graphs in which all nodes are near each other. */
export function* fromHalves(graph: WeightedGraph, random: (limit: number) => number): Work<Split> {
  const { start, neighbour, weight } = graph;
  const halves = yield* bisect(graph, weight.length, random);
  const refiner = new Refiner(graph, weight.length);
  // Either half's boundary separates the two.
  const [first, second] = [0, 1].map((half) =>
    refiner.refine(
      halves.map((side, v) => {
        for (let p = start[v]; side === half && p < start[v + 1]; p++)
          if (halves[neighbour[p]] !== half) return SEPARATOR;
        return side;
      }),
    ),
  );
  return first.cost <= second.cost ? first : second;
}

/** From a separator of a coarser graph, and at last of a very small one. This suits graphs with a few nodes of many edges. */
export function* fromCoarser(graph: WeightedGraph, random: (limit: number) => number): Work<Split> {
  const nodes = graph.weight.length;
  const total = graph.weight.reduce((sum, weight) => sum + weight, 0);
  const smaller = yield* coarsen(graph, total, random);
  const refiner = new Refiner(graph, total);
  if (smaller) return refiner.refine(projected((yield* fromCoarser(smaller.coarse, random)).side, smaller.coarseOf));
  const grown = Array.from({ length: STARTS }, () => refiner.refine(grownFrom(graph, random(nodes), total)));
  return grown.reduce((best, split) => (split.cost < best.cost ? split : best));
}

/** Side 0 grows breadth first until it has nearly half the weight. Its frontier is the separator. */
function grownFrom({ start, neighbour, weight }: WeightedGraph, root: number, total: number): Uint8Array {
  const side = new Uint8Array(weight.length).fill(1);
  const queue = [root];
  let taken = 0;
  let left = total - weight[root];
  side[root] = SEPARATOR;
  for (let n = 0, next = 0; taken < left; n++) {
    if (n === queue.length) {
      while (side[next] !== 1) next++;
      queue.push(next);
      left -= weight[next];
    }
    const v = queue[n];
    side[v] = 0;
    taken += weight[v];
    for (let p = start[v]; p < start[v + 1]; p++) {
      if (side[neighbour[p]] !== 1) continue;
      side[neighbour[p]] = SEPARATOR;
      left -= weight[neighbour[p]];
      queue.push(neighbour[p]);
    }
  }
  return side;
}

class Refiner {
  /** The separator's nodes, by what moving them would add to its weight, plus `offset`. */
  private readonly queue: Buckets;
  private readonly loss: Int32Array;
  private readonly offset: number;
  private readonly weights = [0, 0, 0];

  constructor(
    private readonly graph: WeightedGraph,
    total: number,
  ) {
    this.offset = graph.weight.reduce((most, weight) => Math.max(most, weight), 0);
    this.queue = new Buckets(graph.weight.length, total + this.offset);
    this.loss = new Int32Array(graph.weight.length);
  }

  private get cost(): number {
    const [a, b, between] = this.weights;
    return Math.min(a, b) > LEAST_SHARE * Math.max(a, b)
      ? (1 + between) * (1 + (IMBALANCE * Math.max(a, b)) / Math.min(a, b))
      : Infinity;
  }

  refine(side: Uint8Array): Split {
    const { weights } = this;
    weights.fill(0);
    for (let v = 0; v < side.length; v++) weights[side[v]] += this.graph.weight[v];
    const first = weights[0] < weights[1] ? 0 : 1;
    for (let pass = 0, idle = 0; pass < MOST_PASSES && idle < 2; pass++)
      idle = this.pass(side, (first + pass) % 2) ? 0 : idle + 1;
    return { side, cost: this.cost };
  }

  /** Moves nodes of the separator to one side, which draws their neighbours on the other into it. Returns whether that gained. */
  private pass(side: Uint8Array, to: number): boolean {
    const { queue } = this;
    const { start, neighbour } = this.graph;
    const from = 1 - to;
    for (let v = 0; v < side.length; v++) if (side[v] === SEPARATOR) this.enqueue(side, v, from);
    const changed: number[] = [];
    let best = this.cost;
    let kept = 0;
    for (let fruitless = 0; fruitless < FRUITLESS_MOVES; fruitless++) {
      const v = queue.pop();
      if (v === NONE) break;
      this.move(side, v, to);
      changed.push(v);
      for (let p = start[v], end = start[v + 1]; p < end; p++) {
        if (side[neighbour[p]] !== from) continue;
        this.move(side, neighbour[p], SEPARATOR);
        changed.push(neighbour[p]);
        this.enqueue(side, neighbour[p], from, true);
      }
      if (this.cost < best) {
        best = this.cost;
        kept = changed.length;
        fruitless = -1;
      }
    }
    for (let v = 0; v < side.length; v++) if (side[v] === SEPARATOR) queue.remove(v);
    for (let n = changed.length - 1; n >= kept; n--)
      this.move(side, changed[n], side[changed[n]] === to ? SEPARATOR : from);
    return kept > 0;
  }

  private move(side: Uint8Array, v: number, to: number): void {
    this.weights[side[v]] -= this.graph.weight[v];
    this.weights[to] += this.graph.weight[v];
    side[v] = to;
  }

  /** A node that `isNew` to the separator no longer counts against moving its neighbours there. */
  private enqueue(side: Uint8Array, v: number, from: number, isNew = false): void {
    const { queue, loss } = this;
    const { start, neighbour, weight } = this.graph;
    let sum = this.offset - weight[v];
    for (let p = start[v], end = start[v + 1]; p < end; p++) {
      const other = neighbour[p];
      if (side[other] === from) sum += weight[other];
      else if (isNew && side[other] === SEPARATOR) {
        loss[other] -= weight[v];
        queue.remove(other);
        queue.add(other, loss[other]);
      }
    }
    loss[v] = sum;
    queue.add(v, sum);
  }
}
