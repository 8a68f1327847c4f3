import { expect, test } from "vitest";
import { Pricing } from "../../../solver/simplex/pricing.js";

test("violations come in the order of their squares over their weights, until only tolerable ones are left", () => {
  const pricing = new Pricing(5);
  pricing.weights.set([1, 8, 100, 0.01, 1]);
  for (const [j, violation] of [2, 6, 10, 0.3, 0.05].entries()) pricing.note(j, violation, 0.1);
  const order = [0, 0, 0, 0, 0].map(() => {
    const j = pricing.choose();
    if (j >= 0) pricing.note(j, 0, 0.1);
    return j;
  });
  expect(order).toEqual([3, 1, 0, 2, -1]);
});

test("a variable is listed once, and again after it was mended or the list was cleared", () => {
  const pricing = new Pricing(3);
  const after = (violation) => {
    pricing.note(2, violation, 0);
    return [pricing.choose(), pricing.count];
  };
  expect([1, 2, 0, 1].map(after)).toEqual([
    [2, 1],
    [2, 1],
    [-1, 0],
    [2, 1],
  ]);
  pricing.clear();
  expect([pricing.choose(), after(1)]).toEqual([-1, [2, 1]]);
});
