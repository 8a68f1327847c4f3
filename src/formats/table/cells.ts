/** Classifies one cell of a table: a number with its unit, a marker of a missing value, or a title. */

import { quote } from "../../model/names.js";

/** A number as it is written. Which of its marks is the decimal one depends on the rest of the table. */
export interface Quantity {
  /** With a sign, if it has one. */
  readonly digits: string;
  /** A currency, a unit of measure, `%`, or nothing. */
  readonly unit: string;
}

/** The text of a workbook's cell whose formula was saved without its value. */
export const UNSAVED_FORMULA = "#FORMULA!";

const ERROR_VALUE = /^(?:#[\p{Lu}\d/_ ¡¿]+[!?]|#N[/.]?[ABDV]|#{5,}|Err:\d+)$/u;
const MISSING =
  /^(?:[^\p{L}\d]*|[+-]?inf(?:inity)?|<?n[./]?[ad]\.?>?|nan|null|nil|none|missing|unknown|undef(?:ined)?|undf|tbd|error)$/iu;

const CURRENCY = String.raw`(?:US|AU?|CA?|HK|NZ|R|S)?\p{Sc}|EUR|USD|GBP|CHF|JPY|CNY|INR|[CA][AU]D|SEK|NOK|DKK|PLN|CZK|BRL|(?:kr|rs|fr)\.?|zł|kč|euros?|dollars?`;
const MEASURE =
  "[mk]?g|kt|t|tons?|tonnes?|lbs?|oz|[mh]?l|lit(?:re|er)s?|gal|bbl|[ck]m|ft|m[23²³]|ha|acres?|h|hrs?|hours?|min|minutes?|s|d|days?|weeks?|[kmg]wh?|[kmg]j|kcal|pcs|pieces?|units?|items?|pallets?|°[cf]";
const KNOWN_UNIT = new RegExp(`^(?:${CURRENCY}|${MEASURE})\\.?(?:\\s*(?:/|per )\\s*[\\p{L}²³23]+)*$`, "iu");
const PERCENT = /^(?:[%％]|pct|per ?cent(?:age)?s?|prozent)$/i;
/** A unit that changes a number's size, such as the k of `1.2k`. */
const MULTIPLIER = new RegExp(
  `^(?:${CURRENCY})? ?(?:k|m[nm]?|bn?|mio|mrd|tsd|teur|thousands?|[mb]illions?|'?000s?|x ?1[,.]?000|‰|bps?|pp|per ?mille?)\\.? ?(?:${CURRENCY})?(?: .*)?$`,
  "iu",
);

/** The parts of `-$1,200.50`, `(120)`, `1.200,- €`, `120-` or `12 t`. */
const WRITTEN = new RegExp(
  String.raw`^(?<lead>[(+−–-]?)\s*(?<currency>${CURRENCY})?\s*(?<sign>[(+−–-]?)\s*` +
    String.raw`(?<digits>(?:\d(?:[\d.,'’\s]*\d)?\.?|[.,]\d+)(?:[ed][+-]?\d+)?)(?:[.,][–-]{1,2})?` +
    String.raw`\s*(?<end>[)−-]?)\s*(?<unit>[\p{L}\p{Sc}%％‰°][\p{L}\p{Sc}%°/. ²³23]*)?(?<close>\)?)$`,
  "iu",
);
const PLAIN = /^[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const LONGEST_NUMBER = 400;

/** Whether it is a number as programs write one, such as `-12.5` or `1e-3`. Most cells of a large table are. */
export const isPlain = (cell: string): boolean => PLAIN.test(cell);

/** Undefined if the cell is not a number. */
export function quantityOf(cell: string): Quantity | undefined {
  if (isPlain(cell)) return { digits: cell, unit: "" };
  const parts = cell.length <= LONGEST_NUMBER && WRITTEN.exec(cell)?.groups;
  if (!parts) return undefined;
  const { lead, currency = "", sign, digits, end, unit = "", close } = parts;
  const marks = `${lead}${sign}${end}${close}`.replace(/^(?:\(\)|[−–])$/, "-");
  if (!["", "+", "-"].includes(marks)) return undefined;
  return { digits: marks + digits, unit: isPercentSign(unit) ? "%" : `${currency}${unit}`.trim() };
}

export const isErrorValue = (cell: string): boolean => ERROR_VALUE.test(cell);
/** How programs and people write that there is no value. */
export const isMissing = (cell: string): boolean => MISSING.test(cell) || isErrorValue(cell);

export const isPercentSign = (unit: string): boolean => PERCENT.test(unit);
export const isMultiplier = (unit: string): boolean => MULTIPLIER.test(unit);
/** A currency or a unit of measure, which leaves a number as it is. */
export const isKnownUnit = (unit: string): boolean => KNOWN_UNIT.test(unit) && !isMultiplier(unit);

/** Whether the cell is a number, alone or with a known unit. `2024 plan` is not. */
export function isNumber(cell = ""): boolean {
  const unit = quantityOf(cell)?.unit;
  return unit !== undefined && (unit === "" || unit === "%" || isKnownUnit(unit));
}

/** The error message for a cell that holds a spreadsheet's error or an unsaved formula. `where` names its column. */
export function errorValueFault(cell: string, where: string): string | undefined {
  if (cell === UNSAVED_FORMULA || /^=./.test(cell))
    return `the formula${where} has no saved value; open the file in a spreadsheet program and save it again`;
  return isErrorValue(cell) ? `the value is missing${where}: it says ${quote(cell)}; correct the cell` : undefined;
}

/** `up (t)`, `up [t]`, `up in t` and `up_pct` are the title `up` with a unit. */
export function titleOf(cell: string): { readonly stem: string; readonly unit: string } {
  const bracketed = /^(.*[^\s_,])[\s_,]*[([](?:in )?([^()[\]]*)[)\]]$/.exec(cell);
  if (bracketed) return { stem: bracketed[1], unit: bracketed[2].trim() };
  const [, stem, unit] = /^(.+?)(?:[\s_]+in[\s_]+|,?[\s_]+|(?=[%％]))([^\s_]+)$/.exec(cell) ?? [];
  const isUnit = unit !== undefined && (isPercentSign(unit) || isKnownUnit(unit) || isMultiplier(unit));
  return isUnit ? { stem, unit } : { stem: cell, unit: "" };
}
