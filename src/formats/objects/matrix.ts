/** A model given as a matrix and vectors, under the field names of `Model`. */

import { ModelAssembler } from "../../model/assembler.js";
import type { Model } from "../../model/model.js";
import { describe } from "../../model/names.js";
import { validateModel } from "../../model/validate.js";
import type { Path } from "../text/json.js";
import type { Fields } from "./fields.js";
import type { MatrixModel } from "./types.js";

const FIELDS =
  "name sense objective objectiveName constant matrix rowNames rowLower rowUpper columnNames columnLower columnUpper integers".split(
    " ",
  );

export function fromMatrix(data: MatrixModel, fields: Fields): Model {
  fields.withoutNotes(data, [], FIELDS);
  const list = (value: unknown, path: Path, length?: number): unknown[] => {
    if (!Array.isArray(value) && !ArrayBuffer.isView(value))
      fields.fail(path, `must be a list, not ${describe(value)}`);
    const items = Array.from(value as ArrayLike<unknown>);
    if (length !== undefined && items.length !== length)
      fields.fail(path, `must have ${length} entries, not ${items.length}`);
    return items;
  };
  const builder = new ModelAssembler();
  const costs = list(data.objective, ["objective"]);
  if (!data.rowLower && !data.rowUpper) fields.fail([], "needs rowLower, rowUpper or both");
  const rows = list(data.rowLower ?? data.rowUpper, [data.rowLower ? "rowLower" : "rowUpper"]).length;
  const namesAndBounds = (kind: "row" | "column", count: number, prefix: string, defaultLower: number) => {
    const [names, lower, upper] = (["Names", "Lower", "Upper"] as const).map(
      (part) => data[`${kind}${part}`] && list(data[`${kind}${part}`], [kind + part], count),
    );
    return (k: number): [name: string, lower: number, upper: number] => [
      names ? fields.name(names[k], [`${kind}Names`, k]) : prefix + k,
      lower ? fields.bound(lower[k], [`${kind}Lower`, k], -Infinity) : defaultLower,
      upper ? fields.bound(upper[k], [`${kind}Upper`, k], Infinity) : Infinity,
    ];
  };
  const [row, column] = [namesAndBounds("row", rows, "r", -Infinity), namesAndBounds("column", costs.length, "x", 0)];
  for (let i = 0; i < rows; i++) builder.addRow(...row(i));
  for (const [j, cost] of costs.entries()) {
    const [name, lower, upper] = column(j);
    builder.addColumn(name, fields.finite(cost, ["objective", j]), lower, upper);
  }

  const index = (value: unknown, path: Path, from: number, to: number): number =>
    typeof value === "number" && Number.isInteger(value) && value >= from && value <= to
      ? value
      : fields.fail(path, `must be a whole number from ${from} to ${to}, not ${describe(value)}`);
  const add = (i: number, j: number, value: unknown) => {
    if (value !== 0) builder.addEntry(i, j, fields.finite(value, ["matrix", i, j]));
  };
  const { matrix } = data;
  if (typeof matrix !== "object" || matrix === null)
    fields.fail(["matrix"], `must be a matrix, not ${describe(matrix)}`);
  else if ("get" in matrix) {
    if (matrix.rows !== rows || matrix.columns !== costs.length) {
      fields.fail(["matrix"], `must be ${rows} by ${costs.length}, not ${matrix.rows} by ${matrix.columns}`);
    }
    for (let i = 0; i < rows; i++) for (let j = 0; j < costs.length; j++) add(i, j, matrix.get(i, j));
  } else if ("columnStart" in matrix) {
    const values = list(matrix.values, ["matrix", "values"]);
    const rowIndex = list(matrix.rowIndex, ["matrix", "rowIndex"], values.length);
    const starts = list(matrix.columnStart, ["matrix", "columnStart"], costs.length + 1);
    let p = 0;
    for (const [j, start] of starts.entries()) {
      const [least, most] = [j === costs.length ? values.length : p, j === 0 ? 0 : values.length];
      const end = index(start, ["matrix", "columnStart", j], least, most);
      for (; p < end; p++) add(index(rowIndex[p], ["matrix", "rowIndex", p], 0, rows - 1), j - 1, values[p]);
    }
  } else {
    for (const [i, entries] of list(matrix, ["matrix"], rows).entries()) {
      for (const [j, value] of list(entries, ["matrix", i], costs.length).entries()) add(i, j, value);
    }
  }

  for (const [k, j] of list(data.integers ?? [], ["integers"]).entries()) {
    builder.integers.add(index(j, ["integers", k], 0, costs.length - 1));
  }
  builder.name = fields.name(data.name ?? "", ["name"]);
  builder.objectiveName = fields.name(data.objectiveName ?? builder.objectiveName, ["objectiveName"]);
  builder.sense = data.sense ?? "minimize";
  builder.constant = data.constant ?? 0;
  const model = builder.build();
  validateModel(model);
  return model;
}
