import { expect, test } from "vitest";
import { immunize, OptionError, sweep } from "../../src/index.js";
import { declare, fragileModel, MEASURED, smallModel } from "../support/small-model.js";

const near = (value) => expect.closeTo(value, 5);
const shared = smallModel([1, 1, 1], { r: [-Infinity, [1, 1, 1], 30] }, { bounds: Array(3).fill([0, 10]) });
const tenth = { uncertainty: declare("r,*,10%"), delta: 0 };

test("the price is split among the rows that cause it", () => {
  const model = smallModel([1, 3], {
    a: [-Infinity, [1, 0], 10],
    b: [-Infinity, [0, 1], 20],
    c: [-Infinity, [1, 1], 99],
  });
  expect(immunize(model, { uncertainty: declare("*,@rhs,15%") }).priceByRow).toMatchObject([
    { name: "b", side: "upper", price: near(6) },
    { name: "a", side: "upper", price: near(1) },
  ]);
});

test("a sweep solves the model once, and lowers the risk as the price rises", () => {
  let solves = 0;
  const onIteration = ({ iteration }) => (solves += iteration === 0 ? 1 : 0);
  const { over, points, nominalRisk } = sweep(fragileModel(), { delta: 0, onIteration });
  expect(over).toBe("epsilon");
  expect(solves).toBeLessThanOrEqual(points.length + 1);
  for (const { value, pricePercent, risk } of points) {
    expect(pricePercent).toEqual(near((100 * value) / (1 + value)));
    expect(risk.anyViolated.value).toBeCloseTo(Math.max(0, 1 - value / 0.001) / 2, 1);
  }
  expect(points[0].risk).toEqual(nominalRisk);
});

test.each(["omega", "gamma"])("a sweep over %s runs from no protection to the box", (over) => {
  const { points } = sweep(shared, { ...tenth, over, samples: 100 });
  expect([points[0].price, points.at(-1).price]).toEqual([near(0), near(30 - 30 / 1.1)]);
});

test("points with no plan stay in the table", () => {
  const model = smallModel([1], { r: [8, [1], 10] });
  const { over, points } = sweep(model, { uncertainty: declare("r,@rhs,1"), delta: 0, values: [2, 0.5] });
  expect(over).toBe("factor");
  expect(points).toMatchObject([{ status: "infeasible", price: null, risk: null }, { price: near(0.5) }]);
});

test.each([
  [fragileModel(), { delta: 0 }, "epsilon", 0.02 / 0.98],
  [shared, tenth, "factor", 0.2 / 0.98],
  [shared, { ...tenth, method: "budget" }, "gamma", 0.6 / 0.98],
  [shared, { ...tenth, method: "rc" }, "omega", (0.2 * Math.sqrt(3)) / 0.98],
])("the most protection within 2%% is found in few solves: %#", (model, options, over, value) => {
  const { pricePercent, search, ...result } = immunize(model, { ...options, maxPrice: 0.02 });
  expect(search.over).toBe(over);
  expect(result[over] / value).toBeCloseTo(1, 2);
  expect(pricePercent).toBeLessThanOrEqual(2);
  expect(search.solves).toBeLessThanOrEqual(7);
});

test("a price of 0 tells whether another optimum is safe", () => {
  const tie = smallModel([MEASURED, 1], { r: [-Infinity, [MEASURED, 1], 1000] });
  const free = immunize(tie, { delta: 0, epsilon: 0.01, maxPrice: 0 });
  expect(free).toMatchObject({ variables: { x: 0 }, search: { isAffordable: true, value: 0.01, solves: 1 } });
  const dear = immunize(fragileModel(), { maxPrice: 0 });
  expect(dear.search.isAffordable).toBe(false);
  expect(dear.epsilon / (0.05 / 1234.5)).toBeCloseTo(1, 2);
  expect(immunize(shared, { ...tenth, maxPrice: 0 }).search).toMatchObject({ isAffordable: false, value: 0 });
});

test.each([
  [sweep, { over: "factor" }],
  [sweep, { over: "omega", method: "irc" }],
  [sweep, { over: "epsilon", ...tenth }],
  [sweep, { values: [] }],
  [sweep, { values: [2] }],
  [immunize, { maxPrice: -1 }],
  [immunize, { over: "epsilon" }],
  [immunize, { factor: 2 }],
  [immunize, { detect: false }],
])("bad options are refused: %#", (run, options) => expect(() => run(shared, options)).toThrow(OptionError));
