/** `audit --html`: the few solves of the price curve, and the page. */

import { basename } from "node:path";
import type { Model } from "../model/model.js";
import { renderReport } from "../report/index.js";
import type { Audit, AuditOptions } from "../robust/audit.js";
import { curveOf } from "../robust/curve.js";
import { sweep } from "../robust/sweep.js";
import { tell } from "./output.js";
import type { Monitor } from "./progress.js";
import { writeOutput } from "./write.js";

interface Run {
  readonly model: Model;
  readonly options: AuditOptions;
  readonly monitor: Monitor;
  /** The model's path first. */
  readonly inputs: readonly string[];
}

export async function saveAuditPage(path: string, audit: Audit, run: Run): Promise<void> {
  const { inputs } = run;
  const title = inputs[0] === "-" ? undefined : `Robustness audit of ${basename(inputs[0])}`;
  await writeOutput(path, renderReport(audit, { title, sweep: priceCurve(audit, run) }), inputs);
  tell(`wrote the report to ${path}`);
}

function priceCurve({ robust }: Audit, { model, options, monitor }: Run) {
  const curve = robust && curveOf(robust);
  if (!curve) return undefined;
  const { radius } = robust;
  const { over, values } = curve;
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
