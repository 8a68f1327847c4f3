import { expect, test } from "vitest";
import { audit, immunize, solve, verifyResult } from "../../src/index.js";
import { relativeError } from "../support/models.js";
import { twinModels, uncertainty } from "./twin-models.js";

/** Its optimum is to do nothing, where an interior point leaves a first stage of 1e-14. */
const IDLE_SEED = 286;
const SEEDS = [...Array(process.env.ROBUST_LP_SLOW ? 600 : 20).keys(), IDLE_SEED];

function expectTwinsAgree(optionsFor) {
  for (const seed of SEEDS) {
    const { model, conic } = twinModels(seed);
    const [found, expected] = [model, conic].map((each) => immunize(each, optionsFor(each)));
    expect([found.status, expected.status], `seed ${seed}`).toEqual(["optimal", "optimal"]);
    expect(relativeError(found.objective, expected.objective), `seed ${seed}`).toBeLessThan(1e-5);
    expect(verifyResult(model, found).passed, `seed ${seed}`).toBe(true);
  }
}

test.each([{ method: "irc" }, { method: "rc", omega: 1.2 }, { method: "budget", gamma: 1.5 }])(
  "under %j, quadratic terms give what cones in their place do",
  (method) => {
    expectTwinsAgree(() => ({ uncertainty, delta: 0, ...method }));
  },
);

test("so they do for a reliability under normal errors, whose optimum is exact", () => {
  const normal = uncertainty.map(({ deviation, ...place }) => ({ ...place, sd: deviation }));
  expectTwinsAgree(() => ({ uncertainty: normal, reliability: 0.9, perConstraint: true, samples: 200 }));
});

test.each(["expected", "cvar"])("so they do with recourse and the goal %s", (goal) => {
  expectTwinsAgree(({ columnNames, rowLower, rowUpper }) => ({
    goal,
    tail: 0.5,
    recourse: columnNames.slice(2).join(),
    scenarios: { r1: [0.7, 1, 1.2].map((share) => share * [rowLower[1], rowUpper[1]].find(Number.isFinite)) },
  }));
});

test("an audit counts a row's quadratic terms in its slack, and says that they are certain", () => {
  const { model } = SEEDS.map(twinModels).find(({ model }) => Math.abs(solve(model).duals.r1) > 1e-3);
  const { simulation, warnings } = audit(model, { uncertainty: uncertainty.filter(({ row }) => row === "r1") });
  expect(simulation.nominal.anyViolated.value).toBeCloseTo(0.5, 1);
  expect(warnings).toContainEqual(expect.stringMatching(/quadratic terms.*certain/));
});
