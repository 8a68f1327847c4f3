/** Splits CPLEX LP into tokens. A line break is only a space. */

import { InputError } from "../../model/errors.js";
import { quote } from "../../model/names.js";
import { unsupported } from "../text/notes.js";
import { NAME_MARK } from "./numeric-names.js";

export type Section = "minimize" | "maximize" | "rows" | "bounds" | "integers" | "binaries" | "end" | Refused;
type Refused =
  "semi-continuous variables" | "SOS constraints" | "lazy constraints" | "user cuts" | "general constraints";

const SPELLINGS: Record<Section, string> = {
  minimize: "min,minimize,minimise,minimum",
  maximize: "max,maximize,maximise,maximum",
  rows: "subject to,such that,st,s.t.,st.,s.t",
  bounds: "bound,bounds",
  integers: "gen,general,generals,int,integer,integers",
  binaries: "bin,binary,binaries",
  end: "end",
  "semi-continuous variables": "semi,semis,semi-continuous",
  "SOS constraints": "sos",
  "lazy constraints": "lazy constraints",
  "user cuts": "user cuts",
  "general constraints": "general constraints",
};
export const KEYWORDS = new Map(
  Object.entries(SPELLINGS).flatMap(([section, words]) => words.split(",").map((word) => [word, section as Section])),
);

export interface Token {
  /** A label is a name and its colon. Every relation is spelt `<=`, `>=` or `=`. */
  readonly kind: "name" | "label" | "number" | "sign" | "relation" | "other" | "end";
  readonly text: string;
  readonly line: number;
  /** Whether white space stands before it on its line. */
  readonly isSpaced: boolean;
}

const PHRASE =
  /(?:subject\s+to|such\s+that|(?:lazy|general)[ \t]+constraints|user[ \t]+cuts|semi-continuous)(?![^\s:\\])/iy;
/** Gurobi writes subscripts in square brackets, which elsewhere open a quadratic term. */
const WORD = /[^\s+\-<>=:\\*^[\]−≤≥]+(?:\[[^\s[\]]*\][^\s+\-<>=:\\*^[\]−≤≥]*){0,9}/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const RELATION = /<=?|>=?|=[<>=]?|[≤≥]/y;
const COLON = /\s*:(?!:)/y;
const SPACE = /\s/;
const NEWLINE = 10;
const BACKSLASH = 92;

export class Tokens {
  current: Token;
  next: Token;
  /** The line of the token before `current`. */
  lastLine = 0;
  private at = 0;
  private line = 1;

  constructor(
    private readonly source: string,
    readonly file?: string,
  ) {
    this.current = this.scan();
    this.next = this.scan();
  }

  is(kind: Token["kind"]): boolean {
    return this.current.kind === kind;
  }

  take(): Token {
    const { current } = this;
    this.lastLine = current.line;
    this.current = this.next;
    this.next = this.scan();
    return current;
  }

  /** The section that the current token would open, were it a keyword. */
  keyword(): Section | undefined {
    return this.is("name") ? KEYWORDS.get(this.current.text.toLowerCase()) : undefined;
  }

  fail(reason: string, line = this.is("end") ? Math.max(1, this.lastLine) : this.current.line): never {
    throw new InputError(reason, { file: this.file, line });
  }

  expected(what: string, remedy = ""): never {
    const { text } = this.current;
    if (this.is("end")) this.fail(`the file ends where ${what} is expected, so it may be cut short`);
    const feature = text === "->" ? "indicator constraints" : /^[[\]^*]$/.test(text) ? "quadratic terms" : undefined;
    if (feature) this.fail(unsupported(feature, text));
    return this.fail(`expected ${what}, but found ${quote(this.is("label") ? `${text}:` : text)}${remedy}`);
  }

  private scan(): Token {
    const isSpaced = this.skipSpace();
    const { source, at, line } = this;
    const token = (kind: Token["kind"], length: number, text = source.slice(at, at + length)): Token => {
      this.at = at + length;
      for (let k = at; k < this.at; k++) if (source.charCodeAt(k) === NEWLINE) this.line++;
      return { kind, text, line, isSpaced };
    };
    const first = source[at];
    if (first === undefined) return token("end", 0);
    if (first === "-" && source[at + 1] === ">") return token("other", 2);
    if (first === "+" || first === "-" || first === "−") return token("sign", 1, first === "+" ? "+" : "-");
    const word = this.match(WORD, at);
    if (word === 0) {
      const length = this.match(RELATION, at);
      const text = source.slice(at, at + length);
      if (length === 0) return token("other", 1);
      return token("relation", length, /[<≤]/.test(text) ? "<=" : /[>≥]/.test(text) ? ">=" : "=");
    }
    if (first === NAME_MARK) return token("name", word, source.slice(at + 1, at + word));
    const colon = this.match(COLON, at + word);
    if (colon > 0) return token("label", word + colon, source.slice(at, at + word));
    const number = this.match(NUMBER, at);
    if (number > 0) return token("number", number);
    const phrase = this.match(PHRASE, at);
    if (phrase === 0) return token("name", word);
    return token("name", phrase + this.match(COLON, at + phrase), source.slice(at, at + phrase).replace(/\s+/, " "));
  }

  private match(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.source) ? pattern.lastIndex - at : 0;
  }

  /** A comment runs from a backslash to the end of its line. */
  private skipSpace(): boolean {
    const { source } = this;
    let isSpaced = false;
    for (; this.at < source.length; this.at++) {
      const code = source.charCodeAt(this.at);
      if (code === BACKSLASH) {
        const end = source.indexOf("\n", this.at);
        this.at = (end < 0 ? source.length : end) - 1;
      } else if (code === 32 || ((code < 32 || code > 126) && SPACE.test(source[this.at]))) {
        isSpaced = code !== NEWLINE;
        if (code === NEWLINE) this.line++;
      } else break;
    }
    return isSpaced;
  }
}
