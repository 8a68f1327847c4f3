/**
 * Parameters that are tied together by sets, within their box. The support function of an intersection is the least sum of
 * the sets' own, over all ways to split the slopes among them.
 */

import { boxSet } from "./box.js";
import { Program } from "./program.js";
import { innerProduct } from "./root.js";
import { scenarioSet } from "./scenarios.js";
import type { Draws, Extents, ParameterSet, Slope, SupportWriter, Term } from "./set.js";
import { hasRange } from "./set.js";

/** A sample is drawn again this many times before it is pulled towards the nominal point until it is inside. */
const MOST_TRIES = 6;
/** Where samples cannot be drawn directly, they mix extreme points, of which there are so many. */
const EXTREME_POINTS = 100;
/** A set that is thinner than this share of its extent is flat. */
const FLAT = 1e-7;

/** A set, with the place of each of its parameters in the intersection. */
interface Member {
  readonly set: ParameterSet;
  readonly places: readonly number[];
}

const pick = <Value>(values: readonly Value[], { places }: Member): Value[] => places.map((k) => values[k]);

export class Intersection {
  /** The box comes last. */
  private readonly members: Member[];
  private readonly box: Member;
  private program: Program | undefined;
  private known: { extents?: Extents[]; normals?: number[][]; sampler?: (draws: Draws) => number[] } = {};

  constructor(
    readonly parameters: readonly number[],
    ranges: readonly Extents[],
    readonly sets: readonly ParameterSet[],
  ) {
    const placeOf = new Map(parameters.map((parameter, k) => [parameter, k]));
    const memberOf = (set: ParameterSet): Member => ({ set, places: set.parameters.map((k) => placeOf.get(k) ?? 0) });
    const bounded = [...ranges.keys()].filter((k) => Math.min(ranges[k].down, ranges[k].up) < Infinity);
    this.box = memberOf(
      boxSet(
        bounded.map((k) => parameters[k]),
        bounded.map((k) => ranges[k]),
      ),
    );
    this.members = [...sets.map(memberOf), this.box];
  }

  /** About how many entries `support` writes, for slopes with so many terms in all. */
  sizeFor(terms: number): number {
    const split = this.sets.every(({ isSeparable }) => isSeparable) ? terms : this.parameters.length;
    return this.members.reduce(
      (sum, { set, places }) => sum + set.repeats * (terms + 2 * Math.min(split, places.length)),
      0,
    );
  }

  support(writer: SupportWriter, slopes: readonly Slope[], label: string): Term[] {
    const { members } = this;
    const isSeparable = members.every(({ set }) => set.isSeparable);
    const rest = slopes.map(({ terms }) => [...terms]);
    const last = slopes.map(() => 0);
    for (const [m, { places }] of members.entries()) for (const k of places) last[k] = m;
    return members.flatMap(({ set, places }, m) => {
      const suffix = m === members.length - 1 ? "" : `_set${m + 1}`;
      const shares = places.map((k): Slope => {
        const name = slopes[k].name + suffix;
        if (last[k] === m || (isSeparable && rest[k].length === 0)) return { terms: rest[k], name };
        const share = writer.addColumn(name, -Infinity);
        rest[k].push([share, -1]);
        return { terms: [[share, 1]], name };
      });
      return shares.some(({ terms }) => terms.length > 0) ? set.support(writer, shares, label + suffix) : [];
    });
  }

  /** NaN if it could not be found. */
  worstPoint(slopes: readonly number[]): number[] {
    const { members, box } = this;
    const [first] = members;
    if (slopes.every((slope) => slope === 0)) return slopes.map(() => 0);
    if (members.length <= 2 && first.set.worstPoint && first.places.length === slopes.length) {
      const point = this.placed(first, first.set.worstPoint(pick(slopes, first)));
      if (point.every(Number.isFinite) && box.set.shareInside?.(pick(point, box)) === 1) return point;
    }
    const { extents } = this;
    const size = slopes.reduce((sum, slope, k) => sum + Math.abs(slope) * (extents[k].down + extents[k].up), 0);
    return this.furthest(slopes.map((slope) => slope / (size || 1))).moves;
  }

  private placed({ places }: Member, values: readonly number[], point = this.parameters.map(() => 0)): number[] {
    for (const [n, k] of places.entries()) point[k] = values[n];
    return point;
  }

  private furthest(slopes: readonly number[]): ReturnType<Program["furthest"]> {
    if (!this.program) {
      this.program = new Program(this.parameters.length);
      for (const member of this.members) member.set.constrain(this.program, pick(this.program.moves, member));
    }
    return this.program.furthest(slopes);
  }

  get isEmpty(): boolean {
    return this.furthest([]).status === "infeasible";
  }

  /** A box around it, which need not be the smallest. Infinite where nothing bounds a parameter. */
  get extents(): Extents[] {
    if (this.known.extents) return this.known.extents;
    const ends = this.parameters.map(() => ({ down: Infinity, up: Infinity }));
    for (const { set, places } of this.members) {
      for (const [n, { down, up }] of set.extents?.entries() ?? []) {
        const end = ends[places[n]];
        [end.down, end.up] = [Math.min(end.down, down), Math.min(end.up, up)];
      }
    }
    for (const [k, end] of ends.entries()) {
      for (const [side, sign] of [
        ["down", -1],
        ["up", 1],
      ] as const) {
        if (end[side] < Infinity) continue;
        const { status, moves } = this.furthest(ends.map((_, at) => (at === k ? sign : 0)));
        if (status === "optimal") end[side] = sign * moves[k];
      }
    }
    this.known.extents = ends;
    return ends;
  }

  /** The directions n in which it is flat: n · d = 0 all over it. Sets that are not flat can make one together. */
  get normals(): number[][] {
    this.known.normals ??= this.members.flatMap((member) =>
      member.set.faces().flatMap((face) => {
        const normal = this.placed(member, face.normal);
        if (face.isFlat) return [normal];
        const depth = -innerProduct(normal, this.worstPoint(normal.map((value) => -value)));
        const size = innerProduct(
          normal.map(Math.abs),
          this.extents.map(({ down, up }) => down + up),
        );
        return depth <= FLAT * size ? [normal] : [];
      }),
    );
    return this.known.normals;
  }

  sample(draws: Draws): number[] {
    this.known.sampler ??= this.directSampler() ?? this.mixingSampler();
    return this.known.sampler(draws);
  }

  /** Draws from the box and from at most one set, and keeps to the others. Undefined where that would seldom land inside. */
  private directSampler(): ((draws: Draws) => number[]) | undefined {
    const { members, box } = this;
    const [lead, rival] = members.filter((member) => member !== box && member.set.sample);
    const others = members.filter((member) => member !== lead);
    const ranged = box.places.filter((_, n) => box.set.extents && hasRange(box.set.extents[n]));
    const isCovered = new Set([...ranged, ...(lead?.places ?? [])]).size === this.parameters.length;
    const isThin = others.some((member) => (lead || member !== box) && member.set.faces().some(({ isFlat }) => isFlat));
    if (rival || !isCovered || isThin) return undefined;
    return (draws) => {
      for (let tries = 1; ; tries++) {
        const point = this.placed(box, box.set.sample?.(draws) ?? []);
        if (lead) this.placed(lead, lead.set.sample?.(draws) ?? [], point);
        const share = others.reduce(
          (least, member) => Math.min(least, member.set.shareInside?.(pick(point, member)) ?? 1),
          1,
        );
        if (share === 1) return point;
        if (tries === MOST_TRIES) return point.map((move) => share * move);
      }
    };
  }

  private mixingSampler(): (draws: Draws) => number[] {
    // Park and Miller's generator: the points are the same whatever the seed of the samples.
    let state = 1;
    const direction = (): number[] =>
      this.extents.map(({ down, up }) => {
        state = (state * 48271) % 2147483647;
        return (state / 2147483647 - 0.5) / (down + up || 1);
      });
    const points = Array.from({ length: EXTREME_POINTS }, () => this.worstPoint(direction()));
    const hull = scenarioSet(this.parameters, [
      this.parameters.map(() => 0),
      ...points.filter((point) => point.every(Number.isFinite)),
    ]);
    return (draws) => hull.sample?.(draws) ?? [];
  }
}
