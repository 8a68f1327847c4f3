/** What stands between a solved counterpart and the word "guaranteed". */

import { afterEach, expect, test, vi } from "vitest";
import { drain } from "../../solver/work/drivers.js";
import { specificationOf } from "../../src/counterpart/specification.js";
import { parseModel } from "../../src/formats/parse-model.js";
import { immunize } from "../../src/jobs/immunize.js";
import { simulate } from "../../src/jobs/simulate.js";
import { immunizationText } from "../../src/report/text/immunization.js";
import { solveCounterpart } from "../../src/robust/constraint-generation.js";
import { verify } from "../../src/robust/verify.js";
import { declare, MEASURED, smallModel } from "../support/small-model.js";

vi.mock("../../src/robust/constraint-generation.js", { spy: true });
const actual = await vi.importActual("../../src/robust/constraint-generation.js");
afterEach(() => vi.resetAllMocks());

const capped = (unit = 1, costs = [1]) => smallModel(costs, { cap: [-Infinity, [MEASURED * unit], 100 * unit] });
const passes = (model, options, ...x) =>
  drain(verify(drain(specificationOf(model, options)), Float64Array.from(x))).verification.passed;

/** The counterpart's solution is changed on its way back. */
function corrupt(change) {
  solveCounterpart.mockImplementation(function* (...given) {
    const answer = yield* actual.solveCounterpart(...given);
    const solution = { ...answer.solution, ...change(answer.solution) };
    return { ...answer, solution, x: solution.x.subarray(0, answer.x.length) };
  });
}
const REFUSED = { status: "inaccurate", warnings: [expect.stringContaining("did not pass the worst-case check")] };

test.each([1e-9, 1, 1e9])("a worst case just past the limit is refused, in units of %d", (unit) => {
  const best = 100 / (1.01 * MEASURED);
  const verdicts = [1 + 1e-8, 1 + 1e-5].map((factor) =>
    passes(capped(unit), { uncertainty: declare("cap,x,1%"), delta: 0 }, best * factor),
  );
  expect(verdicts).toEqual([true, false]);
});

test("and so is one just past delta, at either side of a row", () => {
  const model = smallModel([1], { band: [50, [MEASURED], 100] });
  const [least, most] = [47.5 / (0.9 * MEASURED), 105 / (1.1 * MEASURED)];
  const verdicts = [least * (1 - 1e-5), least, most, most * (1 + 1e-5)].map((x) => passes(model, { epsilon: 0.1 }, x));
  expect(verdicts).toEqual([false, true, true, false]);
});

test("a plan within delta is refused if it breaks a limit as written", () => {
  expect([100, 100.01].map((activity) => passes(capped(), {}, activity / MEASURED))).toEqual([true, false]);
  expect(passes(capped(), {}, -0.01)).toBe(false);
});

test.each([undefined, 1e-3])("a solved plan that fails verification is inaccurate, at tolerance %s", (tolerance) => {
  corrupt(({ x }) => ({ x: x.map((value) => value * (1 + 1e-4)) }));
  const result = immunize(capped(), { delta: 0, tolerance });
  expect(result).toMatchObject({ ...REFUSED, verification: { passed: false, worstRow: "cap" } });
  expect(immunizationText(result)).not.toMatch(/guaranteed/i);
});

test.each([1 - 1e-5, 1 + 1e-5])("and so is one whose worst objective is not %d times that", (factor) => {
  const options = { uncertainty: declare("objective,x,10%") };
  const model = { ...capped(), objectiveName: "objective" };
  expect(immunize(model, options)).toMatchObject({ status: "optimal", objective: expect.closeTo(90 / MEASURED, 6) });
  corrupt(({ objective }) => ({ objective: objective * factor }));
  expect(immunize(model, options)).toMatchObject({ ...REFUSED, verification: { passed: true } });
});

test("the tolerance does not change what a simulation finds", () => {
  const { options, fingerprint, ...loose } = simulate(capped(), { tolerance: 1e-3 });
  expect(simulate(capped())).toMatchObject(loose);
});

test("nor does it let a correction break a bound", () => {
  const model = smallModel([1, 1], { cap: [-Infinity, [MEASURED], 100] }, { bounds: [[], [0, 0.01]] });
  const { variables } = immunize(model, { method: "lrc", tolerance: 1e-3, solution: { x: 80, y: 0.0105 } });
  expect(variables.y).toBe(0.01);
});

test("a relaxed plan is not plainly called guaranteed", () => {
  const text = "Maximize\n x\nSubject To\n cap: 1.2345 x <= 100\nGeneral\n x\nEnd";
  const shown = immunizationText(immunize(parseModel(text, { relax: true }))).replaceAll("\n", " ");
  expect(shown).toMatch(/integers were relaxed, so this plan may be fractional/);
  expect(shown).not.toContain("Guaranteed");
});
