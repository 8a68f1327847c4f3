import { explanationBlocks } from "../../../src/report/text/conflict.js";
import { rangeText } from "../../../src/report/text/ranges.js";
import { planText, replanText, solutionText } from "../../../src/report/text/solution.js";
import { model, solved } from "./results.js";
import { lower, names, says, upper, without } from "./support.js";

const bound = { kind: "bound" };
const discrete = { integers: [], semiContinuous: [], sets: [], isIrreducible: true };

says("a conflict", explanationBlocks, {}, [
  [{}, ""],
  [{ conflict: [upper("a", -1)] }, /^No values of the variables can meet this limit: .* row a at most -1 /],
  [{ conflict: [lower("a", 2), upper("a", 1)] }, /^A lower limit lies above/],
  [{ conflict: [lower("a", 2), upper("a", 1, bound)] }, /^These cannot all hold \(1 row limit, 1 bound\)/],
  [
    { conflict: [lower("a", 2), upper("a", 1), { kind: "cone", name: "k" }] },
    "(2 row limits, 1 cone)",
    "k at least the norm",
  ],
  [{ conflict: [lower("a", 0), upper("x", 0, bound), lower("y", 1, bound)] }, without("default")],
  [{ conflict: [upper("a", -1), lower("x", 0, bound)] }, "may be the file format's default"],
  [
    { conflict: [], discreteConflict: { ...discrete, integers: names(6) } },
    "n1, n2, n3, n4 and 2 more whole",
    "Without any one",
  ],
  [
    { conflict: [], discreteConflict: { ...discrete, sets: names(4), isIrreducible: false } },
    "n3, n4 a special ordered set",
    "may play no part",
  ],
]);

const stopped = { status: "limit", objective: null, variables: {} };
const noPlan = { status: "infeasible", certificate: null, conflict: [] };
says("a solve", (each) => solutionText(each, each.model), solved, [
  [{ isVertex: false }, "not a vertex"],
  [{ model }, "Reduced cost Cost The plan stays optimal for a cost of x 50 0 1 0 or more"],
  [{ model: { ...model, integers: [0] } }, "x 50 0 1 (held fixed)"],
  [stopped, /^STOPPED.* iterations\.$/],
  [{ ...stopped, nodes: 4, bound: 60 }, "No plan was found in 4 nodes of search. No plan is better than 60."],
  [{ status: "inaccurate", residuals: { primal: 0.01 } }, /^INACCURATE.* relative errors are primal 0.01,/],
  [{ status: "inaccurate", nodes: 4, bound: 60 }, /^NOT PROVED/, without("Next")],
  [{ ...noPlan, conflict: null }, "no plan meets all the constraints of", "without the discrete decisions"],
  [{ ...noPlan, discreteConflict: discrete }, "rows, bounds and logical constraints"],
  [{ ...noPlan, model: { ...model, logic: {} }, conflict: null }, "rows, bounds and logical constraints"],
  [
    { ...noPlan, model: { ...model, integers: [0], logic: {} }, conflict: null },
    "in whole numbers",
    "without the discrete decisions",
  ],
]);

says("a plan", ({ isVertex, ...values }) => planText(values, isVertex), {}, [
  [{ a: -5, b: -1e-7, c: -1e-5 }, /Value a -5 c -0.00001$/],
  [{ a: -5, b: 1e-7, isVertex: true }, "b 1e-7"],
  [{ a: 1e9, b: 1e-5 }, "b 0.00001"],
  [{ a: -1e-9, b: 1e-16 }, /Value a -1e-9$/],
  [{ a: 0 }, "Every variable is 0."],
  [{ a: 1.5e12 }, "a 1.5e+12"],
]);

says("a range", rangeText, { low: 2, high: 2 }, [
  [{}, "only 2"],
  [{ high: 3 }, "2 to 3"],
]);

const decided = { ...noPlan, options: { decided: { x: 3, y: 4, z: 0 } } };
says("a new plan", replanText, solved, [
  [{}, /^OPTIMAL: with what was decided and observed, the whole objective is 50\./],
  [stopped, /^STOPPED/],
  [
    { ...decided, conflict: [lower("x", 3, bound), upper("y", 4), upper("y", 9, bound), lower("z", 0, bound)] },
    /^INFEASIBLE.* Of these, x was decided\.$/,
  ],
  [{ ...decided, conflict: [lower("x", 3, bound), upper("y", 4, bound)] }, "x and y were decided."],
  [{ ...decided, conflict: [upper("a", -1)] }, without("Of these")],
]);
