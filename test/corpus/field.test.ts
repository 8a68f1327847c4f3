import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { readModel } from "../../src/node/index.js";
import { relativeError } from "../support/models.js";
import { dataPath, reference } from "./support.js";

const QUICK = ["genx-7", "sienna-dc", "tulipa-2-168h"];

test.each(reference("field").filter(({ name }) => process.env.ROBUST_LP_SLOW || QUICK.includes(name)))(
  "$name ends at an optimal vertex",
  ({ name, objective }) => {
    const result = solve(readModel(dataPath("field", `${name}.mps.gz`), { relax: true }));
    expect(result).toMatchObject({ status: "optimal", isVertex: true });
    expect(relativeError(result.objective, objective)).toBeLessThan(1e-9);
  },
);
