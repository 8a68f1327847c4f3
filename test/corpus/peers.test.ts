import { describe, expect, test } from "vitest";
import { parseModel } from "../../src/formats/parse-model.js";
import { writeModel } from "../../src/formats/write-model.js";
import { counterpart } from "../../src/jobs/counterpart.js";
import { solve } from "../../src/jobs/solve.js";
import { readModel } from "../../src/node/index.js";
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
function canonical({ matrix, objective, columnLower, columnUpper, rowLower, rowUpper, constant }) {
  const columns = Array.from(objective, (cost, j) => {
    const [rows, values] = [matrix.rowIndex, matrix.values].map((array) =>
      array.subarray(matrix.columnStart[j], matrix.columnStart[j + 1]),
    );
    return { rows: rows.join(), numbers: [cost, columnLower[j], columnUpper[j], ...values] };
  });
  columns.sort((a, b) => {
    if (a.rows !== b.rows) return a.rows < b.rows ? -1 : 1;
    const k = a.numbers.findIndex((value, k) => value !== b.numbers[k]);
    return k < 0 ? 0 : a.numbers[k] - b.numbers[k];
  });
  return {
    pattern: [matrix.rows, ...columns.map(({ rows }) => rows)].join(";"),
    numbers: [constant, ...rowLower, ...rowUpper, ...columns.flatMap(({ numbers }) => numbers)],
  };
}

/** Whether the models have one pattern, and each number is within `slack` of the first's. */
function isSame(model, other, slack) {
  const [a, b] = [model, other].map(canonical);
  const isNear = (value, k) =>
    value === b.numbers[k] || (Number.isFinite(value) && Math.abs(value - b.numbers[k]) <= slack(value));
  return a.pattern === b.pattern && a.numbers.every(isNear);
}

/** Cbc's LP keeps five decimals, and GLPK's MPS twelve characters. The other writers keep 15 digits or more. */
const ROUNDING = { "clp lp": () => 1e-5, "glpsol mps": (value) => 1e-8 * Math.abs(value) };
const lastDigits = (value) => 1e-14 * Math.abs(value);
/** From this many nonzeros, a copy that differs by rounding alone is not solved again. */
const LARGE = 10_000;

describe.each(PROBLEMS)("$name", ({ name, objective }) => {
  test.each(ROUTES)("rewritten by $peer as $format", ({ peer, format }) => {
    const model = netlib(name);
    const text = PEERS[peer].rewrite(writeModel(model, { format: "mps" }), format);
    if (peer === "highs" && format === "lp" && name === "d6cube") {
      // In its bound "1 <= 6184", both sides are names of columns.
      return void expect(() => parseModel(text)).toThrow(/line \d+: expected a variable/);
    }
    if (peer === "glpsol" && format === "lp" && name === "forplan") {
      return void expect(() => parseModel(text)).toThrow(/GLPK has spelt alike/);
    }
    const rewritten = parseModel(text);
    if (isSame(model, rewritten, () => 0)) return;
    if (peer === "glpsol" && name === "forplan") {
      // GLPK respells "]" as ")", which merges columns, and then refuses its own file.
      return void expect(() => PEERS.glpsol.solve(text, format)).toThrow();
    }
    const keeps = (numbersOf) => {
      const kept = new Set(numbersOf(rewritten));
      return numbersOf(model).every((value) => kept.has(value));
    };
    if (keeps(({ matrix }) => matrix.values)) expect(measured(rewritten)).toEqual(measured(model));
    const rounding = ROUNDING[`${peer} ${format}`] ?? lastDigits;
    if (model.matrix.values.length >= LARGE && isSame(model, rewritten, rounding)) return;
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
