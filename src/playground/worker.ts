/** Runs one audit off the page's thread. The library is synchronous, so the page cancels by ending the worker. */

import { checkTextSize } from "../formats/limits.js";
import {
  type Audit,
  audit,
  InputError,
  OptionError,
  type Progress,
  parseModel,
  parseUncertainty,
  sweep,
} from "../index.js";
import { renderReport } from "../report/index.js";
import { costText } from "../report/sweep.js";
import { planCsv } from "../report/tables.js";
import { curveOf } from "../robust/curve.js";
import { readTable } from "../workbook/choose.js";
import type { Job, Message, Task } from "./messages.js";

const send = (message: Message) => postMessage(message);
const onStage = (task: Task) => send({ kind: "task", task });
const onIteration = (progress: Progress) => send({ kind: "iteration", progress });

addEventListener("message", async ({ data }: MessageEvent<Job>) => {
  try {
    await run(data);
    send({ kind: "done" });
  } catch (error) {
    const isExpected = error instanceof InputError || error instanceof OptionError;
    send({ kind: "error", text: isExpected ? error.message : `robust-lp failed: ${error}` });
  }
});

async function run({ model: file, table, relax, settings }: Job): Promise<void> {
  const model = parseModel(await bytesOf(file), { file: file.name, relax });
  const uncertainty =
    table &&
    (await readTable(await bytesOf(table), { file: table.name }, (text, file) => parseUncertainty(text, { file })))
      .value;
  const options = { ...settings, uncertainty, onIteration };
  onStage("nominal");
  const result = audit(model, { ...options, onStage });
  const title = `Robustness audit of ${file.name}`;
  const plan = result.robust?.status === "optimal" ? planCsv(result.robust.variables, model.columnNames) : null;
  const answer = { kind: "report", summary: summaryOf(result), plan } as const;
  send({ ...answer, html: renderReport(result, { title }) });
  const curve = result.robust && curveOf(result.robust);
  if (!curve) return;
  onStage("price-curve");
  send({ ...answer, html: renderReport(result, { title, sweep: sweep(model, { ...options, ...curve }) }) });
}

async function bytesOf(file: File): Promise<Uint8Array> {
  checkTextSize(file.size, file.name);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    const reason = "cannot be read, as it is a folder or has changed since it was chosen; choose the file again";
    throw new InputError(reason, { file: file.name });
  }
}

function summaryOf({ verdict, robust }: Audit): string {
  if (robust) {
    const risk = verdict === "fragile" ? "The plan is fragile." : "The objective is uncertain.";
    return `${risk} ${robust.status === "optimal" ? `A robust plan costs ${costText(robust)}.` : "No robust plan was found."}`;
  }
  if (verdict === "unsolved") return "No optimal plan was found.";
  if (verdict === "nothing-uncertain") return "Nothing is uncertain, so no robust plan was sought.";
  return verdict === "fragile" ? "The plan is fragile." : "The plan is not fragile, so no robust plan was sought.";
}
