import { expect, test } from "vitest";
import { analyze, parseSolution } from "../../src/index.js";
import { readBytes } from "../../src/node/files.js";
import { readModel } from "../../src/node/index.js";
import { relativeError } from "../support/models.js";
import { dataPath, reference } from "./support.js";

const netlib = (name) => readModel(dataPath("netlib", `${name}.mps.gz`));

test.each(reference("netlib"))("what is uncertain in $name", ({ name, uncertainRows, uncertainCoefficients }) => {
  expect(analyze(netlib(name), { solution: {} })).toMatchObject({ uncertainRows, uncertainCoefficients });
});

test.each(reference("analysis"))("$problem at $epsilon", ({ problem, epsilon, indexPercent, badCount }) => {
  const solution = parseSolution(readBytes(dataPath("solutions", `${problem}.sol`)));
  const { levels, nominalBreach } = analyze(netlib(problem), { epsilon, solution });
  expect(relativeError(levels[0].indexPercent, indexPercent)).toBeLessThanOrEqual(1e-5);
  expect(levels[0].badCount).toBe(badCount);
  expect(nominalBreach).toBeNull();
});

test("the worst row of pilot4's optimum is BMET04", () => {
  expect(analyze(netlib("pilot4"), { epsilon: 0.001 }).levels[0].rows[0].name).toBe("BMET04");
});
