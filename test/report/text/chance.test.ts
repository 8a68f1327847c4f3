import {
  assumedText,
  comparisonTable,
  confirmationText,
  drawnText,
  shortfallBlocks,
  violatedShare,
  withInterval,
} from "../../../src/report/text/chance.js";
import { replayBlock } from "../../../src/report/text/replay.js";
import { chance, lower, names, says, upper, without } from "./support.js";

says("an interval", withInterval, { value: 0.5 }, [
  [{ low: 0.49, high: 0.51 }, "50% (49% to 51%)"],
  [{ low: 0.49998, high: 0.50002 }, "50% (49.998% to 50.002%)"],
  [{ value: 0.99996, low: 0.999, high: 1 }, "99.996% (99.9% to 100%)"],
]);

const plan = { objective: "7", holds: chance(0.9), leastHolds: chance(0.95), rows: [] };
says("a comparison", (shown) => comparisonTable({ plan }, shown), { hasConstraints: true }, [
  [{ delta: 0.02 }, "Chance of holding within 2% 90%", without("weakest")],
  [{ hasConstraints: false, perConstraint: true, threshold: 0.05 }, /^plan Objective 7$/],
]);

says(
  "what is drawn",
  (each) => [drawnText(each, each, each), assumedText(each)],
  { distribution: "uniform", epsilon: null },
  [
    [{ factor: 2 }, /^uniform errors within their ranges, times 2$/],
    [{ factor: 2, errors: { costs: 0.1, limits: 0.1 } }, /^uniform errors of up to 20%$/],
    [{ sampledFrom: ["ellipsoid"] }, "the ellipsoid's covariance", "samples also fall outside the set"],
    [{ sampledFrom: ["set", "ellipsoid"] }, "count no error outside the set"],
  ],
);

const sides = [upper("a", 1), lower("a", 1), upper("a", 1, { kind: "bound" }), upper("b", 1)];
const risk = { rows: sides.map((side, k) => ({ ...side, violated: chance(2 ** k / 16) })) };
says("how often a row is violated", (row) => `${16 * violatedShare(risk, row)}/16`, sides[0], [
  [{}, /^1\//],
  [{ isEquality: true }, /^3\//],
  [{ kind: "bound" }, /^4\//],
]);

const confirmed = { reliability: 0.9, delta: 0, uncertainRows: 1, chance: { rows: [sides[0]] } };
says("a confirmation", confirmationText, confirmed, [
  [{}, /all constraints hold together in 90% of cases or more, if the errors are as described\.$/],
  [{ delta: 0.05 }, "together within 5% in 90%"],
  [{ uncertainRows: 0 }, /^Method/],
  [{ chance: { rows: [] } }, /^Method/],
  [{ uncertainRows: 0, chance: { rows: [] } }, "The plan has the best objective in the mean."],
  [{ replay: { isContradicted: true } }, "show that they are not"],
  [{ perConstraint: true }, "each constraint alone holds in 90% of cases, if", without("Each side")],
  [{ perConstraint: true, chance: { rows: sides } }, "Each side of a range"],
  [{ chance: { rows: sides } }, without("Each side")],
  [{ observations: { count: 38, heldOut: 10 } }, "28 observations say little"],
  [{ observations: { count: 42, heldOut: 10 } }, without("say little")],
]);

const shortfall = { highest: chance(0.8), suggestedReliability: 0.75, rows: [], limits: [] };
says("a target that was missed", shortfallBlocks, { ...confirmed, status: "infeasible", shortfall }, [
  [{}, /^OUT OF REACH.* holds in 80% \(79% to 81%\)\. Ask for --reliability 75%,/],
  [{ status: "inaccurate" }, /^NOT CONFIRMED.* too close to that to tell/],
  [{ perConstraint: true }, "holds each constraint in 80%"],
  [{ shortfall: null }, "Some constraint that must always hold cannot."],
  [{ shortfall: { suggestedReliability: null } }, ". Loosen these constraints"],
  [{ shortfall: { limits: [{ kind: "cone", name: "k" }, lower("a", 2)] } }, "back is k and a >= 2."],
  [{ shortfall: { limits: names(7).map((name) => upper(name, 1)) } }, "n5 <= 1 and 2 more."],
]);

const today = { missed: 4, missedPastDelta: 2, worstMissPercent: 9, meanObjective: 7, worstObjective: 7 };
const replayed = {
  replay: { nominal: today, robust: today },
  observations: { count: 40, heldOut: 10, heldOutCovered: 8 },
  coverage: 0.9,
  delta: 0,
};
says("a replay", replayBlock, replayed, [
  [
    {},
    "the first 30 of 40 observations, to cover 90% of fresh ones. It covers 8 of the other 10.",
    without("objective"),
  ],
  [{ reliability: 0.9 }, "The distribution was fitted to the first 30 of 40"],
  [{ replay: { robust: { worstObjective: 5 } } }, "Mean objective 7 7 Worst objective 7 5"],
  [{ replay: undefined }, ""],
]);
