/** The CPLEX LP reader: an objective, then sections of rows, bounds and integers. */

import type { Model } from "../../model/model.js";
import { quote, suggest } from "../../model/names.js";
import { MAX_NAMES, TOO_MANY_NAMES } from "../limits.js";
import { nameSource } from "../portable/names.js";
import { foldStandIns } from "../portable/stand-ins.js";
import { Notes, unreachable, unsupported } from "../text/notes.js";
import { asBound } from "../text/number.js";
import { markNumericNames } from "./numeric-names.js";
import { isInfinity, OBJECTIVE, TermReader } from "./terms.js";
import { type Section, Tokens } from "./tokens.js";

interface Limits {
  lower?: number;
  upper?: number;
}

/** LP opens with a comment of its own kind or with the sense. */
export function isLp(text: string): boolean {
  return /^\s*(\\|(min|max)(imi[sz]e|imum)?\b|subject\s+to\b)/i.test(text);
}

export function readLp(text: string, file?: string): Model {
  const model = new LpReader(new Tokens(markNumericNames(text), file)).read();
  const name = /^\\\*? ?Problem(?: name)?: (.*?)(?: \*\\)?$/im.exec(text.slice(0, 1000))?.[1].trim() ?? "";
  const constant = /^\\\* constant term = ([-+.\de]+) \*\\/m.exec(text)?.[1];
  const note = constant ? [`the objective's constant, ${constant}, stands only in a comment and is left out`] : [];
  return foldStandIns({ ...model, name, warnings: [...model.warnings, ...note] });
}

class LpReader {
  private readonly terms: TermReader;
  private readonly notes = new Notes();
  private readonly rowLines = new Map<string, number>();
  private readonly bounded = { lower: new Set<number>(), upper: new Set<number>() };
  private readonly binaries = new Set<number>();

  constructor(private readonly tokens: Tokens) {
    this.terms = new TermReader(tokens);
  }

  read(): Model {
    const { tokens } = this;
    const firstLine = tokens.current.line;
    this.readObjective();
    let section: Section = "rows";
    if (!tokens.keyword() && !tokens.is("end")) tokens.expected("+, - or Subject To");
    while (section !== "end" && !tokens.is("end")) {
      const opened = this.openedSection();
      if (opened === "minimize" || opened === "maximize") tokens.fail("a second objective starts here; keep one");
      if (opened) {
        section = opened;
        tokens.take();
      } else if (section === "rows") this.readRow();
      else if (section === "bounds") this.readBound();
      else if (section === "integers" || section === "binaries") this.readInteger(section);
      else tokens.fail(unsupported(section, tokens.current.text));
    }
    if (section !== "end" && tokens.lastLine > firstLine)
      tokens.fail("the file ends without End, so it may be cut short");
    if (section !== "end") this.warn("end", "there is no End; check that the model is whole");
    if (!tokens.is("end")) this.warn("end", "text after End is ignored");
    return this.finish();
  }

  /** A keyword is a name where a row or bound goes on from it, or where it is indented and names a variable. */
  private openedSection(): Section | undefined {
    const { current, next } = this.tokens;
    const section = this.tokens.keyword();
    if (!section || next.kind === "relation") return undefined;
    if (section === "rows" || next.kind === "end") return section;
    const startsSum = next.kind === "sign" && next.line === current.line && section !== "bounds";
    return startsSum || (current.isSpaced && this.terms.columns.has(current.text)) ? undefined : section;
  }

  private readObjective(): void {
    const { tokens, terms } = this;
    const { builder } = terms;
    const sense = tokens.keyword();
    if (sense === "minimize" || sense === "maximize") builder.sense = sense;
    else
      tokens.expected(
        "Minimize or Maximize",
        tokens.is("label") ? "; lp_solve's LP format is not read, but its MPS is" : "",
      );
    tokens.take();
    if (tokens.is("label")) builder.objectiveName = tokens.take().text;
    const startsSum = tokens.next.kind === "sign" && tokens.keyword() !== "rows";
    if (!startsSum && terms.endsSum(OBJECTIVE)) return;
    builder.constant = terms.readSum(OBJECTIVE);
    if (Number.isFinite(builder.constant) && builder.objective.every(Number.isFinite)) return;
    tokens.fail("the objective's terms add up to infinity; rescale it", tokens.lastLine);
  }

  /** `[name:] [number relation] sum relation number`, or `[name:] number relation sum`. */
  private readRow(): void {
    const { tokens, terms, rowLines } = this;
    const { builder } = terms;
    const { line } = tokens.current;
    const name = tokens.is("label") ? tokens.take().text : "";
    if (rowLines.has(name))
      tokens.fail(`row ${quote(name)} is already on line ${rowLines.get(name)}; rename one`, line);
    const row = builder.addRow(name, -Infinity, Infinity);
    if (row === MAX_NAMES) tokens.fail(TOO_MANY_NAMES);
    if (name) rowLines.set(name, line);
    const { count } = terms;
    const limits: Limits = {};
    const isEmpty = tokens.is("relation") && name !== "";
    let constant = isEmpty ? 0 : terms.readSum(row);
    const relation = this.readRelation();
    if (isEmpty || terms.count > count || this.isLoneValue())
      this.limit(limits, relation, terms.readValue() - constant);
    else {
      const first = asBound(constant);
      constant = terms.readSum(row);
      this.limit(limits, mirrored(relation), first - constant);
      if (tokens.is("relation")) this.limit(limits, this.readRelation(), terms.readValue() - constant);
    }
    if (tokens.current.text === "->") tokens.expected("a row");
    if (!Number.isFinite(constant)) tokens.fail("the row's constant is infinite; give a finite number", line);
    this.checkReachable(name || `c${row + 1}`, limits);
    builder.rowLower[row] = limits.lower ?? -Infinity;
    builder.rowUpper[row] = limits.upper ?? Infinity;
  }

  /** After `0 >=`: whether a number ends the row, as in a row without variables, or starts a sum. */
  private isLoneValue(): boolean {
    const { current, next } = this.tokens;
    return current.kind === "number" && (next.kind === "label" || (next.line > current.line && next.kind === "number"));
  }

  /** `[number relation] variable [relation number]`, or `variable free`. */
  private readBound(): void {
    const { tokens, terms } = this;
    const { builder } = terms;
    const limits: Limits = {};
    const hasLeft = !tokens.is("name") || isInfinity(tokens.current);
    if (hasLeft) {
      const value = terms.readValue();
      this.limit(limits, mirrored(this.readRelation()), value);
    }
    const column = this.readKnownColumn();
    const name = builder.columnNames[column];
    if (!hasLeft && tokens.is("name") && tokens.current.text.toLowerCase() === "free") {
      tokens.take();
      Object.assign(limits, { lower: -Infinity, upper: Infinity });
    } else if (!hasLeft || tokens.is("relation")) this.limit(limits, this.readRelation(), terms.readValue());
    this.checkReachable(name, limits);
    for (const side of ["lower", "upper"] as const) {
      const value = limits[side];
      if (value === undefined) continue;
      if (this.bounded[side].has(column))
        this.warn("bound", `the ${side} bound of ${quote(name)} is repeated; the last is used`);
      this.bounded[side].add(column);
      (side === "lower" ? builder.columnLower : builder.columnUpper)[column] = value;
    }
  }

  private readInteger(section: "integers" | "binaries"): void {
    const column = this.readKnownColumn();
    this.terms.builder.integers.add(column);
    if (section === "binaries") this.binaries.add(column);
  }

  /** Writers do list variables that no row uses, but a misspelt name looks the same. */
  private readKnownColumn(): number {
    const { columns } = this.terms;
    const { kind, text, line } = this.tokens.current;
    if (kind === "name" && !columns.has(text)) {
      const message = () => `line ${line}: ${quote(text)} is in no row and has no cost${suggest(text, columns.keys())}`;
      this.notes.add("unused", message);
    }
    return this.terms.readColumn();
  }

  private readRelation(): string {
    if (!this.tokens.is("relation"))
      this.tokens.expected("+, -, <=, >= or =", "; a row has its variables on the left and one number on the right");
    return this.tokens.take().text;
  }

  private limit(limits: Limits, relation: string, value: number): void {
    const sides: (keyof Limits)[] = relation === "=" ? ["lower", "upper"] : [relation === "<=" ? "upper" : "lower"];
    for (const side of sides) {
      if (side in limits)
        this.tokens.fail("both relations must point one way, as in 2 <= x <= 5", this.tokens.lastLine);
      limits[side] = value;
    }
  }

  private checkReachable(name: string, { lower = -Infinity, upper = Infinity }: Limits): void {
    if (!(lower < Infinity && upper > -Infinity)) this.tokens.fail(unreachable(name), this.tokens.lastLine);
  }

  private warn(kind: string, message: string): void {
    this.notes.add(kind, `line ${this.tokens.lastLine}: ${message}`);
  }

  private finish(): Model {
    const { builder } = this.terms;
    const { rowNames, columnNames, columnLower, columnUpper } = builder;
    const fresh = nameSource(this.rowLines.keys());
    for (const [i, name] of rowNames.entries()) rowNames[i] = name || fresh(`c${i + 1}`);
    for (const j of this.binaries) {
      columnLower[j] = Math.max(columnLower[j], 0);
      columnUpper[j] = Math.min(columnUpper[j], 1);
    }
    for (const j of this.bounded.upper) {
      if (columnUpper[j] >= 0 || this.bounded.lower.has(j)) continue;
      const cause = `${quote(columnNames[j])} has a negative upper bound, and in an LP file its lower bound stays 0`;
      this.notes.add("negative", `${cause}; write -inf <= before it to allow negative values`);
    }
    builder.warnings.push(...this.notes.list());
    const model = builder.build();
    const overflow = model.matrix.values.findIndex((value) => !Number.isFinite(value));
    if (overflow < 0) return model;
    const row = rowNames[model.matrix.rowIndex[overflow]];
    return this.tokens.fail(`the terms of row ${quote(row)} add up to infinity; rescale it`, this.rowLines.get(row));
  }
}

function mirrored(relation: string): string {
  return relation === "=" ? relation : relation === "<=" ? ">=" : "<=";
}
