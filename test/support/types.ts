import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "vitest";

/** Compiles the file in strict mode, and expects an error on each line that ends in `// wrong`, and on no other. */
export function expectMarkedTypeErrors(file) {
  const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2022".split(" ");
  const { stdout } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags, file], {
    encoding: "utf8",
  });
  const marked = [...stdout.matchAll(/^(\S+)\((\d+),\d+\): error/gm)].map(([, path, line]) => `${path}:${line}`);
  const lines = readFileSync(file, "utf8").split("\n");
  expect(marked, stdout).toEqual(lines.flatMap((line, k) => (line.endsWith("// wrong") ? `${file}:${k + 1}` : [])));
}
