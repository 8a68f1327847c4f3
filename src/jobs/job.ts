/** What all the jobs share: an honest status when they are cut short, and a fingerprint. */

import { type Driving, drain } from "../../solver/work/drivers.js";
import type { Work } from "../../solver/work/work.js";
import type { Model, ModelSource } from "../model/model.js";
import { validatedModel } from "../model/validate.js";
import { modelDigest, type Provenance, withProvenance } from "./provenance/fingerprint.js";

const CUT_SHORT = "the work was stopped before its end, so this is only what was known by then";

/** The work's answer with its provenance. If any part of the work was stopped, the status is `limit`. */
export function* job<Answer extends { readonly status: string; readonly warnings: readonly string[] }>(
  source: ModelSource,
  options: object,
  workOn: (model: Model) => Work<Answer>,
): Work<Answer & Provenance> {
  // Before the work, so that a call that is stopped has little left to do.
  const model = validatedModel(source);
  const ofModel = modelDigest(model);
  yield;
  const work = workOn(model);
  let isCutShort = false;
  let next = work.next(false);
  while (!next.done) {
    const stops = yield next.value;
    isCutShort ||= stops && next.value?.isCheckpoint === true;
    next = work.next(stops);
  }
  yield;
  const answer = next.value;
  const honest = isCutShort ? { ...answer, status: "limit", warnings: [...answer.warnings, CUT_SHORT] } : answer;
  return withProvenance(options, honest, ofModel);
}

/** Runs a job to its end. The options are read before they are checked, so they may be anything. */
export function runJob<Result>(work: Work<Result>, options: Driving | undefined): Result {
  const { totalTimeLimit, workLimit, onIteration, onSearch, onStage } = options ?? {};
  return drain(work, { totalTimeLimit, workLimit, onIteration, onSearch, onStage });
}
