import { audit, simulate } from "../../../src/index.js";
import { frontierText } from "../../../src/report/text/frontier.js";
import {
  conflictsBlock,
  everywhereText,
  goalText,
  informationText,
  outcomesTable,
  worstPointText,
} from "../../../src/report/text/outcomes.js";
import {
  twoStageAnswerText,
  twoStageAuditText,
  twoStageImmunizationText,
  twoStageSimulationText,
  worstPointsText,
} from "../../../src/report/text/two-stage.js";
import { smallModel } from "../../support/small-model.js";
import { chance, lower, names, says, upper, without } from "./support.js";

/** x costs 2 now and y costs 3 later, and 20 turn out to be needed. Today's x of 10 costs 50 in all, and the best x of 20 costs 40. */
const model = smallModel([2, 3], { need: [10, [1, 1], Infinity] }, { sense: "minimize" });
const options = { recourse: "y", scenarios: { need: [20, 20, 20] } };
const audited = audit(model, options);
const best = audited.robust;
const fails = { noRecourse: chance(0.25) };
const worstAt = (need, rest = {}) => ({ worstPoint: { objective: 70, parameters: { need }, isProved: true, ...rest } });
const clash = { objective: null, conflict: [lower("need", 30)] };

says("the first line", twoStageAnswerText, audited, [
  [
    {},
    "NOT FRAGILE: re-optimised, the plan holds in all 3 scenarios; the best plan improves the mean objective by 20%.",
  ],
  [{ recourse: { recourseCount: 0 }, robust: null }, "NOT FRAGILE: the plan holds in all 3 scenarios."],
  [{ recourse: { sense: "maximize", mean: -50 }, robust: { objective: -45 } }, "by 10%."],
  [{ recourse: { mean: 10 }, robust: { objective: -5 } }, "mean objective by 15."],
  [{ robust: { objective: 49.99 } }, "by 0.02%."],
  [{ recourse: { mean: -50 }, robust: { objective: -50.00001 } }, "; no other has a better mean objective."],
  [{ robust: { objective: 50, recourse: { plannedOn: {} } } }, "no other was found with a better"],
  [{ robust: { objective: 50, status: "limit" } }, without(";")],
  [{ robust: { objective: 50 }, recourse: worstAt(30, { isProved: false }) }, without(";")],
  [{ robust: { status: "limit" } }, "the best plan found improves"],
  [{ robust: { verification: null, objective: null } }, without(";")],
  [{ recourse: { firstStage: [] } }, without(";")],
  [
    { recourse: fails },
    "FRAGILE: even re-optimised, the plan breaks a constraint with a chance of 25%; the best plan never does, with a mean objective of 40.",
  ],
  [
    { recourse: { ...fails, isSampled: true, recourseCount: 0 }, robust: { recourse: { plannedOn: {} } } },
    /^FRAGILE: the plan breaks a constraint in 25% of samples; the best plan does in none/,
  ],
  [
    { recourse: fails, robust: { recourse: { noRecourse: chance(0.1) } } },
    "; the best plan does with a chance of 10%.",
  ],
  [{ robust: { recourse: fails } }, without(";")],
  [{ recourse: { conflicts: [{}] } }, "breaks a constraint in a scenario of probability 0"],
  [{ recourse: worstAt(30, clash) }, "breaks a constraint in the worst case"],
]);

says("the worst points", worstPointsText, { ...audited, recourse: { ...audited.recourse, ...worstAt(30) } }, [
  [{ robust: { recourse: worstAt(30) } }, "Both plans are worst at need = 30."],
  [
    { robust: { recourse: worstAt(25) } },
    /^Today's plan is worst at need = 30, .* The best plan is worst at need = 25/,
  ],
  [
    { robust: { recourse: worstAt(30, { isProved: false }) } },
    "The best plan is worst, as far as a local search found, at",
  ],
  [
    { recourse: worstAt(30, clash), robust: { recourse: worstAt(30) } },
    /^Today's plan fails at need = 30, .* is of need\. The best/,
  ],
]);

says("an audit", twoStageAuditText, audited, [
  [{ analysis: { status: "unbounded", objective: null } }, /^UNBOUNDED.* That is the model as written/],
  [{ analysis: { status: "limit", objective: null } }, /^STOPPED/, without("as written")],
  [{ analysis: { status: "limit" } }, /^NOT FRAGILE/],
  [{ verdict: "unsolved" }, /^STOPPED: the work was ended before the plan had been tried/],
  [{ verdict: "nothing-uncertain" }, /^NOTHING UNCERTAIN/],
  [{ robust: null, changes: [] }, without("Next")],
]);

const unfound = { objective: null, verification: null, variables: null };
const blocked = (obstacle, rest = {}) => ({ ...unfound, status: "infeasible", recourse: { obstacle, ...rest } });
says("the best first stage", (each) => twoStageImmunizationText({ ...each, variables: each.variables ?? {} }), best, [
  [{ recourse: fails }, "of 40, but breaks a constraint with a chance of 25%."],
  [{ recourse: { firstStage: [] } }, "nothing is to be decided now"],
  [{ variables: { x: 0 } }, "Every variable that is decided now is 0."],
  [{ recourse: { recourseCount: 0, goal: "worst" } }, /saves the plan\.$/],
  [{ status: "limit", nodes: 2, bound: 38, gap: 0.05 }, "checked in each. No plan is better than 38, a gap of 5%."],
  [
    { status: "limit", bound: 38, recourse: worstAt(30) },
    "guaranteed 40 or better over the whole set, and no plan can guarantee better than 38.",
  ],
  [{ ...unfound, status: "limit", bound: 38 }, /^NOT PROVED.* No plan has a better mean objective than 38\.$/],
  [{ ...unfound, status: "limit", bound: 38, variables: { x: 1 } }, "--json gives the last one tried."],
  [{ ...unfound, status: "limit", bound: null }, /^STOPPED: the work was ended before the best plan/],
  [{ status: "limit", bound: null, recourse: worstAt(30) }, "or better over the whole set."],
  [{ ...unfound, status: "failed" }, /^FAILED/],
  [blocked({ conflict: [] }), /meets them all\. The relaxed model would do.* at a penalty/],
  [
    blocked({ scenario: "May", conflict: [upper("a", -1)] }, { recourseCount: 0 }),
    /whatever is decided\. No values.* --recourse names those/,
  ],
]);

says("a simulation", twoStageSimulationText, simulate(model, options), [
  [{ status: "supplied" }, "Its mean objective is 50. Your plan"],
  [{ recourse: fails }, "Where it holds, its mean objective is 50."],
  [{ recourse: { noRecourse: chance(1), mean: null } }, "Mean objective none Middle 90% none", without("its mean")],
  [{ recourse: { count: 0 } }, /^STOPPED/],
  [{ status: "limit" }, /^Re-optimised/],
  [{ status: "unbounded", objective: null }, /^UNBOUNDED/],
]);

says("outcomes", (each) => [everywhereText(each), goalText(each), worstPointText(each, "It")], audited.recourse, [
  [{ count: 1, isSampled: true }, "in the one sample"],
  [{ count: 2, goal: "cvar", aversion: 0.5 }, "in both scenarios blend of mean and CVaR"],
  [worstAt(30, { objective: null }), /^in all 3 scenarios mean objective$/],
]);

const sampled = { ...audited.recourse, isSampled: true, worst: 60, meanInterval: { low: 47, high: 53 } };
says("their table", (each) => outcomesTable({ a: sampled, b: each }, sampled, { epsilon: 0.1 }), sampled, [
  [{}, "Mean objective 50 ± 3 50 ± 3", "Worst seen 60 60 "],
  [{ ...worstAt(30), worst: 70 }, "Worst case 60 or worse 70 "],
]);

const bound = { kind: "bound" };
says(
  "conflicts",
  ({ limits, isSampled }) =>
    conflictsBlock({ isSampled, conflicts: [{ probability: 0.5, scenario: "May", limits }] }, "it"),
  {},
  [
    [{ limits: [upper("x", 4, bound), lower("y", 0, bound), lower("a", 9)] }, /As in scenario 50% a and x <= 4 May$/],
    [{ limits: [lower("y", 0, bound)], isSampled: true }, /Conflict 50% y >= 0$/],
    [{ limits: [] }, "the integer variables"],
    [{ limits: names(9).map((name) => upper(name, 1)) }, "n7 and 2 more"],
  ],
);

says("what information is worth", informationText, { evpi: 1.234, vss: 5.678 }, [
  [{}, /gains 5.678 over .*\(VSS\)\. .* worth 1.234 more \(EVPI\)/],
  [{ isSampled: true }, "gains about 5.7 over", "worth about 1.2 more"],
  [{ evpi: 0, vss: 0 }, "gains nothing over", "worth nothing more"],
  [{ vss: 0, isSampled: true }, "gains nothing measurable over"],
  [{ evpi: null, vss: null, meanPlanFails: chance(0.25) }, /fails in 25% of them\.$/],
]);

const point = (value, mean, cvar, rest = {}) => ({
  value,
  status: "optimal",
  outcomes: { ...audited.recourse, mean, cvar, ...rest },
});
const frontier = { recourse: { sense: "minimize", tail: 0.1 }, points: [point(1, 52, 60), point(0, 50, 70)] };
says("the frontier", frontierText, frontier, [
  [
    {},
    "gives up 2 of the mean, and improves the mean of the worst 10% (CVaR) by 10.",
    "the best for (1",
    without("Fails in"),
  ],
  [
    { recourse: { sense: "maximize" }, points: [point(0, 50, 30), point(1, 47, 35)] },
    /gives up 3 of the mean.* by 5\./,
  ],
  [{ points: [point(0, 50, 70), point(1, 50, 60, fails)] }, "gives up nothing of the mean", "Fails in"],
  [{ points: [point(0, 50, 70), point(1, 52, 71)] }, /^There is nothing to trade/],
  [{ points: [point(0, 50, 70), point(1, 52, 70 - 1e-9)] }, /^There is nothing to trade/],
  [
    { points: [point(0, 50, 70), { value: 0.5, status: "failed" }, { value: 1, status: "limit" }] },
    /^The mean is 50, and .* is 70\./,
    "0.5 failed 1 stopped",
  ],
  [{ points: [point(0, 50, 70), { ...point(1, 52, 60), status: "limit" }] }, "the best found for"],
  [{ points: [] }, /^STOPPED/],
  [{ points: [{ status: "infeasible" }] }, "NO PLAN: none holds in every scenario"],
  [{ points: [{ status: "failed" }] }, 'the solve ended as "failed"'],
]);
