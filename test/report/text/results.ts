/** Results to vary. Maximise x with 2 x ≤ 100, where the 2 may be off by a quarter: x is 50 today, and 40 if it is robust. */

import { analyze, audit, immunize, simulate, solve, sweep } from "../../../src/index.js";
import { declare, smallModel } from "../../support/small-model.js";

export const model = smallModel([1], { cap: [-Infinity, [2], 100] });
const uncertainty = declare("cap,x,25%");
const samples = 200;

export const solved = solve(model, { ranges: true });
export const analysed = analyze(model, { uncertainty });
export const [level] = analysed.levels;
export const simulated = simulate(model, { uncertainty, samples });
export const immunized = immunize(model, { uncertainty, delta: 0 });
export const audited = audit(model, { uncertainty, delta: 0, samples });
export const swept = sweep(model, { uncertainty, delta: 0, values: [0.5, 1], samples });
