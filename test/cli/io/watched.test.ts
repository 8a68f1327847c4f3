import { expect, test } from "vitest";
import { watched } from "../../../src/cli/io/watched.js";

test("the time that has passed since the command started counts towards its limit", async () => {
  function* askWhetherToStop() {
    return yield { operations: 1 };
  }
  const isStopped = (seconds) =>
    watched(askWhetherToStop(), { finish() {} }, { totalTimeLimit: 600 }, performance.now() - 1000 * seconds);
  expect([await isStopped(601), await isStopped(300)]).toEqual([true, false]);
});
