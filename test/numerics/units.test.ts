import { expect, test } from "vitest";
import { parseModel, solve } from "../../src/index.js";
import { denseModel } from "../support/models.js";
import { caseAt, cbfText, judge } from "./cases.js";

const CASES = process.env.ROBUST_LP_SLOW ? 20_000 : 1000;
/** Each of these once got a false answer: an objective that only seemed small beside far limits. */
const HARD_SEEDS = [80557, 83307, 171148, 177927, 195601];

const FREE = [-Infinity, Infinity];
const METHODS = [{}, { algorithm: "interior" }];

function outcomeOf(seed, method) {
  const each = caseAt(seed);
  return judge(each, solve(each.model, { ...each.options, ...method }));
}

test.each(METHODS)(
  `of ${CASES} problems in wild units, none gets a false answer and at most one in 1000 none: %o`,
  (method) => {
    const outcomes = Array.from({ length: CASES }, (_, seed) => outcomeOf(seed, method));
    const seedsOf = (outcome) => [...outcomes.keys()].filter((seed) => outcomes[seed] === outcome);
    expect(seedsOf("false")).toEqual([]);
    expect(seedsOf("undecided").length).toBeLessThanOrEqual(CASES / 1000);
    expect(seedsOf("rounded").length).toBeLessThanOrEqual(CASES / 200);
  },
);

test.each(HARD_SEEDS)("case %i gets no false answer", (seed) => {
  for (const method of METHODS) expect(outcomeOf(seed, method)).not.toBe("false");
});

test("a wrong answer is noticed", () => {
  const each = { unit: 10, answers: () => [{ status: "optimal", objective: 3 }] };
  const claims = [{ status: "optimal", objective: 30.0001 }, { status: "infeasible" }, { status: "failed" }];
  expect(claims.map((claim) => judge(each, claim))).toEqual(["false", "false", "undecided"]);
});

test.each([1e-3, 1, 300, 30000])("t >= x², written t + 1 >= |(t - 1, 2x)|, with x >= %d", (least) => {
  const lines = [
    [1, 0, 1],
    [1, 0, -1],
    [0, 2, 0],
    [0, 1, -least],
  ];
  const { status, objective } = solve(parseModel(cbfText([1, 0], "Q", 3, lines)));
  expect(status).toBe("optimal");
  expect(objective / (least * least)).toBeCloseTo(1, 6);
});

test("two squares of very different sizes in one model", () => {
  const text = `VER\n3\nOBJSENSE\nMIN\nVAR\n4 1\nF 4\nCON\n8 3\nQR 3\nQR 3\nL+ 2\nOBJACOORD\n2\n0 1e-12\n2 1e10
ACOORD\n6\n0 0 1\n2 1 1\n3 2 1\n5 3 1\n6 1 1\n7 3 1\nBCOORD\n4\n1 0.5\n4 0.5\n6 -2e6\n7 -3e-5`;
  expect(solve(parseModel(text))).toMatchObject({ status: "optimal", objective: expect.closeTo(13, 5) });
});

test("a square that stays below its cap does not keep the optimum from being confirmed", () => {
  // The largest x ≤ 0.4, where t ≥ w² is written p ≥ |(q, w)| and never binds. The columns are x, w, t, p and q.
  const model = denseModel({
    costs: [-1.5, 0, 0, 0, 0],
    rows: [
      [-Infinity, [1, 0, 0, 0, 0], 0.4],
      [0.003, [0.002, 1, 0, 0, 0], 0.003],
      [0, [0, 0, -1, 0.5, 0.5], 0],
      [0.5, [0, 0, 0, 1, -1], 0.5],
    ],
    bounds: [[0, 1], FREE, [0, 0.0001741425941810676], FREE, FREE],
  });
  expect(solve({ ...model, cones: [[3, 4, 1]] })).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(-0.6, 7),
  });
});
