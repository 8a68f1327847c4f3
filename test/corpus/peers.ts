/** GLPK, Clp and HiGHS: each solves a model's text, and rewrites MPS in its own way. */

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

const loader = createRequire(new URL("../../bench/", import.meta.url))("highs");
const highs = await (loader.default ?? loader)();

/** Runs a program on `text` in a folder of its own, and returns the file `output`. */
export function run(program, text, format, args, output) {
  const cwd = mkdtempSync(join(tmpdir(), "robust-lp-"));
  try {
    writeFileSync(join(cwd, `in.${format}`), text);
    const log = execFileSync(program, args, { cwd, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
    return output ? readFileSync(join(cwd, output), "utf8") : log;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function withHighs(data, format, use) {
  const model = highs.createModel({ format, data });
  try {
    return use(model);
  } finally {
    model.dispose();
  }
}

/** At its default tolerances, Clp stops 1.4e-6 short of the optimum of its own LP file of PILOT87. */
const CLP_SOLVE = ["-primalT", "1e-9", "-dualT", "1e-9", "-solve"];
const glpkInput = (format) => [format === "lp" ? "--lp" : "--freemps", `in.${format}`];

export const PEERS = {
  glpsol: {
    solve(text, format) {
      const solution = run("glpsol", text, format, [...glpkInput(format), "-w", "out"], "out");
      return Number(/^s (?:bas \d+ \d+ f f|mip \d+ \d+ o) (\S+)/m.exec(solution)?.[1]);
    },
    rewrite: (text, format) =>
      run(
        "glpsol",
        text,
        "mps",
        [...glpkInput("mps"), "--check", format === "lp" ? "--wlp" : "--wfreemps", "out"],
        "out",
      ),
  },
  clp: {
    solve: (text, format) =>
      Number(/^Optimal objective (\S+)/m.exec(run("clp", text, format, [`in.${format}`, ...CLP_SOLVE]))?.[1]),
    // Clp's command writes MPS whatever the extension. Cbc's has the same library's LP writer.
    rewrite: (text, format) =>
      run(
        format === "lp" ? "cbc" : "clp",
        text,
        "mps",
        ["in.mps", "-presolve", "off", "-outputFormat", "3", "-export", `out.${format}`],
        `out.${format}`,
      ),
  },
  highs: {
    solve: (text, format) =>
      withHighs(text, format, (model) => {
        model.options.set({ output_flag: false });
        return model.run().modelStatus === highs.constants.modelStatus.optimal ? model.getObjectiveValue() : Number.NaN;
      }),
    rewrite: (text, format) => withHighs(text, "mps", (model) => model.exportModel(format)),
  },
};
