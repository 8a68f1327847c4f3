import { expect, test } from "vitest";
import { run } from "../cli/support.js";
import { relativeError } from "../support/models.js";
import { dataPath, reference } from "./support.js";

test.each(reference("sets"))("$name is $status, with the reference's objectives", async (expected) => {
  const path = dataPath("sets", expected.name);
  const { stdout } = await run(["immunize", `${path}.lp`, "--uncertainty", `${path}.json`, "--delta", "0", "--json"]);
  const { status, objective, uncertainObjective, waiting, rules } = JSON.parse(stdout);
  expect(status).toBe(expected.status);
  if (status !== "optimal") return;
  expect(relativeError(objective, expected.objective)).toBeLessThan(1e-6);
  expect(rules !== undefined).toBe(expected.features.includes("adjustable"));
  if (!rules) return;
  if ("nominalAtBest" in expected)
    expect(relativeError(uncertainObjective.asWritten, expected.nominalAtBest)).toBeLessThan(1e-4);
  if (expected.staticObjective === null) expect(waiting.fixedStatus).toBe("infeasible");
  else expect(relativeError(waiting.fixedObjective, expected.staticObjective)).toBeLessThan(1e-6);
});
