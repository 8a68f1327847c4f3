/**
 * Conflict analysis (Marques-Silva and Sakallah 1999; Achterberg 2007). A failure is blamed on a few changes of bounds.
 * The latest is replaced by the changes that forced it, again and again, until only one is left of the deepest level.
 * Those changes cannot all hold anywhere in the tree, and are learnt as a conflict.
 */

import { FEASIBILITY, INTEGRALITY } from "../../problem/integer.js";
import { NONE } from "../../sparse/buckets.js";
import { FLOAT_ZERO, floatList } from "../../sparse/floats.js";
import type { Domain } from "./domain.js";
import { columnOf, opposite } from "./sides.js";
import type { Conflict, Constraint, Reason } from "./trail.js";

/** Each conflict counts this much more than the one before, so that old ones fade. */
const GROWTH = 1.03;
const LARGEST_SCORE = 1e100;
/** An analysis is dropped once it blames this many times the changes that a conflict may have. */
const HOPELESS = 5;

export class ConflictAnalysis {
  /** For each variable, how much part it has had in recent conflicts; and their sum. */
  readonly scores: Float64Array;
  totalScore = FLOAT_ZERO;
  private increment = GROWTH;
  /** The positions on the trail that are blamed. */
  private isBlamed = new Uint8Array(0);
  private readonly blamed: number[] = [];
  private readonly causes: number[] = [];
  private readonly shares = floatList();

  constructor(private readonly domain: Domain) {
    this.scores = new Float64Array(domain.isInteger.length);
  }

  /**
   * Learns from a constraint or conflict that the present bounds break. Returns the level at which the new conflict
   * forces a bound, or NONE if it was longer than `longest`.
   */
  learn(failure: Reason, longest: number): number {
    const { domain, blamed } = this;
    if (this.isBlamed.length < domain.size) this.isBlamed = new Uint8Array(2 * domain.size);
    this.blame(this.causesOf(failure, domain.size));
    const kept = blamed.length > HOPELESS * longest ? undefined : this.resolve(longest);
    for (const position of blamed) this.isBlamed[position] = 0;
    if (kept) this.score();
    blamed.length = 0;
    if (!kept) return NONE;
    // Of two changes to one side, the later implies the earlier.
    const positions: number[] = [];
    const sides: number[] = [];
    const values = floatList();
    for (const position of kept) {
      if (sides.includes(domain.sides[position])) continue;
      positions.push(position);
      sides.push(domain.sides[position]);
      values.push(domain.values[position]);
    }
    if (sides.length === 0) domain.isExhausted = true;
    else if (sides.length === 1) domain.tightenEverywhere(opposite(sides[0]), 1 - values[0]);
    else domain.conflicts.add(sides, values);
    return sides.length > 1 ? domain.levelAt(positions[1]) : 0;
  }

  private blame(positions: readonly number[]): void {
    for (const position of positions) {
      if (this.isBlamed[position]) continue;
      this.isBlamed[position] = 1;
      this.blamed.push(position);
    }
  }

  /** The positions of the conflict, the latest first. */
  private resolve(longest: number): number[] | undefined {
    const { domain, blamed, isBlamed } = this;
    const top = blamed.reduce((latest, position) => Math.max(latest, position), NONE);
    const levelStart = domain.levelStarts[domain.levelAt(top) - 1];
    const kept: number[] = [];
    let deepest = 0;
    let counted = 0;
    let done = 0;
    for (let position = top; done < blamed.length; position--) {
      if (!isBlamed[position]) continue;
      for (; counted < blamed.length; counted++) if (blamed[counted] >= levelStart) deepest++;
      done++;
      const reason = domain.reasons[position];
      const isInteger = domain.isInteger[columnOf(domain.sides[position])] === 1;
      const causes = reason && (position < levelStart || deepest > 1 || !isInteger) && this.causesOf(reason, position);
      // A change of an earlier level is replaced only where that makes the conflict no longer.
      if (causes && (position >= levelStart || !isInteger || causes.filter((cause) => !isBlamed[cause]).length <= 1)) {
        this.blame(causes);
        if (position >= levelStart) deepest--;
      } else if (!isInteger || kept.push(position) > longest) return undefined;
      if (blamed.length - done > HOPELESS * longest) return undefined;
    }
    domain.operations += top + kept.length * kept.length;
    return kept;
  }

  /** The earlier changes that made the reason force the change at this position, or fail if there is none there. */
  private causesOf(reason: Reason, position: number): readonly number[] {
    const forced = position < this.domain.size ? opposite(this.domain.sides[position]) : NONE;
    this.causes.length = 0;
    return "rhs" in reason ? this.causesInConstraint(reason, position, forced) : this.causesInConflict(reason, forced);
  }

  private causesInConflict({ sides, values }: Conflict, forced: number): readonly number[] {
    const { latest, oldValues, oldPositions } = this.domain;
    for (let k = 0; k < sides.length; k++) {
      let position = sides[k] === forced ? NONE : latest[sides[k]];
      while (position !== NONE && oldValues[position] >= values[k]) position = oldPositions[position];
      if (position !== NONE) this.causes.push(position);
    }
    this.domain.operations += 5 * sides.length;
    return this.causes;
  }

  /** Changes are left out, the slightest first, while the constraint would still be broken without them. */
  private causesInConstraint(
    { sides, sizes, from, to, rhs }: Constraint,
    before: number,
    forced: number,
  ): readonly number[] {
    const { domain, causes, shares, isBlamed } = this;
    const { latest, oldPositions, rootBounds, values } = domain;
    let surplus = -rhs;
    let gross = Math.abs(rhs);
    let slightest = Infinity;
    shares.length = 0;
    for (let p = from; p < to; p++) {
      const side = sides[p];
      let position = side === forced ? NONE : latest[side];
      while (position >= before) position = oldPositions[position];
      const value =
        side === forced
          ? domain.isInteger[columnOf(side)] - values[before]
          : position === NONE
            ? rootBounds[side]
            : values[position];
      surplus += sizes[p] * value;
      gross += Math.abs(sizes[p] * value);
      if (position === NONE) continue;
      const share = isBlamed[position] ? Infinity : sizes[p] * (value - rootBounds[side]);
      causes.push(position);
      shares.push(share);
      slightest = Math.min(slightest, share);
    }
    domain.operations += 4 * (to - from) + 20;
    surplus -= 2 * FEASIBILITY * gross + INTEGRALITY * slightest;
    if (!(slightest < surplus)) return causes;
    domain.operations += 30 * causes.length;
    const order = causes
      .map((_, k) => k)
      .sort((a, b) => (shares[a] === shares[b] ? causes[b] - causes[a] : shares[a] - shares[b]));
    let dropped = 0;
    for (; dropped < order.length && shares[order[dropped]] < surplus; dropped++) surplus -= shares[order[dropped]];
    return order.slice(dropped).map((k) => causes[k]);
  }

  private score(): void {
    const { scores } = this;
    for (const position of this.blamed) scores[columnOf(this.domain.sides[position])] += this.increment;
    this.totalScore += this.increment * this.blamed.length;
    this.increment *= GROWTH;
    if (this.increment < LARGEST_SCORE) return;
    for (let j = 0; j < scores.length; j++) scores[j] /= LARGEST_SCORE;
    this.totalScore /= LARGEST_SCORE;
    this.increment /= LARGEST_SCORE;
  }
}
