/** The classical table of ranges, in words. */

import type { Solution } from "../../jobs/named-solve.js";
import { integerMask, type Model } from "../../model/model.js";
import { inOrder } from "../../model/names.js";
import type { Range } from "../../solve/ranges.js";
import { type Block, number } from "./layout.js";
import { WITH_DISCRETE_FIXED } from "./search.js";

const RANGES_SHOWN = 20;

export function rangeText({ low, high }: Range): string {
  if (low === null) return high === null ? "any value" : `up to ${number(high, 6)}`;
  if (high === null) return `${number(low, 6)} or more`;
  return number(low, 6) === number(high, 6) ? `only ${number(low, 6)}` : `${number(low, 6)} to ${number(high, 6)}`;
}

export function rangesBlocks({ ranges, variables, duals, reducedCosts, nodes }: Solution, model?: Model): Block[] {
  if (!ranges) return [];
  const isInteger = model && integerMask(model);
  const costs = inOrder(variables, model?.columnNames).map(([name, value], j) => [
    name,
    number(value),
    number(reducedCosts[name], 6),
    ...(model ? [number(model.objective[j])] : []),
    isInteger?.[j] ? "(held fixed)" : rangeText(ranges.costs[name]),
  ]);
  const limits = inOrder(duals, model?.rowNames).map(([name, dual]) => [
    name,
    number(dual, 6),
    rangeText(ranges.limits[name]),
  ]);
  const header = [
    "Variable",
    "Value",
    "Reduced cost",
    ...(model ? ["Cost"] : []),
    "The plan stays optimal for a cost of",
  ];
  return [
    nodes === undefined ? "" : WITH_DISCRETE_FIXED,
    { alignment: model ? "lrrrl" : "lrrl", header, rows: costs, limit: RANGES_SHOWN },
    {
      alignment: "lrl",
      header: ["Row", "Worth per unit", "That holds for a limit of"],
      rows: limits,
      limit: RANGES_SHOWN,
    },
    "Each range is for a change in that one number. --table costs and --table limits give them all.",
  ];
}
