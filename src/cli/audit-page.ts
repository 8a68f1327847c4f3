/** `audit --html`: the few solves of the price curve, and the page. */

import { basename } from "node:path";
import type { Model } from "../model/model.js";
import { renderReport } from "../report/index.js";
import type { Audit, AuditOptions } from "../robust/audit.js";
import { sweep } from "../robust/sweep.js";
import { LARGEST_FACTOR } from "../uncertainty/resolve.js";
import { tell } from "./output.js";
import type { Monitor } from "./progress.js";
import { writeOutput } from "./write.js";

/** Multiples of the audit's errors. Each costs a solve. */
const AROUND_THE_PLAN = [0, 0.5, 1, 2, 4];
/** Multiples of the errors that the remedy found to work. */
const UP_TO_THE_REMEDY = [0, 0.25, 0.5, 0.75, 1];

interface Run {
  readonly model: Model;
  readonly options: AuditOptions;
  readonly monitor: Monitor;
  /** The model's path first. */
  readonly inputs: readonly string[];
}

export function saveAuditPage(path: string, audit: Audit, run: Run): void {
  const { inputs } = run;
  const title = inputs[0] === "-" ? undefined : `Robustness audit of ${basename(inputs[0])}`;
  writeOutput(path, renderReport(audit, { title, sweep: priceCurve(audit, run) }), inputs);
  tell(`wrote the report to ${path}`);
}

function priceCurve({ robust }: Audit, { model, options, monitor }: Run) {
  if (!robust) return undefined;
  const { status, remedy, epsilon, factor, radius } = robust;
  const [size, multiples] =
    status === "optimal"
      ? [factor ?? epsilon, AROUND_THE_PLAN]
      : [remedy?.suggestedFactor ?? remedy?.suggestedEpsilon, UP_TO_THE_REMEDY];
  if (!size) return undefined;
  const [over, largest] = factor === undefined ? (["epsilon", 1] as const) : (["factor", LARGEST_FACTOR] as const);
  const values = [...new Set(multiples.map((multiple) => Math.min(multiple * size, largest)))];
  let solves = 0;
  const announce = () =>
    monitor.onTask(`price curve for the report, solve ${++solves} of ${values.length + (options.solution ? 0 : 1)}`);
  const { remedy: _, ...shared } = options;
  if (!options.solution) announce();
  try {
    return sweep(model, { ...shared, radius, over, values, onIteration: monitor.onIteration, onStage: announce });
  } finally {
    monitor.finish();
  }
}
