/** Walks the lines of a CBF file, reads their fields strictly, and places errors. */

import { InputError } from "../../model/errors.js";
import { quote } from "../../model/names.js";
import { numberFault, parseNumber } from "../text/number.js";

export class Lines {
  /** The number of the last line that was taken, from 1. */
  number = 0;
  /** The keyword whose block is being read. */
  keyword = "";
  private passed = 0;
  private end = -1;

  constructor(
    private readonly source: string,
    readonly file: string | undefined,
  ) {}

  /** The next line that is neither blank nor a comment, or "" at the end of the file. */
  next(): string {
    const { source } = this;
    while (this.end + 1 < source.length) {
      const start = this.end + 1;
      const end = source.indexOf("\n", start);
      this.end = end < 0 ? source.length : end;
      this.passed++;
      const [text] = source.slice(start, this.end).split("#", 1);
      if (text.trim() === "") continue;
      this.number = this.passed;
      return text.trim();
    }
    return "";
  }

  /** The next line's fields, one for each of `meanings`. */
  fields(...meanings: string[]): string[] {
    const text = this.next();
    if (text === "") throw this.error(`the file ends inside ${this.keyword}; it is cut short, or a count is too large`);
    const fields = text.split(/\s+/, meanings.length + 1);
    if (fields.length === meanings.length) return fields;
    throw this.error(`${this.keyword} needs "${meanings.join(" ")}" here, not ${quote(text)}; check its count too`);
  }

  /** A count of `what`, which is refused past `limit` before any memory is spent on it. */
  count(field: string, what: string, limit: number): number {
    const count = this.whole(field);
    if (count > limit) throw this.error(`${count} ${what} are more than the limit of ${limit}`);
    return count;
  }

  index(field: string, what: string, count: number): number {
    const index = this.whole(field);
    if (index < count) return index;
    throw this.error(`there is no ${what} ${index}: the lines above declare ${count}, and indices start at 0`);
  }

  whole(field: string): number {
    if (!/^\+?\d+$/.test(field)) throw this.error(`${quote(field)} is not a whole number of at least 0`);
    return Number(field);
  }

  value(field: string): number {
    const value = parseNumber(field);
    if (!Number.isFinite(value)) throw this.error(numberFault(field));
    return value;
  }

  error(reason: string, line = this.number): InputError {
    return new InputError(reason, { file: this.file, line: line || undefined });
  }
}
