/** `--write-counterpart`. It runs first, so the file is there for another solver even if ours gives up. */

import { writeModel } from "../formats/write-model.js";
import { OptionError } from "../model/errors.js";
import type { Model } from "../model/model.js";
import { quote } from "../model/names.js";
import { writeFileWhole } from "../node/files.js";
import { COUNTERPART_OPTIONS, type CounterpartOptions, counterpart } from "../robust/counterpart.js";
import { tell } from "./output.js";

export function saveCounterpart(
  path: string,
  model: Model,
  options: CounterpartOptions,
  inputs: readonly string[],
  isAudit: boolean,
): void {
  if (!/\.cbf$/i.test(path)) throw new OptionError("writeCounterpart", `must end in .cbf, unlike ${quote(path)}`);
  // An audit takes a radius with any method, for its question of a small correction.
  const own = COUNTERPART_OPTIONS.filter((name) => name !== "radius" || !isAudit || options.method === "lrc");
  const robust = counterpart(model, Object.fromEntries(Object.entries(options).filter(([name]) => own.includes(name))));
  writeFileWhole(path, writeModel(robust, { format: "cbf" }), inputs);
  tell(`wrote the robust counterpart to ${path}`);
}
