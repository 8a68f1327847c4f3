/** Solution files as GLPK, CBC, Clp and HiGHS really write them. */

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { analyze, counterpart, parseModel, parseSolution, solve, writeModel } from "../../src/index.js";
import { restoreSolution } from "../../src/jobs/restore-solution.js";
import { awkwardModel } from "../support/awkward-model.js";
import { dataPath, reference } from "./support.js";

const highs = await createRequire(new URL("../../bench/", import.meta.url))("highs")();
const folder = mkdtempSync(join(tmpdir(), "robust-lp-"));
afterAll(() => rmSync(folder, { recursive: true }));

const command =
  (line, format = "mps") =>
  (data) => {
    const [program, ...args] = line.split(" ");
    rmSync(join(folder, "out"), { force: true });
    writeFileSync(join(folder, `in.${format}`), data);
    execFileSync(program, args, { cwd: folder, stdio: "ignore" });
    return readFileSync(join(folder, "out"));
  };
const byHighs = (isPretty) => (data) =>
  highs.withModel({ format: "mps", data }, (model) => {
    model.options.set({ output_flag: false });
    model.run();
    return model.exportSolution(isPretty);
  });

/** With the significant digits that each keeps. */
const WRITERS = [
  ["glpsol's report", 6, command("glpsol --mps in.mps -o out")],
  ["glpsol's raw file", 12, command("glpsol --mps in.mps -w out")],
  ["clp", 8, command("clp in.mps solve solution out")],
  ["cbc", 8, command("cbc in.mps solve solution out")],
  ["cbc with rows", 8, command("cbc in.mps solve printingOptions all solution out")],
  ["cbc's CSV", 6, command("cbc in.mps solve printingOptions csv solution out")],
  ["HiGHS raw", 12, byHighs(false)],
  ["HiGHS pretty", 6, byHighs(true)],
];

/** Its optimum is 3 crates and 1.5 of bulk, at -13.5; the relaxation's is -14.25. */
const INTEGER = `NAME          LOAD
ROWS
 N  cost
 L  weight
COLUMNS
    M1        'MARKER'                 'INTORG'
    crates    cost      -4             weight    2
    M2        'MARKER'                 'INTEND'
    bulk      cost      -1             weight    1
RHS
    RHS       weight    7.5
BOUNDS
 UP BND       crates    10
ENDATA
`;

const netlib = (name) => gunzipSync(readFileSync(dataPath("netlib", `${name}.mps.gz`))).toString();

for (const [writer, digits, write] of WRITERS) {
  test.each(["afiro", "adlittle", "israel", "scagr7", "pilot4"])(`${writer}: %s`, (name) => {
    const model = parseModel(netlib(name));
    const { objective, nominalBreach } = analyze(model, { solution: parseSolution(write(netlib(name)), { model }) });
    // Half a unit in the last digit kept, but no finer than the solvers' own tolerances.
    const tolerance = Math.max(1e-7, 5 * 10 ** -digits);
    expect(
      Math.abs(objective / reference("netlib").find((problem) => problem.name === name).objective - 1),
    ).toBeLessThan(tolerance);
    if (digits > 8) expect(nominalBreach).toBeNull();
  });

  test.skipIf(writer === "clp")(`${writer}: an integer model`, () => {
    expect(parseSolution(write(INTEGER), { model: parseModel(INTEGER) })).toEqual({ crates: 3, bulk: 1.5 });
  });

  test.skipIf(writer === "cbc's CSV")(`${writer}: an infeasible model`, () => {
    expect(() => parseSolution(write(INTEGER.replace("7.5", "-1")))).toThrow(/found no plan/);
  });
}

describe.each(["mps", "lp"])("the solution of our %s reads back", (format) => {
  const model = { ...awkwardModel(), integers: [] };
  const options = { uncertainty: [{ row: "*", column: "*", deviation: "1%" }] };
  const glpsol = `glpsol ${format === "lp" ? "--lp" : "--freemps"} in.${format}`;
  const lines = [`${glpsol} -o out`, `${glpsol} -w out`, `cbc in.${format} solve solution out`];

  test.each(lines.flatMap((line) => ["model", "counterpart"].map((kind) => [kind, line])))("%s, %s", (kind, line) => {
    const written = kind === "model" ? model : counterpart(model, options);
    command(line, format)(writeModel(written, { format }));
    const plan = restoreSolution(readFileSync(join(folder, "out")), model, options).variables;
    const { variables } = solve(written);
    for (const name of model.columnNames) expect(plan[name], name).toBeCloseTo(variables[name], 4);
  });
});
