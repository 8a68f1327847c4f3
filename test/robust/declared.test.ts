import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze, audit, counterpart, immunize, simulate, solve } from "../../src/index.js";
import { worstScenario } from "../../src/jobs/counterpart.js";
import { denseModel, dot, list, whole } from "../support/models.js";
import { declare, smallModel } from "../support/small-model.js";

const near = (value) => expect.closeTo(value, 5);
const range = (cost) => smallModel([cost], { r: [10, [1], 100] });

test("each side of a range has its own uncertain bound", () => {
  const options = { uncertainty: declare("r,@rhs,10%"), delta: 0 };
  expect(immunize(range(-1), options).objective).toEqual(near(-11));
  const { objective, worstCases } = immunize(range(1), { ...options, worstCaseRows: ["r"] });
  expect(objective).toEqual(near(90));
  expect(worstCases.map(({ coefficients }) => coefficients)).toEqual([
    [{ name: "@rhs", nominal: 10, worst: 11 }],
    [{ name: "@rhs", nominal: 100, worst: 90 }],
  ]);
  expect(analyze(range(1), { uncertainty: options.uncertainty }).levels[0].rows).toMatchObject([
    { side: "upper", indexPercent: near(9.2), drivers: [{ column: "@rhs", share: 1 }] },
  ]);
  expect(simulate(range(1), { uncertainty: options.uncertainty }).anyBad.value).toBeCloseTo(0.25, 1);
  expect(worstScenario(range(1), options)).toMatchObject({ rowLower: { 0: 10 }, rowUpper: { 0: 90 } });
});

test.each([
  [{ method: "irc" }, 9 / 1.1],
  [{ method: "lrc", radius: 0.5 }, 9 / 1.1],
  [{ method: "budget", gamma: 1 }, 9],
  [{ method: "rc", omega: 0.5 }, (20 - Math.sqrt(400 - 4 * 0.9975 * 99.75)) / (2 * 0.9975)],
])("a bound is one more coefficient for %j", (options, expected) => {
  const model = smallModel([1], { r: [-Infinity, [1], 10] });
  const result = immunize(model, { uncertainty: declare("r,x,0.1", "r,@rhs,1"), delta: 0, ...options });
  expect(result).toMatchObject({ status: "optimal", objective: near(expected) });
});

test("an uncertain objective is optimised in the worst case, with no delta", () => {
  const model = smallModel([10, 9], { r: [-Infinity, [1, 1], 1] }, { constant: 5 });
  const uncertainty = declare("@objective,x,30%", "@objective,y,0.5");
  const { verdict, analysis, robust, simulation } = audit(model, { uncertainty, delta: 0.5 });
  expect(verdict).toBe("not-fragile");
  expect(analysis.levels[0].uncertainObjective).toMatchObject({ asWritten: 15, plausible: near(12.24), worstCase: 12 });
  expect(robust).toMatchObject({
    objective: 13.5,
    uncertainObjective: { asWritten: 14, worstCase: 13.5, nominalWorstCase: 12 },
    priceByRow: [{ name: "@objective", price: 1.5 }],
  });
  expect(simulation.nominal.uncertainObjective.standardDeviation).toBeCloseTo(Math.sqrt(3), 1);
});

test("in its worst scenario, a robust plan has the objective and the violation that were reported", () => {
  const row = list(
    whole(1, 9).chain((k) => fc.constantFrom(k, -k)),
    4,
  );
  const methods = fc.constantFrom({}, { method: "rc", omega: 1.2 }, { method: "budget", gamma: 1.5 });
  const senses = fc.constantFrom("minimize", "maximize");
  const property = fc.property(row, list(row, 3), methods, senses, (costs, rows, method, sense) => {
    const bounds = [
      [0, 9],
      [-9, 0],
      [-9, 9],
      [-9, 9],
    ];
    const model = denseModel({ costs, rows: rows.map((a) => [-7, a, 5]), bounds, sense });
    const options = { uncertainty: declare("*,*,10%", "*,@rhs,20%", "@objective,*,0.4"), ...method };
    const { status, objective, variables, verification } = immunize(model, options);
    expect(status).toBe("optimal");
    const scenario = worstScenario(model, { ...options, solution: variables });
    expect(dot([...scenario.objective], Object.values(variables))).toEqual(near(objective));
    const { nominalBreach } = analyze(scenario, { solution: variables });
    const overrun = nominalBreach ? Math.abs(nominalBreach.value - nominalBreach.allowed) : 0;
    const scale = nominalBreach?.allowed < 0 ? 7 : 5;
    expect(overrun / scale).toEqual(near(verification.worstCasePercent / 100));
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test("the remedy for declared deviations is a factor that works", () => {
  const options = { uncertainty: declare("r,@rhs,90", "@objective,x,1%"), delta: 0 };
  const { status, remedy } = immunize(range(1), options);
  expect(status).toBe("infeasible");
  expect(remedy).toMatchObject({ largestEpsilon: null, largestFactor: expect.closeTo(0.5, 3) });
  expect(remedy.leastDelta).toEqual(near(90 / 110));
  expect(immunize(range(1), { ...options, factor: remedy.suggestedFactor }).status).toBe("optimal");
});

test("an integer model's supplied plan is studied, and its counterpart stays integer", () => {
  const model = { ...range(1), integers: [0] };
  const options = { uncertainty: declare("r,x,10%"), solution: { x: 100 } };
  expect(audit(model, options)).toMatchObject({ verdict: "fragile", robust: { objective: 95 } });
  expect(simulate(model, options).anyViolated.value).toBeCloseTo(0.5, 1);
  const local = counterpart(model, { ...options, method: "lrc", radius: 0.125 });
  expect([local.integers, local.columnLower[0], local.columnUpper[0]]).toEqual([[0], 88, 112]);
  expect(solve({ ...local, integers: [] }).objective).toEqual(near(105 / 1.1));
  expect(analyze(model, { solution: { x: 50.5 } }).nominalBreach).toMatchObject({ kind: "integrality", name: "x" });
  expect(analyze(model, { solution: { x: 200.5 } }).warnings.join()).toContain("fractional value 200.5");
});
