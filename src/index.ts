/** `robust-lp`: everything here is supported for good. */

export type { Progress, Status } from "../solver/problem.js";
export { type Analysis, type AnalyzeOptions, analyze, type Level } from "./analysis/analyze.js";
export type { Estimate } from "./analysis/estimates.js";
export type { BadRow, Driver } from "./analysis/reliability.js";
export type { Risk, RowRisk } from "./analysis/risk.js";
export type { Distribution } from "./analysis/sampling.js";
export { type SimulateOptions, type Simulation, simulate } from "./analysis/simulate.js";
export { type ParseOptions, parseModel } from "./formats/parse-model.js";
export { parseSolution } from "./formats/solution/parse-solution.js";
export { parseUncertainty } from "./formats/uncertainty/parse-uncertainty.js";
export { type WriteOptions, writeModel } from "./formats/write-model.js";
export { InputError, OptionError } from "./model/errors.js";
export type { Explanation, Limit, RayStep } from "./model/explain.js";
export type { Model } from "./model/model.js";
export { type Solution, type SolveOptions, solve } from "./model/solve.js";
export { type Audit, type AuditOptions, audit } from "./robust/audit.js";
export type { Correction } from "./robust/correction.js";
export { type CounterpartOptions, counterpart, type Method } from "./robust/counterpart.js";
export { type Immunization, type ImmunizeOptions, immunize } from "./robust/immunize.js";
export type { BlockingRow, Remedy, Stage } from "./robust/remedy.js";
export type { Verification } from "./robust/verify.js";
export type { WorstCase } from "./robust/worst-case.js";
