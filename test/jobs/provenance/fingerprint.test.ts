import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze, audit, immunize, parseModel, parseUncertainty, simulate, solve, sweep } from "../../../src/index.js";
import { digestOf, Keyed } from "../../../src/model/digest.js";

const text = readFileSync("examples/drug.lp", "utf8");
const drug = parseModel(text);
const table = readFileSync("examples/drug-uncertainty.csv");
const uncertainty = parseUncertainty(table, { file: "here.csv" });
const changedParts = (a, b) =>
  ["version", "model", "options", "answer"].filter(
    (_, k) => a.fingerprint.split("-")[k] !== b.fingerprint.split("-")[k],
  );

test("a digest survives JSON, and tells apart what JSON does", () => {
  const withoutWarnings = fc.jsonValue().filter((value) => !JSON.stringify(value).includes("warnings"));
  fc.assert(
    fc.property(withoutWarnings, withoutWarnings, (a, b) => {
      expect(digestOf(JSON.parse(JSON.stringify(a)))).toBe(digestOf(a));
      expect(digestOf(a) === digestOf(b)).toBe(JSON.stringify(a) === JSON.stringify(b));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a digest sees the last bit, order in a list, and which key has which value", () => {
  const values = [
    1,
    1 + 2 ** -52,
    -1,
    "1",
    [1],
    [[1]],
    [1, 2],
    [2, 1],
    ["ab", ""],
    ["a", "b"],
    [],
    {},
    "",
    null,
    false,
    0,
  ];
  values.push({ a: 1, b: 2 }, { a: 2, b: 1 }, { warnings: 1 }, JSON.parse('{"__proto__":1}'));
  expect(new Set(values.map(digestOf)).size).toBe(values.length);
  expect(digestOf({ a: 0, b: [2] })).toBe(digestOf({ b: Int32Array.of(2), a: -0, c: undefined, warnings: ["x"] }));
});

test.each([solve, analyze, immunize, simulate, sweep, audit])("the options of a result give it again: %o", (job) => {
  const result = job(drug, job === solve ? { vertex: false } : { uncertainty, factor: 2 });
  expect(result.fingerprint).toMatch(/^v1(-[\da-f]{16}){3}$/);
  expect(job(drug, JSON.parse(JSON.stringify(result.options)))).toEqual(result);
});

test("a solve that is watched saves the method that it took, and so is given again", () => {
  let iterates = 0;
  const result = solve(drug, { onIteration: () => iterates++ });
  expect([result.options, iterates]).toEqual([{ algorithm: "interior" }, result.iterations + 1]);
  expect(solve(drug, result.options)).toEqual(result);
});

test("each part of a fingerprint follows its own cause", () => {
  const base = audit(drug, { uncertainty, delta: 0 });
  const elsewhere = { delta: 0, vertex: true, onIteration() {}, uncertainty: parseUncertainty(table) };
  expect(changedParts(base, audit(parseModel(`\\ a comment\n${text}`), elsewhere))).toEqual([]);
  expect(changedParts(base, audit(drug, { ...base.options, maxIterations: 400 }))).toEqual(["options"]);
  expect(changedParts(base, audit(drug, { ...base.options, seed: 2 }))).toEqual(["options", "answer"]);
  const edited = parseModel(text.replace("199.9", "199.90000000000003"));
  expect(changedParts(base, audit(edited, base.options))).toContain("model");
});

test("a result shares no object with its options", () => {
  const solution = { RawI: 1 };
  const result = analyze(drug, { solution });
  solution.RawI = 2;
  expect(result.options).toEqual({ solution: { RawI: 1 } });
});

test("keys and numbers side by side have the digest of their object", () => {
  const keyed = new Keyed(["b", "warnings", "10", "__proto__"], Float64Array.of(1.5, 2, -0, 4));
  expect(digestOf({ keyed })).toBe(digestOf(JSON.parse('{"keyed":{"10":0,"b":1.5,"warnings":2,"__proto__":4}}')));
});
