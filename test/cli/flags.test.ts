import { expect, test } from "vitest";
import { parseBytes, parseFraction, parseFractions } from "../../src/cli/flags/parse.js";
import { progressLine } from "../../src/cli/io/progress.js";

test("a percentage is the same bits as its fraction", () => {
  expect(["0.07%", "7e-2 %", ".0007"].map(parseFraction)).toEqual([0.0007, 0.0007, 0.0007]);
  expect(parseFractions("0.1%,1%", [0.5])).toEqual([0.5, 0.001, 0.01]);
});

test("memory is in bytes or in powers of 1024", () => {
  expect(["100", "2k", "0.5 MB", "1GiB"].map(parseBytes)).toEqual([100, 2048, 2 ** 19, 2 ** 30]);
  expect(() => parseBytes("lots")).toThrow(/Write/);
});

test.each(["", "%", "0x10", "1%%", "Infinity", "0,1%", "0.1,"])("refuses %j", (text) => {
  expect(() => parseFractions(text)).toThrow(/Write/);
});

test.each([
  [false, /^solving: iteration 2, .*, 1 s\n$/],
  [true, /^\r.\[Ksolving: iteration 2, .*\r.\[Ksolving: iteration 3, .*\r.\[K$/],
])("progress waits a second, and is redrawn only on a terminal (%s)", (isTTY, expected) => {
  let [text, time] = ["", 0];
  const monitor = progressLine({ isTTY, write: (more) => (text += more) }, () => time);
  for (const iteration of [1, 2, 3]) {
    time += 600;
    monitor.onIteration({ iteration, gap: 0.5 });
  }
  monitor.finish();
  expect(text).toMatch(expected);
});
