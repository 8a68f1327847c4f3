/** What protection costs, which rows cause that, and how much of it a price buys, in words. */

import type { Parameter } from "../../counterpart/parameter.js";
import type { Immunization } from "../../robust/immunization.js";
import { type Block, number, paragraph, percent, setting } from "./layout.js";

/** A price below this is within the solver's accuracy. */
const NO_PRICE_PERCENT = 1e-5;
const ROWS_SHOWN = 5;

export function isFree({ price, pricePercent }: Pick<Immunization, "price" | "pricePercent">): boolean {
  return Math.abs(pricePercent ?? 100 * (price ?? 0)) < NO_PRICE_PERCENT;
}

export function priceText(immunization: Immunization): string {
  const { objective, nominalObjective, price, pricePercent, uncertainObjective } = immunization;
  const robust = `the objective is ${number(objective ?? 0)}${uncertainObjective ? " at worst" : ""}`;
  const written = uncertainObjective ? ` With the data as written, it is ${number(uncertainObjective.asWritten)}.` : "";
  if (price === null || nominalObjective === null) return `A robust plan exists: ${robust}.${written}`;
  if (isFree(immunization)) return `A robust plan costs nothing: ${robust}.`;
  const amount = number(Math.abs(price), 4);
  const size = pricePercent === null ? amount : `${percent(Math.abs(pricePercent))} (${amount})`;
  return `A robust plan ${price < 0 ? "gains" : "costs"} ${size}: ${robust} instead of ${number(nominalObjective)}.${written}`;
}

/** One sentence, for where a table has no room. */
export function dearestRowText({ priceByRow: [dearest] }: Immunization): string {
  if (!dearest) return "";
  return `${percent(dearest.sharePercent)} of the price is due to ${dearest.side ? dearest.name : "the objective"}.`;
}

export function priceByRowBlock({ priceByRow }: Immunization): Block {
  if (priceByRow.length === 0) return "";
  const rows = priceByRow.map(({ name, side, price, sharePercent }) => [
    name,
    side ?? "",
    number(price, 4),
    percent(sharePercent),
  ]);
  return { alignment: "llrr", header: ["Price by row", "Limit", "Price", "Share"], rows, limit: ROWS_SHOWN };
}

export function parameterText(over: Parameter, value: number): string {
  return over === "epsilon" ? `${number(100 * value, 12)}%` : number(value, 12);
}

/** Four digits, and never more protection than was found. */
export function roundedDown(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits.slice(0, 5)}e${exponent}`);
}

export function searchText({ search }: Immunization): string {
  if (!search) return "";
  const { maxPrice, over, value, failingValue, askedValue, isAffordable } = search;
  const flag = (amount: number) => `--${over} ${parameterText(over, roundedDown(amount))}`;
  const limit = maxPrice === 0 ? "at no cost" : `within a price of ${setting(maxPrice)}`;
  const most =
    value === 0
      ? `No protection was found ${limit}: ${flag(failingValue ?? askedValue)} is already too much. The plan below is unprotected.`
      : failingValue === null
        ? `All the protection sought, ${flag(value)}, can be had ${limit}.${over === "factor" ? " A larger --factor seeks more." : ""}`
        : `The most protection ${limit} is about ${flag(value)}.`;
  if (maxPrice > 0) return paragraph(most);
  const verdict = isAffordable ? "SAFE FOR FREE: an optimal plan" : "NOT FOR FREE: no optimal plan";
  return paragraph(`${verdict} is robust at ${flag(askedValue)}.`, most);
}
