/** What a result carries so that it can be run again, and compared with another. */

import { extended } from "../../../solver/problem/extended.js";
import { digestOf } from "../../model/digest.js";
import type { Formulas } from "../../model/formulas.js";
import type { Model } from "../../model/model.js";
import { NUMBER_FIELDS } from "../../uncertainty/declaration.js";
import { isDocument } from "../../uncertainty/document.js";
import { VERSION } from "./version.js";

export const FINGERPRINT_VERSION = "v1";
export const SCHEMA_VERSION = 1;

export interface Provenance {
  /** The options that were given, less callbacks. With the same model they give this result again. */
  readonly options: Readonly<Record<string, unknown>>;
  /** `v1-MODEL-OPTIONS-ANSWER`: a digest of each, in 16 hexadecimal digits. Warnings and attempts do not count. */
  readonly fingerprint: string;
  /** Of robust-lp. It is no part of the fingerprint. */
  readonly version: string;
}

export function withProvenance<Answer extends object>(
  given: object,
  answer: Answer,
  ofModel: string,
): Answer & Provenance {
  const options = savedOptions(given);
  const fingerprint = [FINGERPRINT_VERSION, ofModel, digestOf(options), digestOf(answer)].join("-");
  return extended(answer, { options, fingerprint, version: VERSION });
}

/** Of what was read, not of the file: its format, layout, comments and title do not count. */
export function modelDigest(model: Model): string {
  const { columnStart, rowIndex, values } = model.matrix;
  return digestOf([
    [model.sense, model.objectiveName, model.objective, model.constant],
    [columnStart, rowIndex, values],
    [model.rowNames, model.rowLower, model.rowUpper],
    [model.columnNames, model.columnLower, model.columnUpper, model.cones, model.integers],
    ...(model.formulas?.inputs.length ? [digestOfFormulas(model.formulas)] : []),
    ...(model.laterObjectives ?? []).map(({ name, sense, columns, values }) => [sense, name, columns, values]),
    ...(model.quadratic ?? []).map(({ row, first, second, values }) => [row, first, second, values]),
    ...(model.logic ? [model.logic] : []),
  ]);
}

function digestOfFormulas({ inputs, program, entries }: Formulas): string {
  return digestOf([
    inputs.map(({ name, error = {} }) => [name, error]),
    [Int32Array.from(program.operations), program.operandStart, program.operands, program.values],
    [entries.rows, entries.columns, entries.steps],
  ]);
}

/** A copy as plain data. The switches that are on by default count only when they are off, as in the command. */
export function savedOptions(given: object): Record<string, unknown> {
  const saved: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given).sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (value === undefined || typeof value === "function") continue;
    if (value === true && ["vertex", "remedy", "presolve", "scaling"].includes(name)) continue;
    const plain =
      name === "uncertainty" && Array.isArray(value)
        ? value.map((item) => (isDocument(item) ? item : savedDeclaration(item)))
        : value;
    saved[name] = JSON.parse(JSON.stringify(plain));
  }
  return saved;
}

function savedDeclaration(record: Record<string, unknown>): object {
  const place = record.row || record.column || record.input === undefined ? ["row", "column"] : ["input"];
  const fields = [...place, ...NUMBER_FIELDS, "shared", "scale"];
  return Object.fromEntries(
    fields.map((field) => [field, field === "deviation" && record[field] === "" ? undefined : record[field]]),
  );
}
