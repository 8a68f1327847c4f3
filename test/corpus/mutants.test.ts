/** Files with one token deleted, doubled or swapped. Where the other readers take one for a model, so must we, or refuse. */

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { InputError, parseModel } from "../../src/index.js";
import { outcome } from "../support/tables.js";
import { run, withHighs } from "./peers.js";
import { ifAccepted, randomModels, rawMps, shapeOfModel } from "./shapes.js";

const sample = (name) => readFileSync(`test/formats/dialects/${name}`, "utf8");
const BY_HAND = `Maximize
 gain: 3 x + 2.5 y - z + w
Subject To
 first: x + 2 y - 3 z <= 14
 - x + y >= -2
 third: 2 x
   + w = 6
 4 y + z <= 30
Bounds
 -1 <= x <= 5
 y <= 8
 z free
 w >= 1
Generals
 y w
End
`;
const LP_SOLVE = `max: 3x + 2 y - z + 4;
first: x + 2 y >= 3 z - 14;
-5 <= x - y <= 8;
second: 2 x + z < 9;
second: >= 1;
3 x >= 2;
-y >= -8;
z = 1;
int y, x;
`;
const [model] = randomModels(40, false).filter(({ columns, rows }) => columns.length === 3 && rows.length === 3);

function* mutantsOf(text) {
  const parts = text.split(/(\s+|(?<=\w)(?=[;:,]))/);
  const places = [...parts.keys()].filter((k) => k % 2 === 0 && parts[k] !== "");
  for (const [n, k] of places.entries()) {
    const next = places[n + 1] ?? places[0];
    yield parts.with(k, " ".repeat(parts[k].length)).join("");
    yield parts.with(k, `${parts[k]} ${parts[k]}`).join("");
    yield parts.with(k, parts[next]).with(next, parts[k]).join("");
  }
}

const asShape = (rewrite) => ifAccepted(() => shapeOfModel(parseModel(rewrite())));

/** What GLPK and HiGHS both take the text for, if they agree. */
function agreedShape(text, format, flag) {
  const glpk = asShape(() => run("glpsol", text, format, [flag, `in.${format}`, "--check", "--wlp", "out"], "out"));
  const highs = glpk && asShape(() => withHighs(text, format, (read) => read.exportModel("mps")));
  return String(glpk) === String(highs) ? glpk : undefined;
}
const ofLp = (text) => agreedShape(text, "lp", "--lp");
const ofLpSolve = (text) =>
  asShape(() => run("lp_solve", text, "lp", ["-S3", "in.lp", "-parse_only", "-wlp", "out"], "out"));

test.each([
  ["LP by hand", BY_HAND, ofLp],
  ["GLPK's LP", sample("brewery.lp"), ofLp],
  ["PuLP's LP", sample("pulp-bin.lp").replaceAll("bin", "box"), ofLp],
  ["Gurobi's LP", sample("gurobi-hyphens.lp").replace(/\[.*?\]|(?<=x)-/g, ""), ofLp],
  ["free MPS", rawMps(model), (text) => agreedShape(text, "mps", "--freemps")],
  [
    "fixed MPS",
    sample("blank-names.mps"),
    (text) => asShape(() => run("glpsol", text, "mps", ["--mps", "in.mps", "--check", "--wlp", "out"], "out")),
  ],
  ["lp_solve's LP", LP_SOLVE, ofLpSolve],
])("%s", (_, text, theirs) => {
  expect(shapeOfModel(parseModel(text))).toEqual(theirs(text));
  let compared = 0;
  for (const mutant of mutantsOf(text)) {
    const ours = outcome(() => parseModel(mutant));
    const expected = ours instanceof InputError ? undefined : theirs(mutant);
    if (!expected) continue;
    expect.soft(shapeOfModel(ours), mutant).toEqual(expected);
    compared++;
  }
  expect(compared).toBeGreaterThan(3);
});
