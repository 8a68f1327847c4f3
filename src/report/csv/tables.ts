/** The tables of each command, for `--csv`. Columns are named after the fields of the library's results. */

import type { Analysis } from "../../analysis/analyze.js";
import type { Estimate } from "../../analysis/estimates.js";
import type { Solution } from "../../jobs/named-solve.js";
import type { Audit } from "../../jobs/results/audit.js";
import type { Immunization } from "../../jobs/results/immunization.js";
import type { Recourse } from "../../jobs/results/recourse.js";
import type { Simulation } from "../../jobs/results/simulation.js";
import type { Sweep } from "../../jobs/results/sweep.js";
import type { Model } from "../../model/model.js";
import { inOrder } from "../../model/names.js";
import type { Range } from "../../solve/ranges.js";
import { type Declared, NUMBER_FIELDS } from "../../uncertainty/declaration.js";
import { type CsvValue, toCsv } from "./csv.js";

export function recordsCsv<Field extends string>(
  fields: readonly Field[],
  records: readonly { readonly [_ in NoInfer<Field>]?: CsvValue }[],
): string {
  return toCsv(
    fields,
    records.map((record) => fields.map((field) => record[field] ?? null)),
  );
}

export const planCsv = (variables: Record<string, number>, names?: readonly string[]): string =>
  toCsv(["name", "value"], inOrder(variables, names));

/** Declared uncertainty as a table, with only those of the optional columns that it needs. */
export function uncertaintyTable(
  records: readonly (Declared & { readonly value?: number })[],
): [header: string[], rows: CsvValue[][]] {
  const ofInputs = (["input", "value"] as const).filter((field) => records.some((record) => field in record));
  const ofEntries = ofInputs.length === 0 || records.some(({ row }) => row !== "") ? (["row", "column"] as const) : [];
  const sizes = NUMBER_FIELDS.filter((field) => field === "deviation" || records.some((record) => field in record));
  const others = (["shared", "scale"] as const).filter((field) => records.some((record) => field in record));
  const header = [...ofInputs, ...ofEntries, ...sizes, ...others] as const;
  return [[...header], records.map((record) => header.map((field) => record[field] ?? null))];
}

const titlesOf = (name: string) => [name, `${name}Low`, `${name}High`];
const cellsOf = (estimate?: Estimate | null) =>
  estimate ? [estimate.value, estimate.low, estimate.high] : [null, null, null];

function badRowsCsv({ levels }: Analysis): string {
  return recordsCsv(
    [
      "epsilon",
      "factor",
      "name",
      "side",
      "bound",
      "indexPercent",
      "worstCasePercent",
      "grossActivityPercent",
      "driver",
      "driverShare",
    ],
    levels.flatMap(({ epsilon, factor, rows }) =>
      rows.map((row) => ({
        epsilon,
        factor,
        ...row,
        driver: row.drivers[0]?.column,
        driverShare: row.drivers[0]?.share,
      })),
    ),
  );
}

function rangesCsv(entries: [string, number][], title: string, ranges: Record<string, Range> | undefined): string {
  const rows = entries.map(([name, value]) => [name, value, ranges?.[name].low ?? null, ranges?.[name].high ?? null]);
  return toCsv(["name", title, "low", "high"], ranges ? rows : []);
}

const pricesCsv = (robust: Immunization | null) =>
  recordsCsv(["name", "side", "price", "sharePercent"], robust?.priceByRow ?? []);

/** One line for each term. A variable is its `nominal` + Σ `slope` · (the parameter - `parameterNominal`). */
function rulesCsv(robust: Immunization | null): string {
  const rows = Object.entries(robust?.rules ?? {}).flatMap(([variable, { nominal, slopes }]) =>
    Object.entries(slopes).map(([parameter, slope]) => [
      variable,
      nominal,
      parameter,
      robust?.parameters?.[parameter] ?? null,
      slope,
    ]),
  );
  return toCsv(["variable", "nominal", "parameter", "parameterNominal", "slope"], rows);
}

/** One line for each scenario that the result lists, with its parameters and then its recourse. */
function scenariosCsv({ recourse }: { readonly recourse?: Recourse }): string {
  const scenarios = recourse?.scenarios ?? [];
  const [parameters, variables] = (["parameters", "variables"] as const).map((field) => [
    ...new Set(scenarios.flatMap((scenario) => Object.keys(scenario[field]))),
  ]);
  return toCsv(
    ["scenario", "probability", "objective", ...parameters, ...variables],
    scenarios.map((each) => [
      each.name,
      each.probability,
      each.objective,
      ...parameters.map((name) => each.parameters[name]),
      ...variables.map((name) => (each.objective === null ? null : each.variables[name])),
    ]),
  );
}

function frontierCsv(points: Sweep["points"]): string {
  return toCsv(
    ["aversion", "status", "objective", "mean", "cvar", "worst", ...titlesOf("noRecourse")],
    points.map(({ value, status, objective, outcomes }) => [
      value,
      status,
      objective,
      ...[outcomes?.mean, outcomes?.cvar, outcomes?.worst].map((each) => each ?? null),
      ...cellsOf(outcomes?.noRecourse),
    ]),
  );
}

export const TABLES = {
  solve: {
    variables: ({ variables, reducedCosts }: Solution, model?: Model) =>
      toCsv(
        ["name", "value", "reducedCost"],
        inOrder(variables, model?.columnNames).map(([name, value]) => [name, value, reducedCosts[name] ?? null]),
      ),
    costs: ({ variables, ranges }: Solution, model?: Model) =>
      rangesCsv(inOrder(variables, model?.columnNames), "value", ranges?.costs),
    limits: ({ duals, ranges }: Solution, model?: Model) =>
      rangesCsv(inOrder(duals, model?.rowNames), "dual", ranges?.limits),
    rows: ({ activities = {}, slacks = {}, duals }: Solution, model?: Model) =>
      toCsv(
        ["name", "activity", "slack", "dual"],
        inOrder(activities, model?.rowNames).map(([name, value]) => [
          name,
          value,
          ...[slacks, duals].map((each) => (Object.hasOwn(each, name) ? each[name] : null)),
        ]),
      ),
    duals: ({ duals }: Solution, model?: Model) => toCsv(["name", "dual"], inOrder(duals, model?.rowNames)),
  },
  analyze: {
    rows: badRowsCsv,
    levels: ({ levels }: Analysis) =>
      recordsCsv(["epsilon", "factor", "indexPercent", "worstCasePercent", "breakEvenFactor", "badCount"], levels),
  },
  immunize: {
    variables: ({ variables }: Immunization, model?: Model) => planCsv(variables, model?.columnNames),
    prices: pricesCsv,
    rules: rulesCsv,
    scenarios: scenariosCsv,
  },
  audit: {
    rows: ({ analysis }: Audit) => badRowsCsv(analysis),
    levers: ({ sensitivity }: Audit) =>
      recordsCsv(["kind", "name", "value", "effect", "low", "high"], sensitivity?.levers ?? []),
    changes: ({ changes }: Audit) => recordsCsv(["name", "nominal", "robust"], changes),
    prices: ({ robust }: Audit) => pricesCsv(robust),
    rules: ({ robust }: Audit) => rulesCsv(robust),
    scenarios: (audit: Audit) => scenariosCsv(audit.robust ?? audit),
  },
  simulate: {
    rows: ({ rows }: Simulation) =>
      toCsv(
        [
          "name",
          "side",
          "bound",
          ...["violated", "bad", "meanViolationPercent"].flatMap(titlesOf),
          "worstSeenPercent",
          "worstCasePercent",
        ],
        rows.map((row) => [
          row.name,
          row.side,
          row.bound,
          ...[row.violated, row.bad, row.meanViolationPercent].flatMap(cellsOf),
          row.worstSeenPercent,
          row.worstCasePercent,
        ]),
      ),
    scenarios: scenariosCsv,
  },
  sweep: {
    points: ({ over, points }: Sweep) =>
      over === "aversion"
        ? frontierCsv(points)
        : toCsv(
            [
              over,
              "status",
              "objective",
              "price",
              "pricePercent",
              ...["anyViolated", "anyBad"].flatMap(titlesOf),
              "worstObjectiveSeen",
            ],
            points.map(({ value, status, objective, price, pricePercent, risk }) => [
              value,
              status,
              objective,
              price,
              pricePercent,
              ...[risk?.anyViolated, risk?.anyBad].flatMap(cellsOf),
              risk?.uncertainObjective?.worstSeen ?? null,
            ]),
          ),
  },
};
