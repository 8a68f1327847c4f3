/** The parts of a statement in CPLEX LP: signs, numbers, variables and sums of them. */

import { ModelBuilder } from "../../model/builder.js";
import { quote } from "../../model/names.js";
import { MAX_NAMES, MAX_NONZEROS, TOO_MANY_NAMES, TOO_MANY_NONZEROS } from "../limits.js";
import { asBound, numberFault } from "../text/number.js";
import type { Token, Tokens } from "./tokens.js";

/** In place of a row's index. */
export const OBJECTIVE = -1;

export const isInfinity = ({ kind, text }: Token): boolean => kind === "name" && /^inf(inity)?$/i.test(text);

export class TermReader {
  readonly builder = new ModelBuilder();
  readonly columns = new Map<string, number>();
  /** How many terms with a variable have been read. */
  count = 0;

  constructor(private readonly tokens: Tokens) {}

  /** Adds the terms to `row`, and returns the sum of the constants among them. */
  readSum(row: number): number {
    const { tokens, builder } = this;
    let constant = 0;
    do {
      let value = this.readSigns();
      const hasNumber = tokens.is("number") || isInfinity(tokens.current);
      const isBound = row !== OBJECTIVE && tokens.next.kind === "relation";
      if (hasNumber) {
        const { text } = tokens.current;
        value *= this.readMagnitude();
        if (!Number.isFinite(value) && !isBound) tokens.fail(numberFault(text), tokens.lastLine);
        if (tokens.current.text === "*" && tokens.next.kind === "name") tokens.take();
      }
      if (!tokens.is("name") || (hasNumber && this.endsSum(row))) {
        if (!hasNumber) tokens.expected("a number or a variable");
        constant += value;
        continue;
      }
      if (++this.count > MAX_NONZEROS) tokens.fail(TOO_MANY_NONZEROS);
      const column = this.readColumn();
      if (row === OBJECTIVE) builder.objective[column] += value;
      else builder.addEntry(row, column, value);
    } while (tokens.is("sign"));
    return constant;
  }

  /** A signed number or infinity, standing alone. */
  readValue(): number {
    const { tokens } = this;
    const sign = this.readSigns();
    const { current, next } = tokens;
    if (!tokens.is("number") && !isInfinity(current)) tokens.expected("a number", "; variables belong on the left");
    if (/^(name|number)$/.test(next.kind) && !next.isSpaced && next.line === current.line) {
      tokens.fail(numberFault(current.text + next.text));
    }
    return asBound(sign * this.readMagnitude());
  }

  readColumn(): number {
    const { tokens, columns } = this;
    if (!tokens.is("name")) tokens.expected("a variable");
    const name = tokens.current.text;
    let column = columns.get(name);
    if (column === undefined) {
      if (/^(nan$|,)/i.test(name)) tokens.fail(`${quote(name)} is no number and no name; write numbers like 1234.5`);
      if (columns.size === MAX_NAMES) tokens.fail(TOO_MANY_NAMES);
      column = this.builder.addColumn(name);
      columns.set(name, column);
    }
    tokens.take();
    return column;
  }

  /** Tells the keyword in `+ 5 st` from the variable in `+ 5 gen`. */
  endsSum(row: number): boolean {
    const { tokens } = this;
    const section = tokens.keyword();
    if (section === undefined || tokens.next.kind === "relation") return false;
    if (row === OBJECTIVE && (section === "rows" || section === "end")) return true;
    return tokens.current.line > tokens.lastLine && (tokens.next.kind !== "sign" || section === "bounds");
  }

  private readSigns(): number {
    let sign = 1;
    while (this.tokens.is("sign")) if (this.tokens.take().text === "-") sign = -sign;
    return sign;
  }

  private readMagnitude(): number {
    const { kind, text } = this.tokens.take();
    return kind === "number" ? Number(text) : Infinity;
  }
}
