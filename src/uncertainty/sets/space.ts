/** All the values that a model's shared parameters may take. Parameters that no set ties together vary on their own. */

import { Intersection } from "./intersection.js";
import type { ParameterSet, SharedParameter } from "./set.js";

export class Space {
  /** By parameter. */
  readonly groupOf: Intersection[] = [];

  constructor(
    readonly parameters: readonly SharedParameter[],
    readonly sets: readonly ParameterSet[],
  ) {
    const groups = parameters.map((_, k) => ({ members: [k], sets: [] as ParameterSet[] }));
    for (const set of sets) {
      const joined = [...new Set(set.parameters.map((k) => groups[k]))];
      const group = {
        members: joined.flatMap(({ members }) => members).sort((a, b) => a - b),
        sets: [...joined.flatMap((each) => each.sets), set],
      };
      for (const k of group.members) groups[k] = group;
    }
    for (const { members, sets: own } of new Set(groups)) {
      const intersection = new Intersection(
        members,
        members.map((k) => parameters[k]),
        own,
      );
      for (const k of members) this.groupOf[k] = intersection;
    }
  }

  /** The groups that hold any of these parameters. Each varies independently of the others. */
  groupsOf(parameters: Iterable<number>): Intersection[] {
    return [...new Set(Array.from(parameters, (k) => this.groupOf[k]))];
  }
}
