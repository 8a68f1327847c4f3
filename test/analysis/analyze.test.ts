import { expect, test } from "vitest";
import { analyze, InputError, OptionError } from "../../src/index.js";
import { fragileModel, MEASURED, smallModel } from "../support/small-model.js";

const near = (value) => expect.closeTo(value, 5);

test("gives each figure of a row, as worked by hand", () => {
  // The terms are 3703.5 and -4938, so 1% errors swing them by 37.035 and 49.38, whose norm is 61.725.
  const model = smallModel([1, 1, 1], { mix: [-Infinity, [MEASURED, -MEASURED, 1], 100] });
  const { levels } = analyze(model, { epsilon: 0.01, solution: { x: 3000, y: 4000, z: 1324.5 } });
  const violation = -10 + 0.92 * 61.725;
  expect(levels[0].breakEvenFactor).toEqual(near(15 / (0.92 * 61.725)));
  expect(levels[0].rows).toEqual([
    {
      name: "mix",
      side: "upper",
      bound: 100,
      size: 100,
      worstActivity: near(90 + 37.035 + 49.38),
      worstBound: 100,
      indexPercent: near(violation),
      worstCasePercent: near(-10 + 37.035 + 49.38),
      grossActivityPercent: near((100 * violation) / 9966),
      drivers: [
        { column: "y", coefficient: -MEASURED, share: near(0.64) },
        { column: "x", coefficient: MEASURED, share: near(0.36) },
      ],
    },
  ]);
});

test("solves first, and uses the paper's three levels", () => {
  const { status, objective, levels } = analyze(fragileModel());
  expect([status, objective]).toEqual(["optimal", expect.closeTo(1000, 3)]);
  expect(levels.map(({ epsilon }) => epsilon)).toEqual([0.0001, 0.001, 0.01]);
  expect(levels[1].indexPercent).toBeCloseTo(92 * MEASURED, 2);
});

test("rows turn bad at the break-even", () => {
  const at = (epsilon) => analyze(fragileModel(), { epsilon, solution: { x: 1000, y: 1234.5 } }).levels[0];
  const breakEven = 0.001 * at(0.001).breakEvenFactor;
  expect([at(0.999 * breakEven).badCount, at(1.001 * breakEven).badCount]).toEqual([0, 1]);
});

test("judges each side of a range against its own bound, worst first", () => {
  const model = smallModel([1, 1], { band: [-4, [MEASURED, -1], 2] });
  const { rows } = analyze(model, { epsilon: 0.01, solution: { x: 1000, y: 1234.5 } }).levels[0];
  expect(rows.map(({ side, indexPercent }) => [side, indexPercent])).toEqual([
    ["upper", near((100 * (0.92 * 12.345 - 2)) / 2)],
    ["lower", near((100 * (0.92 * 12.345 - 4)) / 4)],
  ]);
});

test("says where a supplied plan is infeasible as written", () => {
  const { status, nominalBreach, levels } = analyze(fragileModel(), { solution: { x: 1000 } });
  expect(status).toBe("supplied");
  expect(nominalBreach).toMatchObject({ kind: "row", name: "supply" });
  expect(levels[0].breakEvenFactor).toBe(0);
  expect(analyze(fragileModel(), { solution: {} }).nominalBreach).toBeNull();
});

test("analyses a supplied plan of an integer model", () => {
  const analysis = analyze(fragileModel({ integers: [0] }), { solution: { x: 1000, y: 1234.5 } });
  expect(analysis.levels.map(({ badCount }) => badCount)).toEqual([1, 1, 1]);
});

test("has no levels for a model with no optimum", () => {
  const model = smallModel([1], { floor: [1, [MEASURED], Infinity] });
  expect(analyze(model)).toMatchObject({ status: "unbounded", objective: null, levels: [] });
});

test.each([{ epsilon: -1 }, { epsilon: [] }, { epsilon: [0.1, Number.NaN] }, { epsilon: "1%" }, { epsilom: 0.1 }])(
  "refuses %j",
  (options) => expect(() => analyze(fragileModel(), options)).toThrow(OptionError),
);

test("refuses a plan with an unknown variable", () => {
  expect(() => analyze(fragileModel(), { solution: { w: 1 } })).toThrow(InputError);
});
