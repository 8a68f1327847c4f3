/** A model given by name, in the shape of javascript-lp-solver (`optimize`, `opType`) or YALPS (`objective`, `direction`). */

import { ModelAssembler } from "../../model/assembler.js";
import type { Model } from "../../model/model.js";
import { describe, quote, suggest } from "../../model/names.js";
import type { Path } from "../text/json.js";
import { senseOf } from "../text/sense.js";
import { type Fields, isIterable, isNote } from "./fields.js";

const MODEL_FIELDS = "name objective optimize direction opType constant constraints variables bounds".split(" ");
const VARIABLE_SETS = ["unrestricted", "integers", "ints", "binaries"];
/** Settings of javascript-lp-solver, which do not change the model, each with the option that does the same here. */
const SETTINGS = { timeout: "timeLimit (--time-limit), in seconds", tolerance: "gap (--gap)" };
const IGNORED = ["options", "external", ...Object.keys(SETTINGS)];
const FIELDS = [...MODEL_FIELDS, ...VARIABLE_SETS, ...IGNORED];
const BOUND_FIELDS = ["min", "max", "equal"];

export function fromNamed(data: unknown, fields: Fields): Model {
  return new NamedReader(data, fields).read();
}

class NamedReader {
  private readonly builder = new ModelAssembler();
  private readonly rows = new Map<string, number>();
  private readonly columns = new Map<string, number>();
  private readonly data: Map<string, unknown>;

  constructor(
    data: unknown,
    private readonly fields: Fields,
  ) {
    this.data = fields.withoutNotes(data, [], FIELDS);
  }

  read(): Model {
    const { builder, data, fields } = this;
    builder.name = fields.name(data.get("name") ?? "", ["name"]);
    builder.constant = fields.finite(data.get("constant") ?? 0, ["constant"]);
    for (const [name, bounds] of fields.members(data.get("constraints"), ["constraints"])) {
      this.rows.set(name, builder.addRow(name, ...this.bounds(bounds, ["constraints", name], -Infinity)));
    }
    this.noteSettings();
    this.readVariables();
    this.readSense();
    this.readDomains();
    const model = builder.build();
    const used = new Uint8Array(model.rowNames.length);
    for (const i of model.matrix.rowIndex) used[i] = 1;
    for (const [name, i] of this.rows) {
      if (used[i] || !this.columns.has(name)) continue;
      fields.notes.add(
        "empty",
        `constraint ${quote(name)} has no terms; to limit the variable of that name, use bounds`,
      );
    }
    return { ...model, warnings: fields.notes.list() };
  }

  private noteSettings(): void {
    const { data, fields } = this;
    if (!IGNORED.some((key) => data.has(key))) return;
    const options = fields.members(data.get("options") ?? {}, ["options"]);
    for (const [key, option] of Object.entries(SETTINGS)) {
      const value = data.get(key) ?? options.get(key);
      if (value)
        fields.notes.add(key, `the model's ${key} of ${describe(value)} has no effect; use the option ${option}`);
    }
  }

  private readVariables(): void {
    const { builder, data, fields, rows } = this;
    const key = this.spelling("objective", "optimize");
    const given = data.get(key);
    if (typeof given === "object" && given !== null)
      fields.fail([key], "must be one name; several objectives are not supported");
    const objective = given === undefined ? undefined : fields.name(given, [key]);
    const unused = new Set<string>();
    let hasCosts = false;
    // This is the one long loop, and `forEach` spares it a pair for each term.
    fields.members(data.get("variables"), ["variables"]).forEach((terms, name) => {
      const j = builder.addColumn(name);
      this.columns.set(name, j);
      fields.members(terms, ["variables", name]).forEach((value, row) => {
        const i = rows.get(row);
        if (i !== undefined) builder.addEntry(i, j, fields.finite(value, ["variables", name, row]));
        if (row === objective) {
          builder.objective[j] = fields.finite(value, ["variables", name, row]);
          hasCosts = true;
        } else if (i === undefined && !unused.has(row) && !isNote(row, value)) {
          unused.add(row);
          const fault = `${quote(row)} in variable ${quote(name)} is no constraint and is ignored`;
          fields.notes.add("unused", () => fault + suggest(row, [...rows.keys(), objective ?? ""]));
        }
      });
    });
    if (objective === undefined) return;
    builder.objectiveName = objective;
    if (hasCosts || this.columns.size === 0) return;
    // javascript-lp-solver lets the objective be a variable.
    const j = this.columns.get(objective);
    if (j === undefined)
      fields.fail([key], `is ${quote(objective)}, which no variable has${suggest(objective, unused)}`);
    else builder.objective[j] = 1;
  }

  /**
   * The default is to maximize with `objective`, as in YALPS, and to minimize with `optimize`, as in
   * javascript-lp-solver.
   */
  private readSense(): void {
    const key = this.spelling("direction", "opType");
    const word = this.data.get(key) ?? (this.data.has("objective") ? "maximize" : "minimize");
    this.builder.sense =
      senseOf(word) ?? this.fields.fail([key], `must be "maximize" or "minimize", not ${describe(word)}`);
    if (!this.data.has(key) && this.data.has("objective")) {
      this.fields.notes.add("sense", "there is no direction, so the objective is maximized, as in YALPS");
    }
  }

  private readDomains(): void {
    const { columnLower, columnUpper, integers } = this.builder;
    for (const j of this.variableSet("unrestricted")) columnLower[j] = -Infinity;
    for (const [name, bounds] of this.fields.members(this.data.get("bounds") ?? {}, ["bounds"])) {
      const j = this.columnOf(name, ["bounds", name]);
      [columnLower[j], columnUpper[j]] = this.bounds(bounds, ["bounds", name], columnLower[j]);
    }
    for (const j of [...this.variableSet("integers"), ...this.variableSet("ints")]) integers.add(j);
    for (const j of this.variableSet("binaries")) {
      integers.add(j);
      columnLower[j] = Math.max(columnLower[j], 0);
      columnUpper[j] = Math.min(columnUpper[j], 1);
    }
  }

  /** The columns under `key`, which holds `true` for all variables, a list of names, or a flag for each name. */
  private variableSet(key: string): number[] {
    const value = this.data.get(key) ?? false;
    if (typeof value === "boolean") return value ? [...this.columns.values()] : [];
    if (isIterable(value) && !("get" in value)) {
      return [...value].map((name, k) => this.columnOf(this.fields.name(name, [key, k]), [key, k]));
    }
    return [...this.fields.members(value, [key])].flatMap(([name, flag]) => {
      if (typeof flag !== "boolean" && typeof flag !== "number")
        this.fields.fail([key, name], `must be 1, 0, true or false, not ${describe(flag)}`);
      return flag ? this.columnOf(name, [key, name]) : [];
    });
  }

  /** As in YALPS and javascript-lp-solver, `equal` overrides `min` and `max`. */
  private bounds(value: unknown, path: Path, defaultLower: number): [lower: number, upper: number] {
    const { fields } = this;
    const bounds = fields.members(value, path);
    if (bounds.has("weight") || bounds.has("priority"))
      fields.fail(path, "is soft, which is not supported; add a variable for its violation");
    fields.dropNotes(bounds, path, BOUND_FIELDS);
    const side = (key: string, open: number) =>
      bounds.has(key) ? fields.bound(bounds.get(key), [...path, key], open) : open;
    if ((bounds.get("equal") ?? null) !== null) return [side("equal", -Infinity), side("equal", Infinity)];
    return [bounds.has("min") ? side("min", -Infinity) : defaultLower, side("max", Infinity)];
  }

  private columnOf(name: string, path: Path): number {
    const { columns } = this;
    return (
      columns.get(name) ??
      this.fields.fail(path, `names ${quote(name)}, which is no variable${suggest(name, columns.keys())}`)
    );
  }

  private spelling(ours: string, other: string): string {
    if (this.data.has(ours) && this.data.has(other)) this.fields.fail([other], `means the same as ${ours}; keep one`);
    return this.data.has(other) ? other : ours;
  }
}
