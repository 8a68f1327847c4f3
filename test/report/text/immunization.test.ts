import { adjustabilityText, couldAdjustText, rulesBlock } from "../../../src/report/text/decision-rules.js";
import { guaranteeText, worstCaseBlocks } from "../../../src/report/text/guarantee.js";
import { immunizationText, noRobustSolutionBlocks } from "../../../src/report/text/immunization.js";
import { remedyBlocks } from "../../../src/report/text/remedy.js";
import { immunized } from "./results.js";
import { chance, lower, names, says, upper, without } from "./support.js";

says("the guarantee", guaranteeText, immunized, [
  [{}, /^Guaranteed, and checked without the solver: .* it still does\./],
  [{ verification: { usedSolver: true } }, "at the worst data, which the solver found"],
  [{ delta: 0.05, uncertainRows: 0 }, "it still does"],
  [{ delta: 0.05, scale: "relative" }, "by more than 5% of its size", without("hold exactly")],
  [{ delta: 0.05, rules: {} }, "decisions that wait, hold exactly"],
  [{ rules: {} }, without("hold exactly")],
  [{ omega: 2 }, "within those sizes, the chance that a given limit is overrun is at most 0.136."],
  [
    { omega: 2, factor: undefined, epsilon: 0.1, delta: 0.05 },
    "within 10%, the chance that a given limit is overrun by more is",
  ],
  [{ omega: 2, uncertainRows: 0 }, "the chance that it is worse is at most 0.136."],
  [{ omega: 99 }, "at most 1e-300"],
  [{ omega: 2, nonlinearCoefficients: 1 }, "for the real formulas", without("chance")],
  [{ omega: 2, hasSets: true }, without("chance")],
  [{ omega: 2, isSkewed: true }, "no bound on the chance", without("If errors")],
  [{ omega: 2, isSkewed: true, hasSets: true }, without("chance")],
  [{ isSkewed: true }, without("lean")],
]);

const worst = { ...lower("need", -5), nominalActivity: 3, worstActivity: -7, worstCasePercent: 40, coefficients: [] };
says("a worst case", (each) => worstCaseBlocks(each, each), worst, [
  [{}, "need >= -5: these data move it from 3 to -7, an overrun of 40%. Variable As written"],
  [{ worstActivity: 1e-12, worstCasePercent: 1e-11 }, "from 3 to 0, which is within the limit."],
  [{ nominalActivity: 1e-3, worstActivity: 1e-10 }, "to 1e-10,"],
  [{ worstActivity: 1e-3 }, "to 0.001,"],
  [
    { parameters: [{ name: "p", nominal: 1, worst: 2 }] },
    "Any error in the limit",
    "Parameter or variable As written At worst p 1 2",
  ],
  [{ parameters: [], uncertainInputs: 1 }, "Input or variable"],
]);

const remedy = {
  leastDelta: 0.3,
  suggestedDelta: 0.31,
  largestFactor: 0.5,
  failingFactor: 0.501,
  suggestedFactor: 0.49,
  blockingRows: [],
};
const none = { ...immunized, status: "infeasible", verification: null, remedy, delta: 0.05 };
const equalities = { rows: ["e"], areEqualities: true, variables: ["v"], parameters: ["p"] };
says("no robust plan", noRobustSolutionBlocks, none, [
  [{}, /^NO ROBUST PLAN: none stays within 5% of every limit.* The model as written is feasible\. The largest/],
  [{ delta: 0, nodes: 2 }, "none that the discrete decisions allow meets every limit"],
  [{ remedy: { leastDelta: Infinity } }, "none meets every limit", "Permitting more does not help."],
  [{ remedy: null }, /Permit more with --delta, or measure the data better and lower --factor\.$/],
  [{ status: "limit" }, /^NO ROBUST PLAN/],
  [{ status: "failed", remedy: null }, /^No robust plan can be vouched for\. FAILED/],
  [{ status: "unbounded" }, /^UNBOUNDED/],
  [{ status: "limit", nodes: 2, verification: { passed: true }, remedy: null }, ""],
  [{ radius: 0.1 }, /^NO ROBUST PLAN NEARBY: none within 10%.* A larger --radius/],
  [{ radius: 0.1, remedy: { reshapingWorks: true } }, "--method irc was tried and works"],
  [{ radius: 0.1, remedy: { reshapingWorks: false } }, "No larger --radius helps"],
  [{ couldAdjust: equalities, remedy: { largestFactor: 0 } }, without("permit more")],
  [{ couldAdjust: equalities }, "permit more"],
  [
    { remedy: { largestFactor: 0 } },
    "Better data may not help: errors of about 0.501 times the declared are too large too.",
  ],
  [{ reliability: 0.9 }, /^OUT OF REACH/],
  [{ reliability: 0.9, status: "limit", remedy: null }, /^No robust plan can be vouched for/],
  [
    {
      reliability: 0.9,
      status: "inaccurate",
      shortfall: { highest: chance(0.9), rows: [], limits: [], suggestedReliability: null },
    },
    /^NOT CONFIRMED/,
  ],
]);

const collision = (count, isMinimal) => ({
  isMinimal,
  limits: names(count).map((name) => upper(name, 1, { kind: "bound" })),
});
says("a remedy", (each) => remedyBlocks(each, { epsilon: null, factor: 1 }), remedy, [
  [
    {},
    /^The largest .* is about 0.5 times the declared; --factor 0.49 was tried and works\. .* by about 30%; --delta 31% was tried/,
  ],
  [
    { failingFactor: 0.6, suggestedFactor: null, suggestedDelta: null },
    "0.5 times the declared to about 0.6 times the declared.",
    without("tried"),
  ],
  [{ collision: collision(12, false) }, "These 12 limits collide under those errors: Limit Must be n1 (bound) <= 1"],
  [{ collision: collision(2, true) }, "without any one of them the others can hold"],
  [
    { collision: collision(13, true), blockingRows: [upper("a", 1, { sharePercent: 60 })] },
    "13 limits take part. These weigh most: In the way Limit Share a upper 60%",
  ],
]);

const rules = { y: { nominal: -3, slopes: { p: 0.5, q: -2, r: 1e-9 } }, z: { nominal: 1, slopes: { p: 0 } } };
const waiting = { rules, objective: 12, waiting: { fixedStatus: "optimal", fixedObjective: 9, worth: 3 } };
says("what waiting is worth", adjustabilityText, waiting, [
  [
    {},
    "Of 2 decisions that can wait, the plan gives 1 a rule. Waiting is worth 3 in the worst case: the best plan that is fixed today reaches 9 instead of 12.",
  ],
  [{ chance: {}, waiting: { fixedStatus: "limit" } }, "worth 3 in the mean: the best plan found that is"],
  [{ objective: 9, rules: { y: { slopes: { p: 0, q: 0, r: 0 } } } }, "gives none a rule. Waiting is worth nothing"],
  [{ waiting: { fixedStatus: "infeasible" } }, "No plan that is fixed today withstands these errors"],
  [{ waiting: { fixedStatus: "infeasible" }, chance: {} }, "fixed today is that reliable"],
  [{ waiting: { worth: null } }, "is not known"],
  [{ waiting: null }, ""],
]);

says("the rules", rulesBlock, { rules }, [
  [{}, /value y -3 -2 per q, \+0.5 per p$/],
  [
    { rules: { y: { nominal: 1e-9, slopes: { r: 1, s: -0.1, t: 3 } } } },
    /y 0 \+3 per t, -2 per q, \+1 per r, and 2 more$/,
  ],
  [{ rules: { y: { slopes: { p: 0, q: -1e-9, r: 1e-18 } } } }, /y -3 -1e-9 per q$/],
  [{ rules: { y: { slopes: { q: -1e9 } } } }, "+0.5 per p"],
]);

const monthly = { rows: ["e1", "e2"], variables: ["make_1", "make_2"], parameters: ["need_1", "need_2"] };
says("what could adjust", (each) => couldAdjustText({ ...each, couldAdjust: each }), equalities, [
  [
    {},
    'The equality e must hold for every value of p, so some variable must move with it. This could adjust: v. Say what each may wait for, as in --adjustable "v: p".',
  ],
  [monthly, /^The equalities e1 and e2 .* with them\. These could adjust.*"make_\{t\}: need_\{<=t\}"/],
  [{ ...monthly, rows: ["e"] }, '"make_1: need_1"'],
  [{ ...monthly, variables: ["v"] }, '"v: need_1"'],
  [{ ...monthly, parameters: ["p"] }, '"make_1: p"'],
  [{ remedy: { largestFactor: 0.5 } }, "A plan may exist if some decisions can wait for p."],
  [{ areEqualities: false, rules: {}, variables: [] }, "can wait longer for p. None is left that could"],
  [{ variables: names(5) }, "n1, n2, n3 and 2 more."],
]);

const confirmed = { reliability: 0.9, chance: { holds: chance(0.92), rows: [], samples: 10, distribution: "uniform" } };
says("a robust plan", (each) => immunizationText(each), immunized, [
  [{ rules, waiting: waiting.waiting }, "y -3 -2 per q", "Next: --table rules"],
  [confirmed, "Robust plan Objective 40 (costs 20%) Chance of holding 92%", without("Today's plan")],
  [{ ...confirmed, uncertainRows: 0 }, without("Chance of holding")],
  [
    { search: { over: "factor", value: 0.12349, maxPrice: 0.2, failingValue: 0.2 } },
    "within 0.1234 times the declared ones",
  ],
]);
