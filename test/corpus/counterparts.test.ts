import { describe, expect, test } from "vitest";
import { immunize, parseSolution } from "../../src/index.js";
import { readBytes } from "../../src/node/files.js";
import { readModel } from "../../src/node/index.js";
import { relativeError } from "../support/models.js";
import { dataPath, reference } from "./support.js";

/** Which reference entries to run, and how many of them there are. */
const SETS = [{ method: "irc", epsilons: [0.001], count: 30 }];

describe.each(SETS)("$method", ({ method, epsilons, count }) => {
  const entries = reference("counterparts").filter((one) => one.method === method && epsilons.includes(one.epsilon));

  test("has all its cases", () => expect(entries).toHaveLength(count));

  test.each(entries)("$problem at $epsilon", ({ problem, status, objective, ...options }) => {
    // The reference vertex spares solving the nominal model again.
    const solution = parseSolution(readBytes(dataPath("solutions", `${problem}.sol`)));
    const result = immunize(readModel(dataPath("netlib", `${problem}.mps.gz`)), { ...options, solution });
    expect(result.status).toBe(status);
    if (status !== "optimal") return;
    expect(relativeError(result.objective, objective)).toBeLessThanOrEqual(1e-6);
    expect(result.verification.passed).toBe(true);
  });
});
