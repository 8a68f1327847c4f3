/**
 * The graph of a symmetric matrix during elimination (Amestoy, Davis and Duff 1996).
 *
 * Eliminating a node joins its neighbours into a clique. The clique is never spelled out: the node becomes an
 * *element* that lists them. A node not yet eliminated is a *variable*, and lists its elements and then its
 * neighbouring variables. Variables with the same list are merged into one of greater weight.
 */

import { NONE } from "../buckets.js";
import type { Pattern } from "../matrix.js";
import { grown } from "../vector.js";

export class QuotientGraph {
  /** Node v's list is `lists[start[v]]` onwards, `length[v]` long. New elements go at the end. */
  lists: Int32Array;
  readonly start: Int32Array;
  readonly length: Int32Array;
  /** How many nodes a variable stands for; 0 once it is merged, eliminated or left out. */
  readonly weight: Int32Array;
  /** An upper bound on the weight of a variable's neighbours. */
  readonly degree: Int32Array;
  /** The weight of an element's variables; 0 once another element has absorbed it. */
  readonly size: Int32Array;
  /** The nodes that a variable stands for, as a chain from it. */
  readonly nextMerged: Int32Array;
  private readonly lastMerged: Int32Array;
  private readonly elementCount: Int32Array;
  /** The last pivot whose clique held this variable, or touched this element. */
  private readonly seenBy: Int32Array;
  /** Of an element, its weight outside the pivot's clique. Of a variable in the clique, its degree outside it. */
  private readonly outside: Int32Array;
  private readonly hash: Int32Array;
  private readonly hashFirst: Int32Array;
  private readonly hashNext: Int32Array;
  private readonly mark: Int32Array;
  private stamp = 0;
  private used: number;
  private remaining = 0;

  /** `graph` is symmetric with no diagonal. Nodes of weight 0 are left out. */
  constructor(graph: Pattern, weight: Int32Array) {
    const { columns: n, columnStart, rowIndex } = graph;
    this.used = columnStart[n];
    this.lists = grown(rowIndex.subarray(0, this.used), this.used + 4 * n);
    this.start = columnStart.slice(0, n);
    this.weight = weight;
    this.length = new Int32Array(n);
    this.degree = new Int32Array(n);
    this.size = new Int32Array(n);
    this.nextMerged = new Int32Array(n).fill(NONE);
    this.lastMerged = new Int32Array(n);
    this.elementCount = new Int32Array(n);
    this.seenBy = new Int32Array(n).fill(NONE);
    this.outside = new Int32Array(n);
    this.hash = new Int32Array(n);
    this.hashFirst = new Int32Array(n).fill(NONE);
    this.hashNext = new Int32Array(n);
    this.mark = new Int32Array(n);
    for (let v = 0; v < n; v++) {
      this.length[v] = columnStart[v + 1] - columnStart[v];
      this.lastMerged[v] = v;
      this.remaining += weight[v];
      for (let p = columnStart[v], end = columnStart[v + 1]; p < end; p++) this.degree[v] += weight[rowIndex[p]];
    }
  }

  /** Turns `pivot` into an element. Its list then holds every variable that changed, merged ones included. */
  eliminate(pivot: number): void {
    this.remaining -= this.weight[pivot];
    this.weight[pivot] = 0;
    this.gatherClique(pivot);
    const { lists, weight, degree, outside } = this;
    const from = this.start[pivot];
    const to = from + this.length[pivot];
    for (let p = from; p < to; p++) this.measureElements(lists[p], pivot);
    for (let p = from; p < to; p++) this.updateList(lists[p], pivot);
    for (let p = from; p < to; p++) if (weight[lists[p]] > 0) this.mergeTwins(this.hash[lists[p]]);
    let size = 0;
    for (let p = from; p < to; p++) size += weight[lists[p]];
    this.size[pivot] = size;
    for (let p = from; p < to; p++) {
      const v = lists[p];
      degree[v] = Math.min(Math.min(degree[v], outside[v]) + size, this.remaining) - weight[v];
    }
  }

  /** Lists the pivot's neighbours, direct or through its elements, and absorbs those elements. */
  private gatherClique(pivot: number): void {
    const { start, length, weight, seenBy, size } = this;
    if (this.used + length.length > this.lists.length) this.lists = grown(this.lists, 2 * this.lists.length);
    const { lists } = this;
    const elementsEnd = start[pivot] + this.elementCount[pivot];
    let end = this.used;
    for (let p = start[pivot]; p <= elementsEnd; p++) {
      // The last round takes the pivot's own variables.
      const source = p < elementsEnd ? lists[p] : pivot;
      if (source !== pivot && size[source] === 0) continue;
      size[source] = 0;
      const to = start[source] + length[source];
      for (let q = source === pivot ? elementsEnd : start[source]; q < to; q++) {
        const v = lists[q];
        if (weight[v] === 0 || seenBy[v] === pivot) continue;
        seenBy[v] = pivot;
        lists[end++] = v;
      }
    }
    start[pivot] = this.used;
    length[pivot] = end - this.used;
    this.used = end;
  }

  private measureElements(v: number, pivot: number): void {
    const { lists, seenBy, outside, size } = this;
    const weight = this.weight[v];
    for (let p = this.start[v], end = p + this.elementCount[v]; p < end; p++) {
      const element = lists[p];
      if (seenBy[element] === pivot) outside[element] -= weight;
      else {
        seenBy[element] = pivot;
        outside[element] = size[element] - weight;
      }
    }
  }

  /** Drops from v's list all that the new element covers, adds that element, and sums v's degree outside it. */
  private updateList(v: number, pivot: number): void {
    const { lists, seenBy, outside, weight } = this;
    const from = this.start[v];
    const variablesFrom = from + this.elementCount[v];
    let end = from;
    let degree = 0;
    let hash = 0;
    for (let p = from; p < variablesFrom; p++) {
      const element = lists[p];
      if (outside[element] > 0) {
        degree += outside[element];
        hash = (hash + element) | 0;
        lists[end++] = element;
      } else this.size[element] = 0;
    }
    const elementsEnd = end;
    for (let p = variablesFrom, to = from + this.length[v]; p < to; p++) {
      const other = lists[p];
      if (weight[other] === 0 || seenBy[other] === pivot) continue;
      degree += weight[other];
      hash = (hash + other) | 0;
      lists[end++] = other;
    }
    if (end === from) {
      // No neighbour outside the clique: v goes with the pivot, at no fill.
      this.remaining -= weight[v];
      this.merge(v, pivot);
      return;
    }
    // There is room, since the list lost the pivot or one of the pivot's elements.
    lists[end] = lists[elementsEnd];
    lists[elementsEnd] = pivot;
    this.elementCount[v] = elementsEnd + 1 - from;
    this.length[v] = end + 1 - from;
    outside[v] = degree;
    const bucket = (hash & 0x3fffffff) % weight.length;
    this.hash[v] = bucket;
    this.hashNext[v] = this.hashFirst[bucket];
    this.hashFirst[bucket] = v;
  }

  /** Merges the variables of one hash bucket that have the same list. */
  private mergeTwins(bucket: number): void {
    const { lists, start, length, weight, hashNext, mark } = this;
    for (let v = this.hashFirst[bucket]; v !== NONE && hashNext[v] !== NONE; v = hashNext[v]) {
      if (weight[v] === 0) continue;
      const stamp = ++this.stamp;
      for (let p = start[v], end = p + length[v]; p < end; p++) mark[lists[p]] = stamp;
      for (let twin = hashNext[v]; twin !== NONE; twin = hashNext[twin]) {
        if (weight[twin] === 0 || length[twin] !== length[v]) continue;
        let p = start[twin];
        const end = p + length[twin];
        while (p < end && mark[lists[p]] === stamp) p++;
        if (p < end) continue;
        weight[v] += weight[twin];
        this.merge(twin, v);
      }
    }
    this.hashFirst[bucket] = NONE;
  }

  private merge(v: number, into: number): void {
    this.weight[v] = 0;
    this.nextMerged[this.lastMerged[into]] = v;
    this.lastMerged[into] = this.lastMerged[v];
  }
}
