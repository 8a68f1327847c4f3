/** Errors that go further one way than the other. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { listUncertainty } from "../../src/analysis/list-uncertainty.js";
import { analyze, immunize, parseModel, simulate, solve } from "../../src/index.js";
import { immunizationText } from "../../src/report/text/immunization.js";
import { denseModel, holds, list, whole } from "../support/models.js";

const model = parseModel("max 2 x st cap: 4 x <= 100 end");
const declare = (column, fields, row = "cap") => ({ uncertainty: [{ row, column, ...fields }] });

test.each([
  ["x", { deviation: "+25%" }, 40],
  ["x", { deviation: "-25%" }, 50],
  ["x", { down: 3, up: 1 }, 40],
  ["x", { low: 1, high: 5 }, 40],
  ["@rhs", { deviation: "+25%" }, 50],
  ["@rhs", { deviation: "-20" }, 40],
  ["@rhs", { low: 80 }, 40],
])("%s with %j leaves %d, by every method", (column, fields, objective) => {
  const options = { ...declare(column, fields), delta: 0 };
  for (const method of [{}, { method: "rc" }, { method: "budget", gamma: 1 }, { method: "lrc", radius: 1 }]) {
    expect(immunize(model, { ...options, ...method }).objective).toBeCloseTo(objective, 6);
  }
  const robust = immunize(model, options);
  expect(immunize(model, robust.options).fingerprint).toBe(robust.fingerprint);
  expect(immunize(model, { uncertainty: listUncertainty(model, options), delta: 0 }).objective).toBe(robust.objective);
});

test("the index and the samples go by the middle of the range", () => {
  const options = declare("@rhs", { down: 30, up: 10 });
  const [level] = analyze(model, options).levels;
  expect([level.indexPercent, level.worstCasePercent]).toEqual([expect.closeTo(10 + 0.92 * 20, 9), 30]);
  expect(simulate(model, options).anyViolated.value).toBeCloseTo(0.75, 1);
  expect(simulate(model, declare("@rhs", { deviation: "+10%" })).anyViolated.value).toBe(0);
  const { worstSeen, worstCase } = simulate(model, declare("x", { down: 1 }, "@objective")).uncertainObjective;
  expect([worstSeen, worstCase]).toEqual([expect.closeTo(25, 1), 25]);
});

test("a ball promises no probability for errors that do not cancel", () => {
  const textOf = (deviation) => immunizationText(immunize(model, { ...declare("x", { deviation }), method: "rc" }));
  expect(textOf("5%")).toMatch(/is\sat\smost\s1\.1e-6/);
  expect(textOf("+5%")).not.toMatch(/is\sat\smost/);
});

test("a range must hold the number as written, and the direction for a negative number is spelt out", () => {
  expect(() => analyze(model, declare("x", { low: 5, high: 6 }))).toThrow(
    /has 4 for "x" in "cap", which is not between/,
  );
  const negative = parseModel("max x st cap: -4 x >= -100 end");
  expect(analyze(negative, declare("x", { deviation: "+5%" })).warnings).toEqual([expect.stringMatching(/towards 0/)]);
});

test("a counterpart is the model with a copy of the range at each corner of the set", () => {
  const entries = list(fc.tuple(whole(-5, 5), whole(0, 3), whole(0, 3)), 3);
  const bounds = list(fc.constantFrom([0, 9], [-9, 0], [-9, 9]), 3);
  holds(entries, list(whole(-3, 3), 3), bounds, whole(1, 3), (entries, costs, bounds, gamma) => {
    const ranged = (row) => [-7, row, 11];
    const corners = entries
      .reduce(
        (rows, [a, down, up]) => rows.flatMap((row) => [a, a - down, a + up].map((value) => [...row, value])),
        [[]],
      )
      .filter((row) => row.filter((value, j) => value !== entries[j][0]).length <= gamma);
    const expected = solve(denseModel({ costs, bounds, rows: corners.map(ranged) })).objective;
    const nominal = denseModel({ costs, bounds, rows: [ranged(corners[0])] });
    const uncertainty = entries.map(([, down, up], j) => ({ row: "r0", column: `x${j}`, down, up }));
    const robust = (method) => immunize(nominal, { uncertainty, delta: 0, ...method });
    expect(robust(gamma === 3 ? {} : { method: "budget", gamma })).toMatchObject({
      status: "optimal",
      objective: expect.closeTo(expected, 5),
    });
    // The ball of radius √Γ holds those corners.
    const ball = robust({ method: "rc", omega: Math.sqrt(gamma) });
    expect([ball.status, ball.objective > expected - 1e-5]).toEqual(["optimal", true]);
  });
});
