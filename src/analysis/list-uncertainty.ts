/** What is uncertain in a model, as a table to edit and feed back. */

import type { Model } from "../model/model.js";
import { validateModel } from "../model/validate.js";
import { boundOfRow, columnNameOf, rowNameOf } from "../uncertainty/data.js";
import {
  asPercent,
  BOUND_NAMES,
  type Declared,
  fieldsOf,
  type UncertaintyOptions,
} from "../uncertainty/declaration.js";
import { uncertaintyOf } from "../uncertainty/resolve.js";
import { checkEpsilon, DEFAULT_EPSILON } from "./nominal.js";

/** One record for each uncertain number, without `factor`. Declaring these gives the same half-widths, to the bit. */
export function listUncertainty(
  model: Model,
  options: UncertaintyOptions & { readonly epsilon?: number } = {},
): Declared[] {
  const { epsilon = DEFAULT_EPSILON } = options;
  checkEpsilon(epsilon);
  validateModel(model);
  return uncertaintyOf(model, options).rows.flatMap(({ row, deviations }) =>
    deviations.map(({ column, rule }) => ({
      ...placeOf(model, row, column),
      ...(rule ? fieldsOf(rule) : { deviation: asPercent(epsilon) }),
    })),
  );
}

function placeOf(model: Model, row: number, column: number): Pick<Declared, "row" | "column"> {
  const bound = boundOfRow(model, row);
  if (bound) return { row: BOUND_NAMES[bound.side], column: model.columnNames[bound.column] };
  return { row: rowNameOf(model, row), column: columnNameOf(model, column) };
}
