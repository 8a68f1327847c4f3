/** Checks the parts of a model given as data, and names the path to a faulty one. */

import { InputError } from "../../model/errors.js";
import { describe, quote, suggest } from "../../model/names.js";
import type { Path } from "../text/json.js";
import { Notes } from "../text/notes.js";
import { asBound } from "../text/number.js";

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

const NOTE =
  /^[_$/#]|^(?:description|background|about|title|label|summary|notes?|comments?|remarks?|source|references?|author|licen[cs]e|url|link|date|version|units?|tags|meta(?:data)?|info|expects|expected)$/i;
/** Under these fields an undefined member means "no", and needs no warning. */
const FLAGS = ["options", "unrestricted", "integers", "ints", "binaries"];

/** Whether a member that the model does not use is meant for people. A misspelt field, such as `intgers`, is not. */
export function isNote(key: string, value: unknown): boolean {
  return NOTE.test(key) && (typeof value !== "number" || /^[_$/#]|version|date/i.test(key));
}

function pathText(path: Path): string {
  const steps = path.slice(1).map((key) => `[${typeof key === "string" ? quote(key) : key}]`);
  return `${path[0] ?? "the model"}${steps.join("")}`;
}

export class Fields {
  readonly notes = new Notes();

  /** `lineOf` gives the line of a path, if the data came from a file. */
  constructor(private readonly lineOf?: (path: Path) => number) {}

  fail(path: Path, fault: string): never {
    throw new InputError(`${pathText(path)} ${fault}`, { line: this.lineOf?.(path) });
  }

  /** The members of an object, a Map or a list of pairs, less those that are undefined. */
  members(value: unknown, path: Path, known?: readonly string[]): Map<string, unknown> {
    if (typeof value !== "object" || value === null) this.fail(path, `must be an object, not ${describe(value)}`);
    const members = new Map<string, unknown>();
    if (isIterable(value)) {
      for (const pair of value) {
        if (!Array.isArray(pair) || pair.length !== 2)
          this.fail(path, "must be an object, or a list of [name, value] pairs");
        const key = this.name(pair[0], path);
        if (members.has(key)) this.fail(path, `has ${quote(key)} twice; keep one`);
        this.addMember(members, key, pair[1], path, known);
      }
    } else {
      for (const key of Object.keys(value))
        this.addMember(members, key, (value as Record<string, unknown>)[key], path, known);
    }
    return members;
  }

  private addMember(
    members: Map<string, unknown>,
    key: string,
    member: unknown,
    path: Path,
    known?: readonly string[],
  ): void {
    if (known && !known.includes(key)) throw this.unknown(key, path, known);
    if (member !== undefined) members.set(key, member);
    else if (path.length > 0 && !FLAGS.includes(String(path[0])))
      this.notes.add("undefined", () => `${pathText([...path, key])} is undefined, so it is left out`);
  }

  /** The error for a member that is none of the `known` fields. */
  private unknown(key: string, path: Path, known: readonly string[]): InputError {
    const remedy = suggest(key, known) || `; the fields are ${known.join(", ")}`;
    const place = path.length > 0 ? ` in ${path[0]}` : "";
    return new InputError(`${quote(key)} is not a field${place}${remedy}`, { line: this.lineOf?.([...path, key]) });
  }

  /** The members, except descriptive ones such as `description` or `units`. Any other must be `known`, if that is given. */
  withoutNotes(value: unknown, path: Path, known?: readonly string[]): Map<string, unknown> {
    const members = this.members(value, path);
    this.dropNotes(members, path, known);
    return members;
  }

  dropNotes(members: Map<string, unknown>, path: Path, known?: readonly string[]): void {
    for (const key of members.keys()) {
      if (known?.includes(key)) continue;
      if (isNote(key, members.get(key))) members.delete(key);
      else if (known) throw this.unknown(key, path, known);
    }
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
