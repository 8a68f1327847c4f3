import { answerText, plansTable } from "../../../src/report/text/answer.js";
import { auditText, correctionText, indexText, otherScaleText } from "../../../src/report/text/audit.js";
import { audited, level } from "./results.js";
import { chance, names, says, upper, without } from "./support.js";

const broken = (share) => ({ anyViolated: chance(share) });
const passed = { verdict: "not-fragile", robust: null, changes: [], simulation: { nominal: broken(0), robust: null } };
const target = { reliability: 0.9 };
const breach = { nominalBreach: { kind: "row", name: "a", value: 7, allowed: 5 } };
const afterwards = (share, ...worst) => ({
  robust: { ...broken(share), rows: worst.map((worstSeenPercent) => ({ worstSeenPercent })) },
});
const objectiveAt = (asWritten, share = 0) => ({
  nominal: { ...broken(share), uncertainObjective: { asWritten, worstSeen: 41 } },
  robust: null,
});

says("the first line", answerText, audited, [
  [passed, /^NOT FRAGILE: the plan breaks a constraint in 0% of 200 samples\.$/],
  [{ ...passed, simulation: { nominal: broken(0.05) } }, /^NOT FRAGILE.* in 5% of samples/],
  [{ ...passed, simulation: { nominal: broken(0.06) } }, /^AT RISK/],
  [{ ...passed, analysis: breach }, /^AT RISK: the plan breaks an uncertain constraint/],
  [{ ...passed, analysis: { sampledFrom: ["set"] } }, "200 samples in the set"],
  [
    { ...passed, analysis: { uncertaintySource: "detected", levels: [{ epsilon: 0.01 }] } },
    "; they vary 1 number by 1%.",
  ],
  [
    { ...passed, analysis: { uncertaintySource: "detected" }, simulation: { nominal: broken(0.01) } },
    without("they vary"),
  ],
  [{ ...passed, analysis: { uncertaintySource: "detected", ...breach } }, without("they vary")],
  [
    { ...passed, analysis: { uncertainRows: 0 }, simulation: objectiveAt(50) },
    /^NO LIMIT AT RISK.* it was 41 at worst, against 50\./,
  ],
  [{ ...passed, analysis: { uncertainRows: 0 }, simulation: objectiveAt(50, 0.5) }, /^AT RISK/],
  [{ ...passed, options: { adjustable: "x" }, simulation: objectiveAt(45) }, /if it adjusts, .*; that costs 5\.$/],
  [{ ...passed, robust: {}, simulation: objectiveAt(45) }, "; that costs 10%."],
  [{ ...passed, analysis: { status: "supplied" }, simulation: objectiveAt(45) }, without("costs")],
  [{ verdict: "not-fragile", simulation: { nominal: broken(0) } }, without("robust plan")],
  [{ verdict: "not-fragile", robust: target }, /^NOT FRAGILE.*; it has 90% reliability\.$/],
  [{ verdict: "not-fragile", robust: { ...target, perConstraint: true } }, /^AT RISK.*; it has 90% per constraint\.$/],
  [
    { verdict: "not-fragile", robust: { ...target, replay: { isContradicted: true } } },
    /^AT RISK.*costs 20%, but the latest data refute that/,
  ],
  [{ robust: { ...target, delta: 0.05 } }, "; 90% reliability within 5% costs 20%."],
  [
    { robust: { ...target, status: "infeasible", verification: null, shortfall: { highest: chance(0.8) } } },
    "; the best found holds in 80%.",
  ],
  [{ robust: { ...target, status: "limit", verification: null } }, without(";")],
  [{ changes: [] }, without("robust")],
  [{ simulation: afterwards(0.1, 9) }, "; a robust plan costs 20%."],
  [{ simulation: afterwards(0.11, 0) }, "; the robust one in 11%."],
  [{ robust: { delta: 0.05 }, simulation: afterwards(0.3, 1, 5.00001) }, "; a 5% cap costs 20%."],
  [{ robust: { delta: 0.05 }, simulation: afterwards(0.3, 1, 5.1) }, "; the robust one in 30%."],
]);

const badIn = (...shares) => ({
  rows: shares.map((share) => ({ bad: chance(share), worstSeenPercent: 3, bound: -0.5 })),
});
says("the table of plans", plansTable, audited, [
  [{ robust: { price: null } }, "Objective 50 40 Chance"],
  [{ analysis: { uncertainRows: 0 } }, "Chance of holding"],
  [{ ...passed, analysis: { uncertainRows: 0 }, simulation: { nominal: { rows: [] } } }, without("Chance")],
  [{ ...passed, simulation: objectiveAt(45) }, "Objective 50 (45 adjusted) Worst objective seen 41"],
  [{ analysis: { status: "limit", nodes: 1, gap: 0.02 } }, "Today's is the best plan found (objective 50, gap 2%)."],
  [
    { robust: { perConstraint: true }, simulation: { nominal: badIn(0.1, 0.3, 0.2) } },
    "Of its weakest constraint 70% (69% to 71%)",
  ],
  [{ scale: "paper", simulation: { nominal: badIn(0.1) } }, "Worst violation seen 6%"],
  [
    { simulation: { threshold: 0.05, nominal: { ...broken(0.4), anyBad: chance(0.3) } } },
    /holding 60% .* Of holding within 5% 70% /,
  ],
  [
    { ...passed, simulation: { threshold: 0.05, nominal: { ...broken(0.4), anyBad: chance(0.4) } } },
    without("Of holding within"),
  ],
]);

const fragileIn = (count, scale) => ({
  scale,
  badCount: count,
  indexPercent: 2,
  rows: names(count).map((name) => upper(name, 1)),
});
says("the other scale", otherScaleText, { verdict: "fragile", analysis: { levels: [fragileIn(1, "paper")] } }, [
  [{ otherScale: fragileIn(0) }, "no limit is fragile: the largest plausible miss is 2%."],
  [{ otherScale: fragileIn(0), verdict: "not-fragile" }, "n1 would pass."],
  [{ otherScale: fragileIn(1) }, ""],
  [{ otherScale: fragileIn(6) }, "n2, n3, n4 and 2 more would be fragile too."],
  [{ otherScale: fragileIn(0), analysis: { levels: [fragileIn(0, "paper")] } }, ""],
  [{ otherScale: fragileIn(0), analysis: { levels: [fragileIn(1, "relative")] } }, "and would miss this"],
]);

const safe = { ...level, worstRow: null, badCount: 0, rows: [] };
says("the index", indexText, audited, [
  [{ analysis: { sampledFrom: ["sd"] } }, /^Taken as uncertain/],
  [{ ...passed, analysis: { levels: [safe] } }, "Today's plan meets every constraint", without("verdict")],
  [{ ...passed, analysis: { levels: [safe], uncertainRows: 0 } }, without("meets every")],
  [{ verdict: "not-fragile" }, 'The verdict in --json is "not-fragile"'],
  [{ otherScale: { badCount: 0 }, analysis: { levels: [{ ...level, scale: "relative" }] } }, without("but only since")],
]);

const untested = {
  verdict: "nothing-uncertain",
  sensitivity: { levers: [], hasObjective: true, hasInexactNumbers: true },
};
const lever = { kind: "cost", name: "x", value: 3, effect: -0.5, low: 1, high: 4 };
says("an audit", (audit) => auditText(audit), audited, [
  [{}, without("Worst case of"), without("A robust plan costs 20% (10)")],
  [{ analysis: { status: "unbounded", objective: null } }, /^UNBOUNDED/],
  [{ analysis: { status: "limit" } }, /^FRAGILE/],
  [{ verdict: "unsolved" }, /^UNDECIDED/],
  [untested, "no single limit or cost moves the optimal plan", "--errors 5%"],
  [
    { ...untested, sensitivity: { levers: [], hasObjective: false } },
    "the model has no objective",
    "solve MODEL --ranges",
  ],
  [{ ...untested, sensitivity: null }, "NOT TESTED: the optimal plan (objective 50) was found."],
  [
    { ...untested, sensitivity: { levers: [lever], hasRanges: false } },
    "1% on that number is -0.5 on the objective",
    without("1 to 4"),
  ],
  [{ ...untested, analysis: { levels: [{ ...level, errors: {} }] } }, "solve MODEL --ranges"],
  [{ robust: null, changes: [] }, "No robust plan was sought.", "Next: --reliability 95%"],
  [
    { robust: { status: "limit", verification: null } },
    "No robust plan can be vouched for",
    without("Next"),
    without("Guaranteed"),
  ],
  [{ simulation: null }, /^FRAGILE: under .* Plausibly off by .* A robust plan costs 20% \(10\)/],
  [{ ...passed, simulation: null, analysis: { levels: [safe] } }, /^NOT FRAGILE/, without("Plausibly off by")],
  [
    {
      simulation: null,
      otherScale: { badCount: 0, indexPercent: 2, rows: [] },
      analysis: { levels: [{ ...level, scale: "paper" }] },
    },
    /^FRAGILE: by the paper's measure only/,
    without("By the paper's index"),
  ],
  [
    { robust: { rules: { y: { nominal: 1, slopes: { p: 2 } } }, waiting: { fixedStatus: "infeasible" } } },
    "it is waiting that makes one possible",
    "y 1 +2 per p",
  ],
  [{ simulation: { atRisk: undefined } }, "Plausibly off by"],
  [{ changes: [] }, "The plan needs no change", without("reshaped")],
  [{ robust: { priceRange: { low: 5, high: 10 } } }, "may be 10% to 20%"],
  [passed, /Try larger errors with --factor, if the data may have them\.$/],
  [{ ...passed, analysis: { uncertaintySource: "detected" } }, /audit MODEL --errors 5%$/],
  [{ robust: { ...target, rules: {} } }, "Next: --table rules"],
]);

const correction = { isEnough: true, radius: 0.01, objective: 48, pricePercent: 4 };
says("a correction", (each) => correctionText(each.correction, each), { correction }, [
  [{}, "moves of up to 1% in each variable give a robust plan for 4%."],
  [{ method: "lrc" }, /^A small correction is enough\.$/],
  [{ correction: { pricePercent: null } }, "a robust plan of objective 48."],
  [{ uncertainObjective: {} }, "a robust plan of objective 48 at worst."],
]);
