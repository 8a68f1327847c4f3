/** Runs a script of this folder in a process of its own, on a temporary file. */

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Run, timed } from "./race.js";

/** Allowed on top of a cap, for the process to start and read its problem. */
const STARTUP_SECONDS = 15;

export const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export function withFile<Value>(name: string, content: Uint8Array, use: (path: string) => Value): Value {
  const folder = mkdtempSync(join(tmpdir(), "robust-lp-"));
  try {
    writeFileSync(join(folder, name), content);
    return use(join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const runNode = (args: string[]): string =>
  execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe" });

/** For a script that ends by printing a `Run` as JSON. A run past the cap counts as the cap. */
export function runCapped([program, ...args]: string[], input: Uint8Array, cap: number): Run {
  const timeout = Math.ceil(1000 * (cap + STARTUP_SECONDS));
  const { error, status, signal, stdout, stderr } = withFile("problem", input, (path) =>
    spawnSync(program, [...args, path], { encoding: "utf8", timeout, killSignal: "SIGKILL" }),
  );
  const capped = { status: "capped", seconds: cap };
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT") return capped;
  if (status !== 0) throw error ?? new Error(`${program} failed: ${signal ?? stderr}`);
  const run: Run = JSON.parse(stdout.slice(stdout.lastIndexOf("{")));
  return run.seconds < cap ? run : { ...capped, megabytes: run.megabytes };
}

/** A whole process that prints what `robust-lp solve` does. It has `megabytes` if it imports peak-at-exit.js. */
export function runSolve(args: string[]): Run & { readonly isVertex: boolean } {
  const [output, seconds] = timed(() => runNode(args));
  const objective = /^OPTIMAL: the objective is ([^\s,]+)/.exec(output)?.[1];
  return {
    status: objective ? "optimal" : output.split("\n")[0],
    objective: Number(objective),
    isVertex: output.includes("is a vertex"),
    seconds,
    megabytes: Number(/^peak (\d+)$/m.exec(output)?.[1]) / 1e6,
  };
}
