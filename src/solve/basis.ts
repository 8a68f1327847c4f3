/** A vertex's basis under the user's names, so that it still serves once the model has been edited. */

import { OptionError } from "../model/errors.js";
import type { Model } from "../model/model.js";

/** A variable that is not listed is at its lower bound, and a row that is not listed is basic. */
export interface Basis {
  readonly basicVariables: readonly string[];
  readonly variablesAtUpper: readonly string[];
  readonly rowsAtLower: readonly string[];
  readonly rowsAtUpper: readonly string[];
}

const LISTS = ["basicVariables", "variablesAtUpper", "rowsAtLower", "rowsAtUpper"] as const;

export function namedBasis({ columnNames, rowNames }: Model, basis: Int8Array): Basis {
  const variables = (status: number) => columnNames.filter((_, j) => basis[j] === status);
  const rows = (status: number) => rowNames.filter((_, i) => basis[columnNames.length + i] === status);
  return { basicVariables: variables(0), variablesAtUpper: variables(1), rowsAtLower: rows(-1), rowsAtUpper: rows(1) };
}

export function checkBasis(basis: Basis | undefined): void {
  if (basis === undefined) return;
  const isList = (names: unknown) => Array.isArray(names) && names.every((name) => typeof name === "string");
  if (LISTS.every((list) => isList(basis?.[list]))) return;
  throw new OptionError("basis", `must be the basis of an earlier result, with the lists of names ${LISTS.join(", ")}`);
}

/** Names that the model lacks are passed over. The simplex method mends a basis that is left too large or too small. */
export function basisFor({ columnNames, rowNames }: Model, basis: Basis): Int8Array {
  const [basic, atUpper, rowsAtLower, rowsAtUpper] = LISTS.map((list) => new Set(basis[list]));
  return Int8Array.from([
    ...columnNames.map((name) => (basic.has(name) ? 0 : atUpper.has(name) ? 1 : -1)),
    ...rowNames.map((name) => (rowsAtLower.has(name) ? -1 : rowsAtUpper.has(name) ? 1 : 0)),
  ]);
}
