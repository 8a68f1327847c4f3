import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("Ctrl-C in the middle of a write takes effect after it", () => {
  const script = `import { writeSync } from "node:fs";
    import { uninterrupted } from "./src/node/signals.ts";
    await uninterrupted(() => { process.kill(process.pid, "SIGINT"); writeSync(1, "whole"); });
    await new Promise((resolve) => setTimeout(resolve, 5000));
    writeSync(1, " and more");`;
  const { stdout, signal } = spawnSync(process.execPath, ["--import", "tsx", "--input-type=module", "--eval", script], {
    encoding: "utf8",
  });
  expect([stdout, signal]).toEqual(["whole", "SIGINT"]);
});
