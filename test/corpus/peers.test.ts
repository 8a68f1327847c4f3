import { describe, expect, test } from "vitest";
import { parseModel } from "../../src/formats/parse-model.js";
import { writeModel } from "../../src/formats/write-model.js";
import { solve } from "../../src/model/solve.js";
import { readModel } from "../../src/node/index.js";
import { counterpart } from "../../src/robust/counterpart.js";
import { looksMeasured } from "../../src/uncertainty/detect.js";
import { awkwardModel } from "../support/awkward-model.js";
import { relativeError } from "../support/models.js";
import { PEERS } from "./peers.js";
import { dataPath, reference } from "./support.js";

/** Among them are ranges, a constant, free and fixed columns, empty rows, and names with spaces or only digits. */
const SAMPLE = [
  "afiro",
  "blend",
  "boeing1",
  "boeing2",
  "brandy",
  "capri",
  "e226",
  "forplan",
  "kb2",
  "pilot4",
  "seba",
  "share1b",
];
const PROBLEMS = reference("netlib").filter(({ name }) => process.env.ROBUST_LP_SLOW || SAMPLE.includes(name));
const ROUTES = Object.keys(PEERS).flatMap((peer) => ["lp", "mps"].map((format) => ({ peer, format })));
const netlib = (name) => readModel(dataPath("netlib", `${name}.mps.gz`));

/** The measured coefficients of inequalities, once for each side: some writers split a range into two rows. */
function measured({ matrix, rowLower, rowUpper }) {
  const sides = (i) => (rowLower[i] === rowUpper[i] ? [] : [rowLower[i], rowUpper[i]].filter(Number.isFinite));
  return Float64Array.from(
    [...matrix.values].flatMap((value, p) => (looksMeasured(value) ? sides(matrix.rowIndex[p]).map(() => value) : [])),
  ).sort();
}

/** The model whatever the order of its columns, and whatever its names. */
function columnsOf({ matrix, objective, columnLower, columnUpper, rowLower, rowUpper, constant }) {
  const entries = (j) =>
    [matrix.rowIndex, matrix.values].map((array) => array.subarray(matrix.columnStart[j], matrix.columnStart[j + 1]));
  const columns = Array.from(objective, (cost, j) => [cost, columnLower[j], columnUpper[j], ...entries(j)].join(";"));
  return [constant, rowLower, rowUpper, ...columns.sort()].join("\n");
}

describe.each(PROBLEMS)("$name", ({ name, objective }) => {
  test.each(ROUTES)("rewritten by $peer as $format", ({ peer, format }) => {
    const model = netlib(name);
    const text = PEERS[peer].rewrite(writeModel(model, { format: "mps" }), format);
    if (peer === "highs" && format === "lp" && name === "d6cube") {
      // In its bound "1 <= 6184", both sides are names of columns.
      return void expect(() => parseModel(text)).toThrow(/line \d+: expected a variable/);
    }
    const rewritten = parseModel(text);
    if (columnsOf(rewritten) === columnsOf(model)) return;
    if (peer === "glpsol" && name === "forplan") {
      // GLPK respells "]" as ")", which merges columns, and then refuses its own file.
      return void expect(() => PEERS.glpsol.solve(text, format)).toThrow();
    }
    const keeps = (numbersOf) => {
      const kept = new Set(numbersOf(rewritten));
      return numbersOf(model).every((value) => kept.has(value));
    };
    if (keeps(({ matrix }) => matrix.values)) expect(measured(rewritten)).toEqual(measured(model));
    const keepsDigits = keeps((m) =>
      [m.matrix.values, m.objective, m.rowLower, m.rowUpper, m.columnLower, m.columnUpper].flatMap((array) => [
        ...array,
      ]),
    );
    const result = solve(rewritten, { vertex: false });
    expect(result.status).toBe("optimal");
    // Rounding moves the optimum, and then the writer's own reading of its file is the reference.
    const error = relativeError(result.objective, objective);
    const isMoved = error > 1e-6 && !keepsDigits;
    expect(isMoved ? relativeError(result.objective, PEERS[peer].solve(text, format)) : error).toBeLessThanOrEqual(
      1e-6,
    );
  });
});

describe.each(ROUTES)("$peer solves our $format", ({ peer, format }) => {
  const solved = (model) => PEERS[peer].solve(writeModel(model, { format }), format);

  test.each(["minimize", "maximize"])("of every kind of row, bound and name, to %s", (sense) => {
    // The integers have whole bounds, so the relaxation has the same optimum.
    const model = awkwardModel(sense);
    const sign = format === "mps" && sense === "maximize" ? -1 : 1;
    expect(sign * solved(model)).toBeCloseTo(solve({ ...model, integers: [] }).objective, 6);
  });

  test.each(
    ["afiro", "boeing2", "e226", "forplan", "kb2", "share1b"].flatMap((name) =>
      ["irc", "lrc"].map((method) => [method, name]),
    ),
  )("of the %s of %s", (method, name) => {
    const robust = counterpart(netlib(name), { method });
    const { status, objective } = solve(robust);
    expect(status).toBe("optimal");
    expect(relativeError(solved(robust), objective)).toBeLessThanOrEqual(1e-6);
  });
});
