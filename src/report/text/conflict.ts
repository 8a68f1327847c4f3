/** Why a model has no optimum, in words. */

import type { Model } from "../../model/model.js";
import { count } from "../../model/names.js";
import type { Explanation, Limit, RayStep } from "../../solve/explain-certificate.js";
import { type Block, number, paragraph } from "./layout.js";

const SHOWN = 12;
const NAMES_SHOWN = 4;
const KINDS = { row: "row", cone: "cone", bound: "variable" };

/** The conflict or the ray, and what to do about it. Empty when there is neither. */
export function explanationBlocks({ conflict, discreteConflict, ray }: Explanation, model?: Model): Block[] {
  if (conflict && discreteConflict) return discreteBlocks(conflict, discreteConflict, model);
  return conflict ? conflictBlocks(conflict) : ray ? rayBlocks(ray) : [];
}

function conflictBlocks(conflict: readonly Limit[]): Block[] {
  const parts = Object.keys(KINDS).flatMap((kind) => {
    const { length } = conflict.filter((limit) => limit.kind === kind);
    return length > 0 ? count(length, kind === "row" ? "row limit" : kind) : [];
  });
  const [first, second] = conflict;
  const isCrossed = conflict.length === 2 && first.kind === second.kind && first.name === second.name;
  let lead = `These cannot all hold (${parts.join(", ")}):`;
  if (isCrossed) lead = "A lower limit lies above its upper limit:";
  if (conflict.length === 1) lead = "No values of the variables can meet this limit:";
  const rows = conflict.map((limit) => [KINDS[limit.kind], limit.name, demand(limit)]);
  const usesDefault = conflict.some((limit) => limit.kind === "bound" && limit.side === "lower" && limit.bound === 0);
  return [
    { lead, alignment: "lll", header: ["Kind", "Name", "Must be"], rows, limit: SHOWN },
    paragraph(
      "Correct or loosen one of them; the model may hold other conflicts too.",
      usesDefault ? "A lower bound of 0 may be the file format's default." : "",
    ),
  ];
}

function discreteBlocks(
  conflict: readonly Limit[],
  { integers, semiContinuous, sets, isIrreducible }: NonNullable<Explanation["discreteConflict"]>,
  model?: Model,
): Block[] {
  const listed = (kind: string, names: readonly string[], what: string): string[][] =>
    names.length === 0
      ? []
      : [
          [
            kind,
            names.length > NAMES_SHOWN
              ? `${names.slice(0, NAMES_SHOWN).join(", ")} and ${names.length - NAMES_SHOWN} more`
              : names.join(", "),
            what,
          ],
        ];
  const rows = [
    ...listed("variable", integers, "whole"),
    ...listed("variable", semiContinuous, "0 or within its bounds"),
    ...listed("set", sets, "a special ordered set"),
    ...conflict.map((limit) => [KINDS[limit.kind], limit.name, demand(limit) + conditionText(limit, model)]),
  ];
  return [
    { lead: "These cannot all hold:", alignment: "lll", header: ["Kind", "Name", "Must be"], rows, limit: SHOWN },
    paragraph(
      isIrreducible
        ? "Without any one of them, the rest can."
        : "Some of them may play no part, as narrowing them down took too long.",
    ),
  ];
}

/** Empty unless the limit is that of an indicator constraint. */
function conditionText({ kind, name }: Limit, model?: Model): string {
  const indicator = kind === "row" && model?.logic?.indicators.find(({ row }) => model.rowNames[row] === name);
  return indicator ? `, if ${model?.columnNames[indicator.column]} is ${indicator.value}` : "";
}

/** Twelve digits, since bounds that barely conflict would look alike with fewer. */
function demand(limit: Limit): string {
  if (limit.kind === "cone") return "at least the norm of the cone's other variables";
  return `at ${limit.side === "lower" ? "least" : "most"} ${number(limit.bound, 12)}`;
}

function rayBlocks(ray: readonly RayStep[]): Block[] {
  const lead = "Nothing stops this move, and it keeps improving the objective:";
  const rows = ray.map(({ name, step }) => [name, step > 0 ? "rises" : "falls", number(Math.abs(step), 3)]);
  return [
    { lead, alignment: "llr", header: ["Variable", "Move", "Rate"], rows, limit: SHOWN },
    "Look for a missing limit on these variables, or for the wrong sense of the objective.",
  ];
}
