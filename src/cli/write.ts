/** Files that a command writes. */

import { gzipSync } from "node:zlib";
import type { ModelFormat } from "../formats/file-format.js";
import type { Model } from "../model/model.js";
import { writeFileWhole } from "../node/files.js";
import { tell } from "./output.js";

/** Whole or not at all, never over one of `inputs`, and gzipped if the name says so. */
export function writeOutput(path: string, text: string, inputs: readonly string[]): void {
  writeFileWhole(path, /\.gz$/i.test(path) ? gzipSync(text) : text, inputs);
}

export function tellIfNegated(model: Model, format: ModelFormat): void {
  if (format !== "mps" || model.sense !== "maximize") return;
  tell(
    "note: the model maximizes, so its costs are negated in MPS. Your solver will find the same plan, and report " +
      "the objective with the opposite sign. LP (.lp) keeps the sense.",
  );
}
