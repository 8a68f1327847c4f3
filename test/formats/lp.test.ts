import { expect, test } from "vitest";
import { parseModel } from "../../src/formats/parse-model.js";
import { plain } from "../support/plain.js";

const lp = (rows, tail = "", objective = "x") => `Minimize\n ${objective}\nSubject To\n ${rows}\n${tail}\nEnd\n`;
const INF = Infinity;

test.each([
  ["line breaks anywhere", lp("r\n:\n3\nx\n+\ny\n<=\n4"), { rows: { r: [-INF, { x: 3, y: 1 }, 4] } }],
  ["no spaces", lp("r:3x+y-2e1z=<4"), { rows: { r: [-INF, { x: 3, y: 1, z: -20 }, 4] } }],
  ["several signs", lp("r: + -1 x - -y => -2"), { rows: { r: [-2, { x: -1, y: 1 }, INF] } }],
  ["strict relations", lp("x < 4\n x > 1"), { rows: { c1: [-INF, { x: 1 }, 4], c2: [1, { x: 1 }, INF] } }],
  ...["st", "S.T.", "such  that", "subject to:"].map((word) => [
    word,
    `maximise x ${word} x <= 1 end`,
    { sense: "maximize" },
  ]),
  ["empty sections", "max\nst\nbounds\nbin\ngen\nsemi-continuous\nsos\nend", { columns: {}, rows: {} }],
  [
    "integers",
    lp("x + y + z > 1", "bin x gen y integer z"),
    { integers: [0, 1, 2], columns: { x: [1, 0, 1], y: [0, 0, INF], z: [0, 0, INF] } },
  ],
  ["a range", lp("r: 2 <= x + y <= 5"), { rows: { r: [2, { x: 1, y: 1 }, 5] } }],
  ["a falling range", lp("r: 5 >= x + 1 >= -inf"), { rows: { r: [-INF, { x: 1 }, 4] } }],
  ["constants", lp("r: 1 + x - 3 >= 2", "", "2 + x + 5"), { constant: 7, rows: { r: [4, { x: 1 }, INF] } }],
  ["rows without variables", lp("r: >= -1\n s: 0 <= 2"), { rows: { r: [-1, {}, INF], s: [-2, {}, INF] } }],
  [
    "a variable twice",
    lp("r: x + 2 x = 1", "", "x + x"),
    { rows: { r: [1, { x: 3 }, 1] }, columns: { x: [2, 0, INF] } },
  ],
  [
    "names like keywords",
    lp("end: inflow + 2 gen >= 1", "bounds\n gen <= 4"),
    { columns: { x: [1, 0, INF], inflow: [0, 0, INF], gen: [0, 0, 4] } },
  ],
  [
    "any script, and subscripts",
    lp("1: сталь + y[a,1] + __proto__ = 1"),
    { columnNames: ["x", "сталь", "y[a,1]", "__proto__"], rowNames: ["1"] },
  ],
  ["a negative upper bound", lp("", "Bounds\n x <= -1"), { columns: { x: [1, 0, -1] } }, /lower bound stays 0/],
  [
    "bounds",
    lp("x + y + z > 1", "Bounds\n x free\n -inf <= y <= 1e30\n z = 2"),
    { columns: { x: [1, -INF, INF], y: [0, -INF, INF], z: [0, 2, 2] } },
  ],
  ["a misspelt bound", lp("steel > 1", "Bounds\n stel < 2"), {}, /line 6.*did you mean "steel"/],
  [
    "GLPK's range",
    lp("r: x - ~r_1 = 2", "Bounds\n 0 <= ~r_1 <= 3"),
    { rows: { r: [2, { x: 1 }, 5] }, columnNames: ["x"] },
  ],
  [
    "CPLEX's range",
    lp("r: x - Rgr = 2", "Bounds\n -3 <= Rgr <= 0"),
    { rows: { r: [-1, { x: 1 }, 2] }, columnNames: ["x"] },
  ],
  ["a slack with a cost", lp("r: x - Rgr = 2", "", "Rgr"), { columnNames: ["Rgr", "x"] }],
  ["GLPK's constant", lp("", "\\* constant term = -5 *\\"), { constant: 0 }, /constant, -5/],
  [
    "HiGHS's numeric names",
    "\\ File written by HiGHS\nmin\n obj: +3 1 -1 2a\nst\n 1: +2 1 >= +1\n 2: +1 2a >= +0\nbounds\n 1 <= 7\n 1 <= 2a <= 2\nend",
    { columns: { 1: [3, 0, 7], "2a": [-1, 1, 2] } },
  ],
  ["one line without End", "min x st x >= 1", { rowNames: ["c1"] }, /no End/],
])("%s", (_, text, expected, warning) => {
  const model = parseModel(text);
  expect(plain(model)).toEqual({ ...plain(model), ...expected });
  expect(model.warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test.each([
  [lp("r: x + [ x ^ 2 ] <= 1"), /line 4: quadratic/],
  [lp("r: x = 1 -> y <= 1"), /line 4: indicator/],
  [lp("", "semi-continuous\n x"), /line 6: semi-continuous/],
  [lp("", "SOS\n s: S1:: x:1"), /line 6: SOS/],
  [lp("r: x <= 1\n r: x >= 0"), /line 5: row "r" is already on line 4/],
  [lp("r: x <= y"), /line 4: expected a number/],
  [lp("r: x <= 1,5"), /line 4: "1,5" is not a number/],
  [lp("r: 1,5 x <= 1"), /line 4: .*1234.5/],
  [lp("r: 1e999 x <= 1"), /line 4: "1e999" is infinite/],
  [lp("r: nan x <= 1"), /line 4: "nan"/],
  [lp("r: 1 <= x >= 0"), /line 4: both relations/],
  [lp("r: x >= inf"), /line 4: "r" would have to be infinite/],
  ["min x\nst\n x >= 1", /line 3: .*cut short/],
  ["max: 3 x;", /line 1: .*lp_solve/],
])("refuses %j", (text, message) => expect(() => parseModel(text)).toThrow(message));
