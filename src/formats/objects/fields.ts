/** Checks the parts of a model given as data, and names the path to a faulty one. */

import { describe, quote, suggest } from "../../model/names.js";
import type { Path } from "../text/json.js";
import { asBound } from "../text/number.js";

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

export class Fields {
  constructor(private readonly error: (reason: string, path: Path) => Error) {}

  fail(path: Path, fault: string): never {
    const steps = path.slice(1).map((key) => `[${typeof key === "string" ? quote(key) : key}]`);
    throw this.error(`${path[0] ?? "the model"}${steps.join("")} ${fault}`, path);
  }

  /** The members of an object, a Map or a list of pairs, less those that are undefined. */
  members(value: unknown, path: Path, known?: readonly string[]): Map<string, unknown> {
    if (typeof value !== "object" || value === null) this.fail(path, `must be an object, not ${describe(value)}`);
    const members = new Map<string, unknown>();
    for (const pair of isIterable(value) ? value : Object.entries(value)) {
      if (!Array.isArray(pair) || pair.length !== 2)
        this.fail(path, "must be an object, or a list of [name, value] pairs");
      const key = this.name(pair[0], path);
      if (members.has(key)) this.fail(path, `has ${quote(key)} twice; keep one`);
      if (known && !known.includes(key)) {
        const remedy = suggest(key, known) || `; the fields are ${known.join(", ")}`;
        const place = path.length > 0 ? ` in ${path[0]}` : "";
        throw this.error(`${quote(key)} is not a field${place}${remedy}`, [...path, key]);
      }
      if (pair[1] !== undefined) members.set(key, pair[1]);
    }
    return members;
  }

  name(value: unknown, path: Path): string {
    if (typeof value === "string" || typeof value === "number") return String(value);
    return this.fail(path, `needs a name, not ${describe(value)}`);
  }

  finite(value: unknown, path: Path): number {
    if (typeof value === "number" && Number.isFinite(value)) return value + 0;
    return this.fail(path, `must be a finite number, not ${describe(value)}`);
  }

  /** `open` is the infinity that stands for no bound on this side. JSON writes it as null. */
  bound(value: unknown, path: Path, open: number): number {
    if (value === null) return open;
    if (typeof value !== "number" || Number.isNaN(value)) this.fail(path, `must be a number, not ${describe(value)}`);
    if (asBound(value) === -open)
      this.fail(path, `is ${value}, which no number can meet; keep its magnitude below 1e20`);
    return asBound(value);
  }
}
