/**
 * The conflicts that have been learnt. When all but one of a conflict's bounds hold, the last must not. Each conflict
 * watches two bounds that do not hold, and sleeps until one of them does (Moskewicz and others 2001).
 */

import { NONE } from "../../sparse/buckets.js";
import { opposite } from "./sides.js";
import type { Conflict, Trail } from "./trail.js";

/** Past this many, the half that was of use longest ago is forgotten. */
const MOST_KEPT = 3000;

/**
 * The conflicts that watch one side. Most visits find a conflict asleep, and `guards` tells so without fetching it. It has three
 * numbers for each: the watched bound's value, and a side and a value that rule the conflict out, called its blocker.
 */
interface Watchers {
  readonly conflicts: Conflict[];
  readonly guards: number[];
}

export class ConflictPool {
  learnt = 0;
  /** How often a conflict has forced a bound or shown a failure. */
  uses = 0;
  private kept: Conflict[] = [];
  private readonly fresh: Conflict[] = [];
  private readonly watchers: (Watchers | undefined)[];

  constructor(private readonly trail: Trail) {
    this.watchers = new Array(trail.bounds.length).fill(undefined);
  }

  /** It must have two bounds or more. It takes effect at the next propagation. */
  add(sides: number[], values: number[]): void {
    const conflict = { sides, values, lastUsed: this.learnt++ };
    this.fresh.push(conflict);
    this.kept.push(conflict);
    if (this.kept.length <= MOST_KEPT) return;
    this.kept.sort((a, b) => b.lastUsed - a.lastUsed);
    for (const old of this.kept.splice(MOST_KEPT / 2)) old.lastUsed = NONE;
  }

  /** Sets the watches of the conflicts that are new. */
  watchFresh(): void {
    const { bounds, latest } = this.trail;
    for (const conflict of this.fresh) {
      const { sides, values } = conflict;
      // A bound that does not hold is best to watch, and then the one that came to hold last.
      const merit = (k: number): number => (bounds[sides[k]] < values[k] ? Infinity : latest[sides[k]]);
      for (const watch of [0, 1]) {
        for (let k = watch + 1; k < sides.length; k++) if (merit(k) > merit(watch)) swap(conflict, watch, k);
      }
      this.watch(conflict, 0);
      this.watch(conflict, 1);
      if (merit(1) < Infinity) this.enforce(conflict);
    }
    this.fresh.length = 0;
  }

  /** For its bound 0 or 1. The other is the blocker. */
  private watch(conflict: Conflict, k: number): void {
    const { sides, values } = conflict;
    this.watchers[sides[k]] ??= { conflicts: [], guards: [] };
    const { conflicts, guards } = this.watchers[sides[k]] as Watchers;
    conflicts.push(conflict);
    guards.push(values[k], opposite(sides[1 - k]), 1 - values[1 - k]);
  }

  /** Call this after each tightening of a side, to visit the conflicts that watch it. */
  wake(side: number): void {
    const watchers = this.watchers[side];
    if (!watchers) return;
    const { conflicts, guards } = watchers;
    const { trail } = this;
    const { bounds } = trail;
    trail.operations += 4 * conflicts.length;
    for (let n = conflicts.length - 1; n >= 0 && !trail.hasFailed; n--) {
      if (bounds[side] < guards[3 * n] || bounds[guards[3 * n + 1]] >= guards[3 * n + 2]) continue;
      const conflict = conflicts[n];
      if (conflict.lastUsed !== NONE && this.goesOnWatching(conflict, side)) {
        guards[3 * n + 1] = opposite(conflict.sides[0]);
        guards[3 * n + 2] = 1 - conflict.values[0];
        continue;
      }
      const last = conflicts.length - 1;
      conflicts[n] = conflicts[last];
      conflicts.pop();
      for (let k = 2; k >= 0; k--) {
        guards[3 * n + k] = guards[3 * last + k];
        guards.pop();
      }
    }
  }

  /** For a conflict whose watched bound on this side has come to hold. It watches another if it can, and is enforced if not. */
  private goesOnWatching(conflict: Conflict, side: number): boolean {
    const { trail } = this;
    const { bounds } = trail;
    const { sides, values } = conflict;
    if (sides[0] === side) swap(conflict, 0, 1);
    const isRuledOut = values[0] + bounds[opposite(sides[0])] > 0;
    let k = 2;
    while (!isRuledOut && k < sides.length && bounds[sides[k]] >= values[k]) k++;
    trail.operations += 30 + 2 * k;
    if (isRuledOut) return true;
    if (k === sides.length) {
      this.enforce(conflict);
      return true;
    }
    swap(conflict, 1, k);
    this.watch(conflict, 1);
    return false;
  }

  /** All of its bounds but the first must hold. */
  private enforce(conflict: Conflict): void {
    const { trail } = this;
    const { sides, values } = conflict;
    if (conflict.lastUsed !== NONE) conflict.lastUsed = this.learnt;
    this.uses++;
    if (trail.bounds[sides[0]] >= values[0]) trail.fail(conflict);
    else trail.tighten(opposite(sides[0]), 1 - values[0], conflict);
  }
}

function swap({ sides, values }: Conflict, a: number, b: number): void {
  const side = sides[a];
  const value = values[a];
  sides[a] = sides[b];
  values[a] = values[b];
  sides[b] = side;
  values[b] = value;
}
