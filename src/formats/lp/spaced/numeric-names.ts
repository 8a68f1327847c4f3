/**
 * PuLP and Gurobi leave out a coefficient of 1 and allow names that start with a digit. So a term `2x` or `11` may be a
 * name as they wrote it, or a person's way to write 2 times x, or a constant. The rest of the file has to decide.
 */

import { quote } from "../../../model/names.js";
import type { Assembly } from "../rules/assembly.js";
import { eitherOr, RENAME } from "../rules/doubts.js";

interface Sighting {
  readonly text: string;
  readonly line: number;
}

const LEADING_NUMBER = /^(?:\d+(?:\.\d*)?|\.\d+)/;

export function startsLikeNumber(word: string): boolean {
  return word[0] <= "9" && LEADING_NUMBER.test(word);
}

export class NumericNames {
  /** The first such term that was taken as a name. */
  private doubted: Sighting | undefined;
  /** Whether the file shows that its variables do have such names. */
  private isProven = false;
  private readonly constants: Sighting[] = [];

  /** `isCertain` says that nothing but a name can stand where it does. */
  noteName(text: string, line: number, isCertain: boolean): void {
    // Nobody writes 1_early for 1 times _early.
    if (isCertain || /^\d+_/.test(text)) this.isProven = true;
    else this.doubted ??= { text, line };
  }

  noteConstant(text: string, line: number): void {
    this.constants.push({ text, line });
  }

  get isInDoubt(): boolean {
    return this.doubted !== undefined && !this.isProven;
  }

  check(assembly: Assembly): void {
    const { doubted } = this;
    const ambiguous = this.isInDoubt ? doubted : this.constants.find(({ text }) => assembly.columns.has(text));
    if (!ambiguous) return;
    const { text, line } = ambiguous;
    const rest = text.replace(LEADING_NUMBER, "");
    const reading = Number.isNaN(Number(text)) ? `${text.slice(0, -rest.length)} times ${quote(rest)}` : "a constant";
    const remedy = `remove the comment at the top of the file if it is no name, or else ${RENAME}`;
    assembly.fail(eitherOr(text, "a variable's name", reading, remedy), line);
  }
}
