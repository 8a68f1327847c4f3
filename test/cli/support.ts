/** The command as a process, and files for it to write. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inject, onTestFinished } from "vitest";

export const COMMAND = join(inject("built"), "dist/src/cli/main.js");

export async function run(line, { input = "", hangUp = false } = {}) {
  const args = Array.isArray(line) ? line : line.split(" ");
  const child = spawn(process.execPath, [COMMAND, ...args]);
  const result = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (result[name] += text));
  if (hangUp) child.stdout.destroy();
  child.stdin.end(input);
  const [code] = await once(child, "close");
  return { code, ...result };
}

export function scratchFile(name) {
  const folder = mkdtempSync(join(tmpdir(), "robust-lp-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, name);
}
