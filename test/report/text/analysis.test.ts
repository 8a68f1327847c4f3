import {
  analysisText,
  breakEvenText,
  nominalBreachText,
  subjectText,
  undecidedText,
  verdictText,
} from "../../../src/report/text/analysis.js";
import { badRowsBlocks, causeText, driversText, reachText } from "../../../src/report/text/constraints.js";
import { simulationText } from "../../../src/report/text/simulation.js";
import { analysed, level, simulated } from "./results.js";
import { chance, says, without } from "./support.js";

const [row] = level.rows;
const mild = { badCount: 0, rows: [], threshold: 0.3 };

says("the plan's name", subjectText, analysed, [
  [{ status: "limit", nodes: 3, gap: 0.02 }, "the best plan found (objective 50, gap 2%)"],
  [{ status: "limit", nodes: 3, gap: null }, "(objective 50, not proved optimal)"],
]);

says("a breach", nominalBreachText, { nominalBreach: { kind: "row", name: "a", value: 7, allowed: 5 } }, [
  [{}, "Row a is 7, and the nearest value allowed is 5.", "rounds its values"],
  [{ nominalBreach: { kind: "bound" } }, "Variable a is 7", without("rounds")],
]);

says("a stopped analysis", (each) => undecidedText(analysed, each), level, [
  [{ worstRow: null }, /^UNDECIDED.* is fragile. Allow it more time or work.$/],
  [{}, "at worst cap can reach 125", "How often a constraint is broken"],
  [{ badCount: 0, threshold: 0 }, "How often a constraint is broken"],
  [mild, "No single limit is likely to be missed by much"],
]);

says(
  "the verdict",
  ({ analysis, level, evidence }) => verdictText(analysis, level, evidence),
  { analysis: analysed, level },
  [
    [{ level: { worstRow: null } }, /^NOT FRAGILE.* meets every limit/],
    [{ level: { worstRow: null }, analysis: { uncertainRows: 0 } }, /^NO LIMIT AT RISK/],
    [{ level: { worstRow: undefined, rows: [] } }, /^FRAGILE.* a limit can be missed by 25%/],
    [
      { level: mild, evidence: { isFragile: true, risk: { anyBad: chance(0.2) } } },
      /^FRAGILE.* by more than 30% in 20% of random trials, though no single/,
    ],
    [{ level: mild }, /^NOT FRAGILE/, "No limit can be missed by more than 30%"],
    [{ level: { ...mild, threshold: 0.25 } }, "No limit can be missed by more than 25%"],
    [{ level: { ...mild, threshold: 0.24 } }, "No single limit is likely to be missed by more than 24%"],
    [
      { level: { ...mild, threshold: 0.24 }, evidence: { risk: { anyBad: chance(0.02) } } },
      "Some limit is missed by more than 24% in 2% of",
    ],
    [
      { level: mild, analysis: { sampledFrom: ["sd"] } },
      /^NO SINGLE LIMIT FRAGILE.* no one limit by more than 30% in much over 5%/,
    ],
    [{ level: mild, analysis: { sampledFrom: ["sd"] }, evidence: { risk: { anyBad: chance(0) } } }, /^NOT FRAGILE/],
  ],
);

says("the break-even", breakEvenText, { epsilon: null, factor: 1 }, [
  [{ breakEvenFactor: null }, ""],
  [{ breakEvenFactor: 0.04 }, "would have to be 25 times smaller"],
  [{ breakEvenFactor: 0.4 }, "at 40% of these errors"],
  [{ breakEvenFactor: 2.5 }, "at 2.5 times these errors"],
  [{ epsilon: 0.1, factor: undefined, breakEvenFactor: 2.5 }, "at errors of 25%"],
  [{ epsilon: 0.1, factor: undefined, breakEvenFactor: 11 }, ""],
]);

const at = (epsilon, badCount) => ({ ...level, epsilon, factor: undefined, badCount });
says("an analysis", analysisText, analysed, [
  [{}, /Data error .* declared /, "`immunize` with the same uncertainty"],
  [{ status: "infeasible", objective: null, certificate: {} }, /^INFEASIBLE/],
  [{ status: "limit" }, /^FRAGILE/],
  [{ levels: [] }, /^UNDECIDED/],
  [{ uncertaintySource: "both" }, "Detected error"],
  [{ uncertainRows: 0, levels: [{ ...level, badCount: 0, worstRow: null }] }, without("Worst row")],
  [
    { levels: [at(0.3, 1), at(0.1, 0), at(0.2, 1)] },
    /^FRAGILE: under errors of 20%.* 10% .* 20% .* 30% .*--epsilon 20%/,
  ],
  [{ levels: [at(0.2, 0), at(0.1, 0)] }, /^NOT FRAGILE: under errors of 20%/, without("Next")],
]);

says("how far a row can go", reachText, row, [
  [{ isEquality: true }, "against a required value of 100"],
  [{ bound: -100, worstBound: -100, worstActivity: -75 }, /can reach -75 against a limit of -100 \(25% over\)$/],
  [{ bound: -100, worstBound: -100, worstActivity: -99.99812345 }, "can reach -99.99812 against"],
  [{ size: 1, worstActivity: 100.00123456 }, "can reach 100.0012 against a limit of 100 (0.00123 over)"],
  [{ size: 500, worstCasePercent: 5 }, "(25 over, or 5% of the 500 at stake)"],
  [{ side: "lower", bound: 5, worstBound: 5, worstActivity: 1e-12 }, "can fall to 0 against a minimum of 5"],
  [{ activity: 100, worstActivity: 100, worstBound: 75 }, "cap is 100 against a limit that can fall from 100 to 75"],
  [{ activity: 125 }, "cap is 125"],
  [{ activity: undefined }, "cap can reach 125"],
]);

const driver = (column, share) => ({ kind: "parameter", column, share });
says("a row's cause", (each) => causeText(each, {}), row, [
  [{ drivers: [driver("rain", 0.5)] }, "The parameter rain explains 50%"],
  [{ drivers: [driver("rain", 0.49)] }, ""],
  [{ drivers: [driver("cap", 1)] }, ""],
]);

says(
  "a row's drivers",
  ({ shares }) =>
    driversText(
      shares.map((share, k) => driver("abc"[k], share)),
      2,
    ),
  {},
  [
    [{ shares: [0.6, 0.3, 0.1] }, /^a 60%, b 30%$/],
    [{ shares: [0.004, 0.004] }, /^a 0%$/],
  ],
);

says("the rows at risk", (each) => badRowsBlocks([row, each], each), row, [
  [{ kind: "bound", bound: -100 }, "cap (bound) <= -100", without("percentage")],
  [{ bound: 0, size: 8, scale: "relative" }, "2 (25%)", "the amount that the row weighs up"],
  [{ bound: 0, size: undefined, scale: "paper" }, "0.25 (25%)", "A limit below 1 counts as 1"],
]);

const value = { standardDeviation: 2, worstSeen: 45, worstCase: 40 };
const withBounds = (...bounds) => bounds.map((bound) => ({ ...simulated.rows[0], bound }));
says("a simulation", simulationText, simulated, [
  [{ status: "limit", anyBad: null }, "STOPPED: the samples were not all drawn."],
  [{ status: "limit", anyBad: null, objective: null }, "STOPPED: the solve was ended"],
  [{ status: "limit" }, /^In /],
  [{ status: "unbounded", objective: null }, /^UNBOUNDED/],
  [{ uncertainCoefficients: 0 }, /^NOTHING UNCERTAIN/],
  [
    { uncertainRows: 0, uncertainObjective: value },
    /^NO LIMIT AT RISK.* deviation of 2; the worst seen is 45, and the worst possible 40\./,
  ],
  [{ uncertainObjective: value, sampledFrom: ["range", "sd"] }, "the worst seen is 45."],
  [{ rows: [] }, "No errors of this size can make it overrun"],
  [{ rows: [{ ...simulated.rows[0], meanViolationPercent: null }] }, /\) - \d/],
  [{ scale: "paper", rows: withBounds(100, -0.5) }, "A limit below 1 counts as 1"],
  [{ scale: "paper", rows: withBounds(1, -100) }, without("counts as 1")],
  [{ scale: "relative", rows: withBounds(0.5) }, without("counts as 1")],
]);
