/** Flags to options. Only spelling is judged here: the library judges range, so both refuse the same values. */

import { InvalidArgumentError } from "commander";

const DECIMAL = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:e([+-]?\d+))?$/i;

export function parseNumber(text: string): number {
  if (!DECIMAL.test(text.trim())) throw new InvalidArgumentError("Write a number, such as 100 or 1e-8.");
  return Number(text);
}

/** Moves the decimal point for a `%` rather than dividing, so that 0.07% and 0.0007 are the same bits. */
export function parseFraction(text: string): number {
  const digits = text.replace(/%\s*$/, "");
  const match = DECIMAL.exec(digits.trim());
  if (!match) throw new InvalidArgumentError("Write a fraction or a percentage, such as 0.001 or 0.1%.");
  return Number(`${match[1]}e${Number(match[2] ?? 0) - (digits === text ? 0 : 2)}`);
}

/** Gathers a list from commas and from repeats of the flag. */
export function parseFractions(text: string, earlier: number[] = []): number[] {
  if (/(^|,)\d+,\d+%?(,|$)/.test(text)) throw new InvalidArgumentError("Write decimals with a point, as in 0.1%.");
  return [...earlier, ...text.split(",").map(parseFraction)];
}

/** A list in which 0,1,2 is three numbers. Only what can be nothing but a decimal comma is refused. */
export function parseValues(text: string, earlier: number[] = []): number[] {
  if (/(^|,)\d+,(\d+%|0\d+)(,|$)/.test(text)) {
    throw new InvalidArgumentError("Write decimals with a point, as in 0.1%, and give each percentage its sign.");
  }
  return [...earlier, ...text.split(",").map(parseFraction)];
}

const BYTES_IN = { "": 1, k: 1024, m: 1024 ** 2, g: 1024 ** 3 };

/** Bytes, or 500M or 2GB or 2GiB, in powers of 1024. */
export function parseBytes(text: string): number {
  const [, amount, unit] = /^(.*?)([kmg]?)(?:i?b)?$/s.exec(text.trim().toLowerCase()) ?? [];
  if (!DECIMAL.test(amount.trim())) throw new InvalidArgumentError("Write a size, such as 500M or 2G.");
  return Number(amount) * BYTES_IN[unit as keyof typeof BYTES_IN];
}

export function flagOf(option: string): string {
  if (option === "worstCaseRows") return "--worst-case";
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** `5%` for every kind of number, or a list such as `limits=10%,costs=2%`, in which a size alone is for the other kinds. */
export function parseErrors(text: string, earlier?: number | Record<string, number>): number | Record<string, number> {
  if (/\d,\d/.test(text)) throw new InvalidArgumentError("Write decimals with a point, as in 0.5%.");
  const parts = text.split(",").map((part) => part.split("=").map((word) => word.trim()));
  const sizes = parts.map((words) => parseFraction(words.length > 2 ? "" : words[words.length - 1]));
  const byKind = Object.fromEntries(parts.flatMap((words, k) => (words.length === 2 ? [[words[0], sizes[k]]] : [])));
  const common = sizes.find((_, k) => parts[k].length === 1) ?? earlier;
  if (typeof common !== "number") return { ...common, ...byKind };
  return Object.keys(byKind).length === 0 ? common : { costs: common, coefficients: common, limits: common, ...byKind };
}
