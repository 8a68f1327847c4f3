import fc from "fast-check";
import { expect, test } from "vitest";
import { parseModel } from "../../src/formats/parse-model.js";
import { writeModel } from "../../src/formats/write-model.js";
import { solve } from "../../src/jobs/solve.js";
import { InputError } from "../../src/model/errors.js";
import { validateModel } from "../../src/model/validate.js";
import { coneModel, knownConeOptimum } from "../support/cones.js";
import { denseModel, holds, knownOptimum, list, relativeError, whole } from "../support/models.js";

const cbf = (body) => `VER|3|OBJSENSE|MIN|${body}`.replaceAll("|", "\n");
const write = (model) => writeModel(model, { format: "cbf" });
const DISTANCE = "VAR|3 1|Q 3|CON|2 1|L= 2|OBJACOORD|1|0 1|ACOORD|2|0 1 1|1 2 1|BCOORD|2|0 -3|1 -4";

test.each([
  ["Q on variables", DISTANCE, 5],
  ["QR on variables", DISTANCE.replace("Q 3", "QR 3"), 16 / 6],
  ["Q on constraints", "VAR|1 1|F 1|CON|3 1|Q 3|OBJACOORD|1|0 1|ACOORD|1|0 0 2|BCOORD|3|0 1|1 3|2 4", 2],
  ["QR on constraints", "VAR|1 1|F 1|CON|3 1|QR 3|OBJACOORD|1|0 1|ACOORD|1|1 0 1|BCOORD|3|0 4|1 1|2 6", 3.5],
  [
    "linear cones",
    "VAR|3 3|L+ 1|L- 1|L= 1|CON|3 3|L- 1|L+ 1|F 1|OBJACOORD|3|0 -1|1 1|2 1|OBJBCOORD|10|ACOORD|3|0 0 1|1 1 1|2 0 1|BCOORD|2|0 -2|1 3",
    5,
  ],
])("%s", (_, body, objective) => {
  expect(solve(parseModel(cbf(body)))).toMatchObject({ status: "optimal", objective: expect.closeTo(objective, 6) });
});

test("case, comments, tabs and line endings change nothing", () => {
  const untidy = `\ufeff# note\n\n${cbf(DISTANCE)}`.toLowerCase().replaceAll(" ", "\t").replaceAll("\n", " \r\n\r\n");
  expect(parseModel(untidy)).toEqual(parseModel(cbf(DISTANCE)));
});

test.each([
  ["VAR|3 1|EXP 3", 7, /exponential cone "EXP"/],
  ["VAR|3 1|@0:POW 3", 7, /power cone/],
  ["PSDVAR|1|2", 5, /PSDVAR belongs to a semidefinite/],
  ["VAR|1 1|F 1|CHANGE", 8, /another problem/],
  ["VAR|1 1|QR 1", 7, /at least 2/],
  ["VAR|3 1|F 2", 6, /declares 3 variables, but its cones hold 2/],
  ["VAR|4000000000 1|F 4000000000", 6, /limit/],
  ["VAR|1 1|F 1|ACOORD|50000001", 9, /limit/],
  ["VAR|1 1|F 1|OBJACOORD|1|1 1", 10, /no variable 1/],
  ["VAR|1 1|F 1|OBJACOORD|1|0 1,5", 10, /not a number/],
  ["VAR|1 1|F 1|OBJACOORD|2|0 1", 10, /cut short/],
  ["VAR|1 1|F 1|OBJACOORD|0|0 1", 10, /count of OBJACOORD/],
  ["VAR|1 1|F 1|OBJACOORD|2|0 1|0 2", 11, /already given on line 10/],
  ["VAR|1 1|F 1|CON|1 1|F 1|ACOORD|2|0 0 1|0 0 2", 14, /already given on line 13/],
  ["OBJSENSE|MAX", 5, /already given on line 3/],
  ["", 4, /no VAR/],
])("refuses %s", (body, line, message) => {
  expect(() => parseModel(cbf(body))).toThrow(
    expect.objectContaining({ line, reason: expect.stringMatching(message) }),
  );
});

test("a damaged file gives a valid model or an InputError", () =>
  holds(whole(0, 99), whole(0, 5), fc.constantFrom("", "\n", "9", "-", "QR", " "), (at, length, patch) => {
    const text = cbf(DISTANCE);
    try {
      validateModel(parseModel(text.slice(0, at) + patch + text.slice(at + length), { format: "cbf" }));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.line).toBeGreaterThan(0);
    }
  }));

test("numbers, sense and integrality read back exactly", () =>
  holds(
    list(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
      6,
    ),
    ([a, b, c, d, e, constant]) => {
      const rows = [
        [c, [a, b], Infinity],
        [-Infinity, [b, a], d],
        [e, [1, 0], e],
      ];
      const model = { ...denseModel({ costs: [d, e], rows, constant, sense: "maximize" }), integers: [1] };
      expect(parseModel(write(model))).toEqual(model);
    },
  ));

test("ranges, bounds and scattered cones keep the optimum", () =>
  holds(fc.oneof(knownOptimum(), knownConeOptimum()), ({ problem, optimum }) => {
    const cones = problem.cones?.map(([head, ...tail]) => [head, ...(head % 2 ? tail : tail.reverse())]) ?? [];
    const result = solve(parseModel(write(coneModel({ ...problem, cones }))));
    expect(result.status).toBe("optimal");
    expect(relativeError(result.objective, optimum)).toBeLessThanOrEqual(1e-6);
  }));

test("names go into comments of ASCII that they cannot leave", () => {
  const model = denseModel({ costs: [1, 1], bounds: [[2, 3]] });
  const text = write({ ...model, columnNames: ["é\nVER", "n".repeat(2000)] });
  expect(text).toContain('# constraint 1: upper bound of "\\u00e9\\nVER"');
  expect(text).toMatch(/^([ -~]{0,509}\n)+$/);
  expect(solve(parseModel(text)).objective).toBeCloseTo(2, 6);
});

test.each([undefined, {}, { format: "xls" }])("writing needs a known format, not %j", (options) => {
  expect(() => writeModel(denseModel({ costs: [1] }), options)).toThrow(/format must be .*"cbf"/);
});
