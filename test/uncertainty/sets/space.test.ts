import { expect, test } from "vitest";
import { drain } from "../../../solver/work/drivers.js";
import { linearSet } from "../../../src/uncertainty/sets/linear.js";
import { normalMixture } from "../../../src/uncertainty/sets/mixture.js";
import { normSet } from "../../../src/uncertainty/sets/norm-set.js";
import { budget } from "../../../src/uncertainty/sets/norms.js";
import { Space } from "../../../src/uncertainty/sets/space.js";
import { extents, parametersOf } from "./support.js";

const five = parametersOf(...Array(5).fill([1, 1]));
const tie = (...parameters) => linearSet(parameters, [1, 1], 1, 1);
const membersOf = (groups) => groups.map(({ parameters }) => parameters);

test("sets that share a parameter make one group, in ascending order", () => {
  const sets = [tie(4, 1), tie(0, 3), tie(3, 4)];
  const space = new Space(five, sets);
  expect(membersOf(space.groupsOf([2, 4, 0]))).toEqual([[2], [0, 1, 3, 4]]);
  expect(new Set(space.groupOf[1].sets)).toEqual(new Set(sets));
});

test("around a few parameters, a budget drops the others, and a linear set keeps them", () => {
  const space = new Space(five, [normSet([0, 1, 2], five.slice(0, 3), budget(1)), tie(3, 4)]);
  expect(membersOf(space.groupsAround([2, 3, 0]))).toEqual([
    [0, 2],
    [3, 4],
  ]);
});

test("a method's budget covers the parameters that have a range, unless it excludes nothing", () => {
  const space = new Space(parametersOf([1, 2], [1, Infinity], [3, 4]), []);
  const { groupOf } = space.within(budget(1.5));
  expect(membersOf(groupOf)).toEqual([[0, 2], [1], [0, 2]]);
  expect(drain(groupOf[0].worstPoint([1, -1])).moves).toEqual([1, -3]);
  for (const norm of [budget(2), undefined]) expect(space.within(norm)).toBe(space);
});

test.each([
  [0, [2, 2]],
  [1, [2, 2]],
  [2, [1.5, 2]],
  [8, [0.375, 0.75]],
])("moves that are multiplied by %d keep within the limits", (factor, ends) => {
  const [limited, free] = parametersOf([2, 2], [5, 7]);
  const space = new Space([{ ...limited, limits: { down: 3, up: 6 } }, free], []).limitedAt(factor);
  expect([0, 1].map((k) => drain(space.extentsOf(k)))).toEqual(extents(ends, [5, 7]));
  expect(space.limitsOf({ parameters: [0, 1] })).toEqual(
    extents([3 / (factor || 1), 6 / (factor || 1)], [Infinity, Infinity]),
  );
});

test("a parameter is drawn from its distribution, and as declared only from one that was", () => {
  const [declared, inferred] = [normalMixture([0], [[1]], "sd"), normalMixture([1, 2], [[1, 1]], "ellipsoid")];
  const space = new Space(five, [tie(1, 2)], [declared, inferred]);
  expect(space.sourcesOf([0, 1, 2, 3])).toEqual([declared, inferred, space.groupOf[3]]);
  expect(space.asDeclared.sourcesOf([0, 1, 2])).toEqual([declared, space.asDeclared.groupOf[1]]);
});
