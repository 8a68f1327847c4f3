import { expect, test } from "vitest";
import { immunize, sweep } from "../../src/index.js";
import { readModel } from "../../src/node/index.js";

test("a sweep pivots from point to point, and finds what separate solves do", () => {
  const model = readModel("examples/smelter.mps");
  const values = [0.001, 0.002, 0, 0.005, 0.01];
  const countsIn = (options) => {
    let solves = 0;
    const { points } = sweep(model, {
      values,
      samples: 10,
      ...options,
      onIteration: ({ iteration }) => (solves += iteration === 0),
    });
    expect(points.map(({ objective }) => objective)).toEqual(
      values.map((epsilon) => expect.closeTo(immunize(model, { epsilon }).objective, 3)),
    );
    return solves;
  };
  expect([countsIn({}), countsIn({ algorithm: "interior" })]).toEqual([2, 6]);
});
