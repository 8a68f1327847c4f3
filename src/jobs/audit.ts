/** The whole job: solve, analyze, and if the solution is fragile, immunize and verify. */

import { unlessInterrupted, type Work } from "../../solver/work/work.js";
import { subjectOf } from "../analysis/analyze.js";
import { rowsAtRisk } from "../analysis/at-risk.js";
import { nominalOf } from "../analysis/nominal.js";
import { type Risk, riskOf } from "../analysis/risk.js";
import { SAMPLING_OPTIONS, type Sampling, samplingOf } from "../analysis/sampling.js";
import { sensitivityOf } from "../analysis/sensitivity.js";
import { withBestRules } from "../chance/adjust.js";
import { chanceIn, chanceOf, refutes, reliabilityIn } from "../chance/chance.js";
import { radiusOf, type Specification } from "../counterpart/specification.js";
import type { Model, ModelSource } from "../model/model.js";
import { toRecord } from "../model/names.js";
import { checkOptionNames } from "../model/options.js";
import { correctionOf } from "../robust/correction.js";
import { isRobust, solverFor } from "../robust/solve.js";
import { findingOf } from "../robust/verdict.js";
import { dualsOf } from "../solve/solution.js";
import { Solver } from "../solve/solver.js";
import { isTwoStage, type Scale } from "../uncertainty/declaration.js";
import { hasInexactNumbers } from "../uncertainty/errors.js";
import { recurringIn } from "../uncertainty/sources/recurring.js";
import { withOwnErrors } from "../uncertainty/sources/resolve.js";
import { job, runJob } from "./job.js";
import type { Provenance } from "./provenance/fingerprint.js";
import type { Audit, AuditOptions, AuditSimulation } from "./results/audit.js";
import { changesOf, decisionsOf, NOTHING_FOUND, statusOf } from "./results/changes.js";
import { checkedSpecification, IMMUNIZE_OPTIONS, immunizeNominal } from "./robust-solution.js";
import { twoStageAudit } from "./two-stage/audit.js";

const MOST_RECURRING = 3;

/** Tells whether the optimal solution survives errors of ε, and if not, which solution does and at what price. */
export function audit(model: ModelSource, options: AuditOptions = {}): Audit {
  return runJob(auditJob(model, options), options);
}

export function auditJob(model: ModelSource, options: AuditOptions): Work<Audit> {
  return job(model, options, (written) => auditOf(written, withOwnErrors(written, options)));
}

/** `written` is the caller's model. The specification's own may have more columns, for decision rules or uncertain constants. */
function* auditOf(written: Model, options: AuditOptions): Work<Omit<Audit, keyof Provenance>> {
  checkOptionNames(options, [...IMMUNIZE_OPTIONS, ...SAMPLING_OPTIONS]);
  if (isTwoStage(options)) return yield* twoStageAudit(written, options);
  const radius = radiusOf(options.radius);
  const sampling = samplingOf(written, options);
  const asked = yield* checkedSpecification(written, {
    ...options,
    radius: options.method === "lrc" ? radius : undefined,
  });
  const { model, uncertainty } = asked;
  yield;

  // Solve the model as written, and judge that solution.
  const nominal = yield* nominalOf(model, options, uncertainty);
  const { point } = nominal;
  const subject = subjectOf(nominal, uncertainty);
  const nominalVariables = point ? asked.restore(point.x).variables : {};
  const { scale } = asked.settings;
  // The scale `paper` measures a violation against max(1, |b|). That depends on units, so the relative scale is tried too.
  const scales: Scale[] = options.scale === undefined && scale === "paper" ? ["paper", "relative"] : [scale];
  // With adjustable variables, the solution is judged together with the decision rules that serve it best. Otherwise x is `point.x`.
  const x = point && (yield* withBestRules(asked, asked.settings, point.x, new Solver(options)));
  const finding = x && (yield* unlessInterrupted(findingOf({ x, centre: point.x }, asked, scales, sampling)));
  if (!point || !x || !finding) {
    const { status, warnings } = subject;
    const analysis = { ...subject, levels: [] };
    return { status, verdict: "unsolved", analysis, nominalVariables, scale, ...NOTHING_FOUND, warnings };
  }

  // Seek a robust solution if it is needed or asked for. The finding's specification is centred on the audited solution.
  const { specification, level, otherScale } = finding;
  const { reliability } = specification.settings;
  const isUncertain = subject.uncertainCoefficients > 0;
  const isAskedFor =
    options.observations !== undefined || (isUncertain && (options.delta ?? reliability) !== undefined);
  const seeksRobust =
    finding.isFragile || isAskedFor || specification.rules !== undefined || specification.uncertain.objective !== null;
  const robust = seeksRobust ? yield* immunizeNominal(specification, { ...nominal, adjusted: x }, options) : null;
  const robustX = robust && isRobust(robust) ? specification.columnsOf(robust) : null;
  const solver = solverFor(specification, options);
  const correction =
    robust && finding.isFragile ? yield* correctionOf(specification, point, robust, radius, solver) : null;

  // Simulate both, on the samples that confirmed the robust one if any did.
  const { samples, seed } = robust?.chance ?? sampling;
  const solutions = { nominal: x, robust: robustX };
  const simulation = isUncertain
    ? yield* simulationOf(specification, solutions, { ...sampling, samples, seed }, finding.risk)
    : null;
  // With a reliability, the verdict rests on those samples and not on the finding.
  const isFragile =
    reliability === undefined
      ? finding.isFragile
      : nominal.breach !== null || (yield* fallsShort(specification, x, simulation));

  const duals = written.formulas && dualsOf(nominal.solution);
  const recurring = recurringIn(model, uncertainty).slice(0, MOST_RECURRING);
  const notes =
    !robust && options.worstCaseRows?.length ? ["no worst case is given, as no robust plan was sought"] : [];
  return {
    status: statusOf(subject.status, robust),
    verdict: isUncertain ? verdictOf(isFragile) : "nothing-uncertain",
    analysis: { ...subject, levels: [level] },
    nominalVariables,
    ...(duals && { nominalDuals: toRecord(written.rowNames, duals) }),
    ...(recurring.length > 0 && { recurring }),
    scale: level.scale,
    otherScale: isUncertain ? otherScale : null,
    sensitivity: isUncertain
      ? null
      : { ...(yield* sensitivityOf(model, point.x, nominal.solution)), hasInexactNumbers: hasInexactNumbers(model) },
    robust,
    changes: robustX
      ? changesOf(written.columnNames, point.x, robustX, isFragile === true && reliability !== undefined)
      : [],
    ...(robustX && decisionsOf(model, point.x, robustX)),
    correction,
    simulation,
    warnings: [...(robust ?? subject).warnings, ...notes],
  };
}

/** `known` is the audited solution's risk, if that has been simulated. */
function* simulationOf(
  specification: Specification,
  solutions: { readonly nominal: Float64Array; readonly robust: Float64Array | null },
  sampling: Sampling,
  known?: Risk,
): Work<AuditSimulation | null> {
  const riskAt = (x: Float64Array) =>
    unlessInterrupted(riskOf(specification.model, specification.uncertain, x, sampling));
  const nominal = known ?? (yield* riskAt(solutions.nominal));
  if (!nominal) return null;
  const robust = (solutions.robust && (yield* riskAt(solutions.robust))) ?? null;
  const atRisk = yield* unlessInterrupted(rowsAtRisk(specification, nominal, solutions, sampling));
  return { ...sampling, nominal, robust, atRisk: atRisk ?? [] };
}

/** Whether the audited solution misses the reliability that was asked for. Undefined if that was not measured. */
function* fallsShort(
  specification: Specification,
  x: Float64Array,
  simulation: AuditSimulation | null,
): Work<boolean | undefined> {
  const { reliability = 0, perConstraint, delta } = specification.settings;
  if (!simulation) return undefined;
  const chance =
    simulation.threshold === delta
      ? chanceIn(simulation.nominal, simulation)
      : yield* unlessInterrupted(chanceOf(specification, x, simulation));
  if (!chance) return undefined;
  // Of many rows that each have just the reliability asked for, some fall below it by chance.
  const reached = reliabilityIn(chance, perConstraint);
  return perConstraint ? refutes(reached, reliability) : reached.value < reliability;
}

function verdictOf(isFragile: boolean | undefined): Audit["verdict"] {
  return isFragile === undefined ? "unsolved" : isFragile ? "fragile" : "not-fragile";
}
