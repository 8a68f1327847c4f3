/** The nodes that wait to be solved, in a binary heap by their bounds. */

import { NONE } from "../../sparse/buckets.js";
import type { WarmStart } from "../search/relaxation.js";

export interface Node {
  readonly parent: Node | undefined;
  readonly depth: number;
  /** Pairs of side and value: its branch, and then what was found to hold at the node. */
  readonly changes: number[];
  /** No solution below it is better. */
  bound: number;
  /** How far its branch moves the variable, and from what objective. */
  readonly distance: number;
  readonly parentObjective: number;
  /** While it waits: its parent's. */
  warmStart: WarmStart | undefined;
  /** Its index in the heap, or NONE. */
  index: number;
}

export class OpenNodes {
  private readonly heap: Node[] = [];

  get size(): number {
    return this.heap.length;
  }

  /** The one with the least bound, and of those the deepest. */
  get best(): Node | undefined {
    return this.heap[0];
  }

  add(node: Node): void {
    this.settle(node, this.heap.push(node) - 1);
  }

  remove(node: Node): void {
    const last = this.heap.pop() as Node;
    if (last !== node) this.settle(last, node.index);
    node.index = NONE;
  }

  /** Puts the node where it belongs, starting from a vacant index. */
  private settle(node: Node, vacant: number): void {
    const { heap } = this;
    let index = vacant;
    const moveFrom = (other: number): void => {
      heap[index] = heap[other];
      heap[index].index = index;
      index = other;
    };
    while (index > 0 && precedes(node, heap[(index - 1) >> 1])) moveFrom((index - 1) >> 1);
    for (let child = 2 * index + 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], node)) break;
      moveFrom(child);
    }
    heap[index] = node;
    node.index = index;
  }
}

function precedes(a: Node, b: Node): boolean {
  return a.bound < b.bound || (a.bound === b.bound && a.depth > b.depth);
}
