import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, inject, test } from "vitest";

/** Each name is supported for good: add one with care, and take none away. */
const PUBLIC = {
  ".": {
    values: `InputError ModelBuilder OptionError abs analyze audit checkResult counterpart createModel cross evaluateRules immunize listUncertainty max min parseModel parseObservations
      parseScenarios parseSolution parseUncertainty replan restoreSolution simulate solve sum sweep verifyResult worstScenario writeModel`,
    types: `Analysis AnalyzeOptions Audit AuditOptions BadRow BlockingRow Chance Shortfall Correction CounterpartOptions DecisionRule Declaration UncertaintyDocument
      Distribution Driver Estimate Immunization ImmunizeOptions Level Limit MatrixModel Method Model ModelFormat
      NamedModel ParseOptions PriceSearch Progress Provenance RayStep Remedy ResultVerification Risk RowPrice RowRisk SearchProgress SimulateOptions
      Simulation Solution SolveOptions Stage Status Sweep SweepOptions SweepPoint Verification WorstCase WriteOptions
      Combinations Comparison Constraint DataExpression Indexed Input LinearExpression QuadraticExpression Outcome Variable Recourse ReplanOptions`,
  },
  "./solver": {
    values: "iterate solveConic",
    types: "ConicProblem ConicResult Iterate Progress Residuals SolverOptions SparseMatrix Status",
  },
  "./async": { values: "analyze audit immunize replan simulate solve sweep", types: "Abortable" },
  "./continuous": { values: "InputError OptionError createModel solve", types: "" },
  "./report": { values: "renderCsv renderInternals renderReport renderText", types: "ReportOptions" },
  "./inspect": { values: "newtonSystem", types: "NewtonSystem NewtonSystemOptions Unknown" },
  "./workbook": { values: "parseWorkbookModel readWorkbook writeWorkbookPlan", types: "Sheet WorkbookOptions" },
  "./node": { values: "readModel", types: "" },
};

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const wordsOf = (text) => text.match(/\w+/g) ?? [];

/** Every name in an `export`, type or value. A form that is not understood stays whole, and so fails the test. */
function exportedNames(source) {
  return Array.from(source.matchAll(/^export (?:(?:type )?\{([^}]*)\}|(?:function|interface) (\w+)|(.*))/gm)).flatMap(
    ([, list, name, other]) => (list ? wordsOf(list).filter((word) => word !== "type") : [name ?? other]),
  );
}

test("the entry points are these", () => {
  expect(Object.keys(exports).sort()).toEqual([...Object.keys(PUBLIC), "./package.json"].sort());
});

test.each(Object.entries(PUBLIC))("%s exports these names and no others", async (entry, { values, types }) => {
  const path = exports[entry].default.replace("./dist/", "").replace(/js$/, "ts");
  expect(Object.keys(await import(resolve(inject("built"), exports[entry].default))).sort()).toEqual(wordsOf(values));
  expect(exportedNames(readFileSync(path, "utf8")).sort()).toEqual(wordsOf(`${values} ${types}`).sort());
});
