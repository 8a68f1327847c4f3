/** A priority queue of the items 0 to size - 1 with small integer keys: one doubly linked list per key. */

import { workInts } from "./work-arrays.js";

export const NONE = -1;

export class Buckets {
  /** The item added last with each key. */
  readonly first: Int32Array;
  readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly key: Int32Array;
  private least = 0;

  constructor(size: number, largestKey: number) {
    this.first = workInts(largestKey + 1).fill(NONE);
    this.next = workInts(size);
    this.previous = workInts(size);
    this.key = workInts(size).fill(NONE);
  }

  add(item: number, key: number): void {
    const head = this.first[key];
    this.key[item] = key;
    this.next[item] = head;
    this.previous[item] = NONE;
    if (head !== NONE) this.previous[head] = item;
    this.first[key] = item;
    if (key < this.least) this.least = key;
  }

  /** Does nothing if the item is not queued. */
  remove(item: number): void {
    if (this.key[item] === NONE) return;
    const before = this.previous[item];
    const after = this.next[item];
    if (after !== NONE) this.previous[after] = before;
    if (before !== NONE) this.next[before] = after;
    else this.first[this.key[item]] = after;
    this.key[item] = NONE;
  }

  /** Removes and returns an item with the least key, or NONE. */
  pop(): number {
    while (this.least < this.first.length && this.first[this.least] === NONE) this.least++;
    if (this.least === this.first.length) return NONE;
    const item = this.first[this.least];
    this.remove(item);
    return item;
  }
}
