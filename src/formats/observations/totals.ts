/** Removes the rows of totals, averages and headings from a table of observations, by their labels or their sums. */

import { InputError } from "../../model/errors.js";
import { quote } from "../../model/names.js";
import { type Body, placeIn } from "../table/find.js";
import { NumberReader } from "../table/numbers.js";
import type { TableRow } from "../table/split.js";
import { isDate, isPeriod } from "./periods.js";

const SUMMARY_WORDS = [
  String.raw`(?:sub|grand ?)?totals?|totale|totaal|sum|(?:zwischen)?summe|somme|suma|(?:ins)?gesamt\p{L}*|ytd|[σ∑]`,
  "average|avg|mean|mittel(?:wert)?|durchschnitt|moyenne|promedio|ø",
  String.raw`median|min(?:imum)?|max(?:imum)?|st(?:d|andard)?\.? ?dev\p{L}*|std|variance|count`,
];
const SUMMARY = new RegExp(`(?:^|[^\\p{L}])(?:${SUMMARY_WORDS.join("|")})(?:$|[^\\p{L}])`, "iu");
/** A quarter, a half or a fiscal year. Among months or days, such a row is their total. */
const SPAN = /(?:^|[^\p{L}])(?:q[1-4]|h[12]|fy)/iu;
/** A heading under which the rows are no longer observations. */
const NOT_OBSERVED = /^(?:forecasts?|budget|plan(?:ned)?|targets?|projections?|prognose|prévisions?)\b/iu;
/** A total of rounded figures may differ from their sum by this share. */
const ROUNDING = 1e-3;
/** A row whose label looks like the others is taken for a total only if it is the sum of at least this many terms. */
const FEWEST_TERMS = 5;

type Kind = "blank" | "date" | "span" | "number" | "text";

/** `labels` are the columns that name the periods, the finest last. `values` are those of the observations. */
export function withoutTotals(table: Body, labels: readonly number[], values: readonly number[]): Body {
  const labelOf = ({ cells }: TableRow): string =>
    labels
      .map((k) => cells[k] ?? "")
      .join(" ")
      .trim();
  const kindOf = ({ cells }: TableRow): Kind => {
    const cell = cells[labels[labels.length - 1]] ?? "";
    if (isDate(cell)) return SPAN.test(cell) ? "span" : "date";
    return cell === "" ? "blank" : isPeriod(cell) ? "number" : "text";
  };
  const isEmpty = ({ cells }: TableRow): boolean => values.every((k) => !cells[k]);
  const kinds = table.rows.filter((row) => !isEmpty(row)).map(kindOf);
  const usual = (["date", "span", "number", "text"] as const).find(
    (kind) => 2 * kinds.filter((each) => each === kind).length > kinds.length,
  );
  const isOdd = (row: TableRow): boolean => usual !== undefined && kindOf(row) !== usual;
  const passedOver = [...table.passedOver];
  const passOver = (row: TableRow, what: string): false => {
    passedOver.push(row.lines ? `${what} ${quote(labelOf(row))}` : `${what} on line ${row.line}`);
    return false;
  };

  // Periods that are still to come have no values, and neither has a heading such as "2024".
  const last = table.rows.reduce((end, row, n) => (isEmpty(row) || SUMMARY.test(labelOf(row)) ? end : n), 0);
  const rows = table.rows.filter((row, n) => {
    if (SUMMARY.test(labelOf(row))) return passOver(row, "the summary");
    if (isEmpty(row) && n < last && NOT_OBSERVED.test(labelOf(row))) {
      const reason = `the lines under ${quote(labelOf(row))} may be no observations; remove them, or this heading`;
      throw new InputError(reason, placeIn(table, row));
    }
    return isEmpty(row) && (n > last || isOdd(row)) ? passOver(row, "the row with no values") : true;
  });

  const numbers = new NumberReader({ ...table, rows }, values);
  const data = rows.map((row) => values.map((k) => numbers.guessAt(row, k)));
  const whole = new Tally(values.length, data.slice(1));
  const before = new Tally(values.length);
  let sinceTotal = new Tally(values.length);
  const periods = rows.filter((row, n) => {
    const isAtEnd = n === 0 || n >= rows.length - 2;
    const tallies = n === 0 ? [whole] : [before, sinceTotal];
    const standsApart = isOdd(row) || (labels.length === 0 && n > 0 && !row.lines && row.line > rows[n - 1].line + 1);
    const isTotal = (tally: Tally): boolean =>
      standsApart
        ? tally.hasSum(data[n], 2) || (isAtEnd && tally.hasMean(data[n]))
        : isAtEnd && tally.hasSum(data[n], FEWEST_TERMS);
    if (tallies.some(isTotal)) {
      sinceTotal = new Tally(values.length);
      return passOver(row, "the total");
    }
    if (usual !== "text" && isOdd(row) && (labelOf(row) !== "" || isAtEnd)) {
      const subject = labelOf(row) === "" ? "this line has no period" : `${quote(labelOf(row))} is no period`;
      const reason = `${subject} like the others; give it one, or remove it if it is no observation`;
      throw new InputError(reason, placeIn(table, row));
    }
    for (const tally of [before, sinceTotal]) tally.add(data[n]);
    return true;
  });
  return { ...table, rows: periods, passedOver };
}

/** The sums of some rows, by column. A value that could not be read is NaN, and spoils only its own column. */
class Tally {
  private count = 0;
  private readonly sums: Float64Array;
  private readonly nonzeros: Int32Array;
  private readonly largest: Float64Array;

  constructor(width: number, rows: readonly (readonly number[])[] = []) {
    [this.sums, this.nonzeros, this.largest] = [
      new Float64Array(width),
      new Int32Array(width),
      new Float64Array(width),
    ];
    for (const row of rows) this.add(row);
  }

  add(row: readonly number[]): void {
    const { sums, nonzeros, largest } = this;
    this.count++;
    for (let k = 0; k < row.length; k++) {
      sums[k] += row[k];
      if (row[k] !== 0) nonzeros[k]++;
      largest[k] = Math.max(largest[k], Math.abs(row[k]));
    }
  }

  /**
   * Whether the row holds the sum in some column; a row of totals may give a mean in another. A match could be chance
   * unless the sum is well above its largest term.
   */
  hasSum(row: readonly number[], fewestTerms: number): boolean {
    const isSum = (value: number, k: number): boolean =>
      isNear(value, this.sums[k]) &&
      this.nonzeros[k] >= fewestTerms &&
      Math.abs(value) >= 0.6 * fewestTerms * this.largest[k];
    return row.some(isSum);
  }

  hasMean(row: readonly number[]): boolean {
    return row.every((value, k) => isNear(value, this.sums[k] / this.count));
  }
}

function isNear(value: number, target: number): boolean {
  return Math.abs(value - target) <= ROUNDING * Math.abs(target);
}
