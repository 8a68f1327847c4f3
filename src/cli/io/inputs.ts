/** `--uncertainty` and `--solution`. */

import type { CounterpartOptions } from "../../counterpart/requirement.js";
import { COUNTERPART_OPTIONS } from "../../counterpart/requirement.js";
import { parseUncertainty } from "../../formats/uncertainty/parse-uncertainty.js";
import { restoreSolution } from "../../jobs/restore-solution.js";
import type { Model } from "../../model/model.js";
import { quote } from "../../model/names.js";
import { inputName, readBytes } from "../../node/files.js";
import type { Declaration } from "../../uncertainty/declaration.js";
import { readTable } from "../../workbook/choose.js";
import { type InputFlags, splitSheet } from "./input-paths.js";
import { tell } from "./output.js";

export async function readInputs(
  model: Model,
  flags: InputFlags,
  options: CounterpartOptions,
): Promise<CounterpartOptions> {
  const read = async <Value>(given: string, reader: (text: string, file: string) => Value): Promise<Value> => {
    const { path, sheet = flags.sheet } = splitSheet(given);
    const table = await readTable(readBytes(path), { file: inputName(path), sheet }, reader);
    if (table.sheet !== undefined)
      tell(`read the sheet ${quote(table.sheet)} of ${inputName(path)}; --sheet chooses another`);
    return table.value;
  };
  const tables: Declaration[][] = [];
  for (const path of flags.uncertainty ?? []) {
    const records = await read(path, (text, file) => parseUncertainty(text, { file }));
    if (records.length === 0) tell(`warning: ${inputName(path)} has no entries, so it declares nothing`);
    tables.push(records);
  }
  const declared = flags.uncertainty && { uncertainty: tables.flat() };
  if (flags.solution === undefined) return { ...declared };
  const written = Object.entries({ ...options, ...declared }).filter(([name]) => COUNTERPART_OPTIONS.includes(name));
  const { variables, warnings } = await read(flags.solution, (text, file) =>
    restoreSolution(text, model, { ...Object.fromEntries(written), file }),
  );
  for (const warning of warnings) tell(warning);
  return { ...declared, solution: variables };
}
