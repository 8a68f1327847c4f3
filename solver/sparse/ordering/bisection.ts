/**
 * Two halves of a graph with few edges between them (Karypis and Kumar 1998). They are found in a much coarsened copy, and improved
 * at each finer one by moving nodes, uphill too, and going back to the best state seen (Fiduccia and Mattheyses 1982).
 */

import type { Work } from "../../work/work.js";
import { Buckets, NONE } from "../buckets.js";
import { coarsen, projected, type WeightedGraph } from "./coarsen.js";

/** How many halves are grown in the coarsest graph. */
const STARTS = 4;
/** Neither half may have less than this share of the weight. */
const LEAST_SHARE = 0.35;
/** A pass ends after this many moves that found nothing better. */
const FRUITLESS_MOVES = 50;
const MOST_PASSES = 6;
/** Gains are told apart in this many steps either side of 0. */
const STEPS = 1000;

/** 0 or 1 for each node. */
export function* bisect(graph: WeightedGraph, total: number, random: (limit: number) => number): Work<Uint8Array> {
  const nodes = graph.weight.length;
  const smaller = yield* coarsen(graph, total, random);
  if (smaller)
    return new Halves(graph, projected(yield* bisect(smaller.coarse, total, random), smaller.coarseOf), total).improve()
      .side;
  const grown = Array.from({ length: STARTS }, () =>
    new Halves(graph, new Uint8Array(nodes), total).grow(random(nodes)).improve(),
  );
  return grown.reduce((best, halves) => (halves.cut < best.cut ? halves : best)).side;
}

class Halves {
  /** The weight of the edges between the halves. */
  cut = 0;
  /** What moving each node would add to that. */
  private readonly loss: Int32Array;
  private readonly isBoundary: Uint8Array;
  private readonly isMoved: Uint8Array;
  private readonly weights = [0, 0];
  private readonly queue: Buckets;
  private readonly step: number;

  constructor(
    private readonly graph: WeightedGraph,
    readonly side: Uint8Array,
    private readonly total: number,
  ) {
    const { start, neighbour, edgeWeight, weight } = graph;
    this.loss = new Int32Array(side.length);
    this.isBoundary = new Uint8Array(side.length);
    this.isMoved = new Uint8Array(side.length);
    let most = 1;
    for (let v = 0; v < side.length; v++) {
      let all = 0;
      let across = 0;
      for (let p = start[v], end = start[v + 1]; p < end; p++) {
        all += edgeWeight[p];
        across += edgeWeight[p] * (side[neighbour[p]] ^ side[v]);
      }
      this.loss[v] = all - 2 * across;
      this.isBoundary[v] = across > 0 ? 1 : 0;
      this.cut += across / 2;
      this.weights[side[v]] += weight[v];
      most = Math.max(most, all);
    }
    this.step = Math.ceil(most / STEPS);
    this.queue = new Buckets(side.length, 2 * STEPS + 1);
  }

  /** From one node, half 1 takes in whichever costs least. */
  grow(root: number): this {
    for (let v = 0; v < this.side.length; v++) if (v !== root) this.enqueue(v);
    for (let v = root; v !== NONE && 2 * this.weights[1] < this.total; v = this.queue.pop()) {
      this.isMoved[v] = 1;
      this.move(v);
    }
    return this;
  }

  improve(): this {
    for (let pass = 0; pass < MOST_PASSES && this.pass(); ) pass++;
    return this;
  }

  /** Returns whether it gained. */
  private pass(): boolean {
    const { side, queue, isMoved } = this;
    isMoved.fill(0);
    for (let v = 0; v < side.length; v++) if (this.isBoundary[v]) this.enqueue(v);
    const moved: number[] = [];
    let best = this.cut;
    let kept = 0;
    for (let v = queue.pop(); v !== NONE && moved.length - kept < FRUITLESS_MOVES; v = queue.pop()) {
      if (this.weights[side[v]] - this.graph.weight[v] < LEAST_SHARE * this.total) continue;
      isMoved[v] = 1;
      this.move(v);
      moved.push(v);
      if (this.cut < best) {
        best = this.cut;
        kept = moved.length;
      }
    }
    for (let n = moved.length - 1; n >= kept; n--) this.move(moved[n]);
    return kept > 0;
  }

  private move(v: number): void {
    const { side, loss, isMoved } = this;
    const { start, neighbour, edgeWeight, weight } = this.graph;
    this.weights[side[v]] -= weight[v];
    side[v] ^= 1;
    this.weights[side[v]] += weight[v];
    this.cut += loss[v];
    loss[v] = -loss[v];
    this.isBoundary[v] = 1;
    for (let p = start[v], end = start[v + 1]; p < end; p++) {
      const other = neighbour[p];
      loss[other] += side[other] === side[v] ? 2 * edgeWeight[p] : -2 * edgeWeight[p];
      this.isBoundary[other] = 1;
      if (!isMoved[other]) this.enqueue(other);
    }
  }

  private enqueue(v: number): void {
    this.queue.remove(v);
    this.queue.add(v, STEPS + Math.floor(this.loss[v] / this.step));
  }
}
