import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solveConic } from "../../solver/index.js";
import { solve } from "../../src/index.js";
import { readModel } from "../../src/node/index.js";

const FOLDER = "test/numerics/files";
/** The optimum, by exact arithmetic or a closed form, or else the status. */
const expected = JSON.parse(readFileSync(`${FOLDER}/expected.json`, "utf8"));

test.each(readdirSync(FOLDER).filter((file) => !file.endsWith(".json")))("%s", (file) => {
  const model = readModel(`${FOLDER}/${file}`);
  const answer = expected[file];
  for (const { status, objective } of [
    solve(model),
    solve(model, { algorithm: "interior" }),
    solve(model, { vertex: false }),
    solveConic(model),
  ]) {
    expect(status).toBe(typeof answer === "number" ? "optimal" : answer);
    if (status === "optimal") expect(Math.abs(objective / answer - 1)).toBeLessThan(1e-6);
  }
});
