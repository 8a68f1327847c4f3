/** The files in stored/ were written by release 0.1.0. Every later one must open them: add files, and never edit one. */

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Journal } from "../../netlib/study/journal.js";
import { audit, parseSolution, parseUncertainty, solve } from "../../src/index.js";
import { readSavedResult } from "../../src/jobs/provenance/saved-result.js";
import { digestOf } from "../../src/model/digest.js";
import { readModel } from "../../src/node/index.js";
import { run } from "../cli/support.js";

const stored = (name) => `test/package/stored/${name}`;
const model = readModel(stored("model.json"));
const saved = readSavedResult(readFileSync(stored("result-v1.json")));

test("a JSON model opens", () => {
  expect(solve(model).objective).toBeCloseTo(8819.658, 3);
});

test.each(["uncertainty.csv", "uncertainty.json"])("%s opens", (name) => {
  const uncertainty = parseUncertainty(readFileSync(stored(name)));
  expect(audit(model, { uncertainty, delta: 0, samples: 1 }).robust.objective).toBeCloseTo(8294.567, 3);
});

test("a result gives its plan", () => {
  expect(parseSolution(readFileSync(stored("result-v1.json")), { model }).RawI).toBeCloseTo(877.732, 3);
});

test("a result's fingerprint keeps its meaning, and its fields remain", () => {
  const now = audit(model, saved.options);
  expect(saved.fingerprint).toBe(now.fingerprint.slice(0, -16) + digestOf(saved.answer));
  const expectFields = (before, after) => {
    expect(typeof after).toBe(typeof before);
    if (typeof before === "object") for (const key in before) expectFields(before[key], after[key]);
  };
  expectFields(saved.answer, now);
});

test("a result is checked, and only its answer may have moved", async () => {
  const { stdout } = await run(`audit ${stored("model.json")} --check ${stored("result-v1.json")} --json`);
  expect(JSON.parse(stdout).differences.filter(({ part }) => part !== "answer")).toEqual([]);
});

test("a journal opens with no line lost", () => {
  const journal = new Journal();
  journal.merge(stored("journal-v1.jsonl"));
  expect(journal.warnings).toEqual([]);
  expect(journal.size).toBe(10);
});
