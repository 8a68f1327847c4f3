import { expect, test } from "vitest";
import * as continuous from "../src/continuous/index.js";
import { InputError, ModelBuilder, parseModel, solve } from "../src/index.js";

function withTwoObjectives() {
  const m = new ModelBuilder();
  const [x, y] = ["x", "y"].map((name) => m.variable(name, { max: 3 }));
  m.constraint("room", x.plus(y).atMost(4));
  m.maximize(x.plus(y));
  m.thenMinimize(x);
  return m;
}

test.each([
  ["optimal", parseModel("max 3 x + 2 y st a: x + y <= 4 b: x + 3 y <= 6 end"), { ranges: true }],
  ["optimal", parseModel("max x + y st disc: [ x ^ 2 + y ^ 2 ] <= 2 end"), {}],
  ["optimal", withTwoObjectives(), {}],
  ["infeasible", parseModel("max x st a: x + y <= 4 b: x >= 5 end"), {}],
  ["unbounded", parseModel("max x st a: x - y <= 4 end"), { algorithm: "interior" }],
])("a model that is %s gets the main entry point's result (case %#)", (status, model, options) => {
  const result = continuous.solve(model, options);
  expect(result.status).toBe(status);
  expect(result).toEqual(solve(model, options));
});

test.each([
  ["integer variables", "max x st a: 2 x <= 5 general x end"],
  ["logical constraints", "max x st a: 2 x <= 5 bounds 1 <= x <= 9 semi-continuous x end"],
])("a model with %s is refused, and not relaxed", (part, text) => {
  const attempt = () => continuous.solve(parseModel(text));
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(`the model has ${part}; import solve from "robust-lp"`);
});
