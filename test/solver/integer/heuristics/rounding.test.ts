import { expect, test } from "vitest";
import { branchOrTurn, roundAndPropagate } from "../../../../solver/integer/heuristics/rounding.js";
import { lowerSide } from "../../../../solver/integer/propagation/sides.js";
import { drain } from "../../../../solver/work/drivers.js";
import { denseModel } from "../../../support/models.js";
import { binaryModel, rounded, searchAtRoot, solvedRoot } from "../support.js";

function offersFrom(model, x) {
  const { search, offers } = searchAtRoot(model);
  search.relaxation.x.set(x);
  drain(roundAndPropagate(search));
  return offers.map((offer) => rounded(offer));
}

test("the most nearly integral variable is rounded first, and the others follow by propagation", () => {
  expect(offersFrom(binaryModel([-1, -1, -1], [[-Infinity, [2, 2, 2], 3]]), [0.6, 0.9, 0.7])).toEqual([[0, 1, 0]]);
});

test("general integers go to the nearest value, and the continuous variables are solved for", () => {
  const model = denseModel({
    costs: [0, 0, 1],
    rows: [[20.5, [1, 1, 1], Infinity]],
    bounds: [
      [0, 9],
      [0, 9],
    ],
  });
  expect(offersFrom({ ...model, integers: [0, 1] }, [3.4, 5.6, 0])).toEqual([[3, 6, 11.5]]);
});

test("a bound that fails is turned round, and fails for good if its opposite does too", () => {
  const rows = [
    [-Infinity, [1, -1], 0],
    [-Infinity, [1, 1], 1],
  ];
  const outcome = (given) => {
    const search = solvedRoot(binaryModel([0, 0], given));
    return [branchOrTurn(search, lowerSide(0), 1), search.domain.upper(0)];
  };
  expect([outcome(rows.slice(1)), outcome(rows)]).toEqual([
    ["taken", 1],
    ["turned", 0],
  ]);
  expect(
    outcome([
      [0, [1, -1], 0],
      [1, [1, 1], 1],
    ])[0],
  ).toBe("failed");
});
