import { expect, test } from "vitest";
import { figureOf, inThousands } from "../../../src/formats/table/figure.js";

test.each([
  "0",
  "-0",
  "+7",
  "120",
  "1200",
  "12.5",
  "0.500",
  "1.200",
  "-999.999",
  "1200.500",
  "1.2000",
  "9.379e+01",
  "1E-3",
])("the short way for the plain number %s gives what the long way does when a unit follows it", (cell) => {
  expect(figureOf(cell)).toEqual({ ...figureOf(`${cell} kg`), unit: "" });
  expect(figureOf(cell).value).toBe(Number(cell) + 0);
});

test.each([
  ["1.200", 1.2, true, ".", ""],
  ["1,200", 1.2, true, ",", ""],
  ["0,200", 0.2, false, ",", ""],
  ["1,200.5", 1200.5, false, ".", ","],
  ["(1.200,5)", -1200.5, false, ",", "."],
  ["1 200", 1200, false, "", " "],
])("%s is %d", (cell, value, isAmbiguous, decimalMark, groupMark) => {
  expect(figureOf(cell)).toMatchObject({ value, isAmbiguous, decimalMark, groupMark });
});

test("an ambiguous figure's other reading is a thousand times larger", () => {
  expect(inThousands(figureOf("-$1,200"))).toMatchObject({ digits: "-1200", value: -1200, unit: "$" });
});
