/** `--write-counterpart`. It runs before any solve, so the file is there for another solver even if ours gives up. */

import { writeModel } from "../formats/write-model.js";
import { OptionError } from "../model/errors.js";
import type { Model } from "../model/model.js";
import { quote } from "../model/names.js";
import { writeFileWhole } from "../node/files.js";
import { counterpartFor } from "../robust/counterpart.js";
import { checkedRequirement, type ImmunizeOptions } from "../robust/immunize.js";
import { tell } from "./output.js";

export function saveCounterpart(path: string, model: Model, options: ImmunizeOptions, inputs: readonly string[]): void {
  if (!/\.cbf$/i.test(path)) throw new OptionError("writeCounterpart", `must end in .cbf, unlike ${quote(path)}`);
  const robust = counterpartFor(model, checkedRequirement(model, options));
  writeFileWhole(path, writeModel(robust, { format: "cbf" }), inputs);
  tell(`wrote the robust counterpart to ${path}`);
}
