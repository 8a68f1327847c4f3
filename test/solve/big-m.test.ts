import { expect, test } from "vitest";
import { transpose } from "../../solver/sparse/matrix.js";
import { drain } from "../../solver/work/drivers.js";
import { parseModel } from "../../src/index.js";
import { implicationsOf } from "../../src/logic/implications.js";
import { bigMFormOf } from "../../src/solve/big-m.js";

test.each([
  ["Minimize\n 2 x - 60", 100, 80],
  ["Minimize\n 2 x + 60", 100, 20],
  ["Maximize\n - 2 x + 60", -100, 80],
])("the M that a cutoff proves counts the objective's constant: %j", (objective, cutoff, largestX) => {
  const text = `${objective}\nSubject To\n idle: on = 0 -> x <= 0\nBinary\n on\nEnd\n`;
  const { model, open } = drain(bigMFormOf(implicationsOf(parseModel(text, { format: "lp" })), new Map(), cutoff));
  expect(open).toEqual([]);
  expect(Math.max(...model.matrix.values.map(Math.abs))).toBeCloseTo(largestX, 2);
});

/** The rows that the form adds, as text, and how many inequalities it leaves open. `decide` picks from the switches. */
function formOf(rows, rest = "", decide = () => []) {
  const text = `Minimize\n x\nSubject To\n ${rows.join("\n ")}\n${rest}\nEnd\n`;
  const implications = implicationsOf(parseModel(text, { format: "lp" }));
  const { model, open } = drain(bigMFormOf(implications, new Map(decide(implications.switches)), undefined));
  const { columnStart, rowIndex, values } = transpose(model.matrix);
  const short = (value) => Number(value.toPrecision(4));
  const added = model.rowNames.flatMap((name, i) => {
    const terms = [...rowIndex.keys()].slice(columnStart[i], columnStart[i + 1]).filter((p) => values[p] !== 0);
    const sum = terms
      .map((p) => `${short(values[p])} ${model.columnNames[rowIndex[p]]}`)
      .sort()
      .join(", ");
    return name.startsWith("@logic") ? `${sum} <= ${short(model.rowUpper[i])}` : [];
  });
  return [added, open.length];
}

const bounded = (...lines) => `Bounds\n ${lines.join("\n ")}\nBinary\n on`;

test.each([
  ["the bounds", ["a: on = 0 -> x - 2 y <= 4"], bounded("x <= 10", "-3 <= y <= 9"), ["-12 on, -2 y, 1 x <= 4"], 0],
  [
    "the bounds, for the other value and side",
    ["a: on = 1 -> x >= 4"],
    bounded("-1 <= x <= 10"),
    ["-1 x, 5 on <= 1"],
    0,
  ],
  [
    "the bounds, for each side of an equality",
    ["a: on = 0 -> x = 4"],
    bounded("x <= 10"),
    ["-6 on, 1 x <= 4", "-1 x, -4 on <= -4"],
    0,
  ],
  ["nothing, where the bounds imply the row", ["a: on = 0 -> x <= 10"], bounded("x <= 10"), [], 0],
  ["the other rows", ["a: on = 0 -> x <= 4", "b: x + y <= 30"], bounded("y >= 5"), ["-21 on, 1 x <= 4"], 0],
  [
    "the other rows, and is never negative",
    ["a: on = 0 -> x <= 4", "b: x + y <= 3"],
    bounded("y >= 0"),
    ["1 x <= 4"],
    0,
  ],
  [
    "what the binary's other value implies",
    ["a: on = 0 -> x <= 4", "b: on = 1 -> x <= 50"],
    bounded("x >= 0"),
    ["-46 on, 1 x <= 4", "1 x <= 50"],
    0,
  ],
  [
    "another M",
    ["a: on = 0 -> x <= 4", "b: x - y <= 0", "c: two = 0 -> y <= 1", "d: two = 1 -> y <= 7"],
    `${bounded("x >= 0")} two`,
    ["-6 two, 1 y <= 1", "1 y <= 7", "-3 on, 1 x <= 4"],
    0,
  ],
  ["nowhere, if nothing bounds the row", ["a: on = 0 -> x <= 4"], bounded("x >= 0"), [], 1],
  [
    "a bound below a billion times the row's numbers",
    ["a: on = 0 -> -2 x >= -1"],
    bounded("x <= 9e8"),
    ["-1800000000 on, 2 x <= 1"],
    0,
  ],
  ["no bound above that", ["a: on = 0 -> -2 x >= -1"], bounded("x <= 2e9"), [], 1],
  [
    "the ends of a semi-continuous range",
    ["a: x + y >= 0"],
    "Bounds\n 4 <= x <= 10\nSemi-continuous\n x",
    ["-10 x_on, 1 x <= 0", "-1 x, 4 x_on <= 0"],
    0,
  ],
])("an M comes from %s", (_, rows, rest, added, open) => {
  expect(formOf(rows, rest)).toEqual([added, open]);
});

test("an M from a solve, or from a cutoff, is a little more than what was found", () => {
  const rows = "Subject To\n a: on = 0 -> x <= 0\n b: x + y <= 30\nBinary\n on\nEnd\n";
  const largestM = (objective, cutoff) => {
    const { model } = drain(
      bigMFormOf(implicationsOf(parseModel(`${objective}\n${rows}`, { format: "lp" })), new Map(), cutoff),
    );
    return -Math.min(...model.matrix.values);
  };
  const margins = [
    largestM("Minimize\n y") - 30,
    largestM("Minimize\n x + 1000000", 1000020) - 20,
    largestM("Maximize\n - x - 1000000", -1000020) - 20,
  ];
  expect(margins.map((margin) => margin > 0 && margin < 2)).toEqual([true, true, true]);
});

test.each([
  [true, ["-1 on <= -1", "1 x <= 4"]],
  [false, ["1 on <= 0"]],
])("a switch that is decided needs no M: with its being 0 %s, the rows are %j", (isZero, added) => {
  expect(formOf(["a: on = 1 -> x <= 4"], bounded("x >= 0"), ([only]) => [[only, isZero]])).toEqual([added, 0]);
});
