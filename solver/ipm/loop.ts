/**
 * The primal-dual interior-point method on the homogeneous self-dual embedding. Each iteration judges the point, factors
 * the Newton system, predicts, corrects and steps. docs/internals/interior-point.md derives each of these.
 */

import { Point } from "../embedding/point.js";
import { PointResiduals } from "../embedding/residuals.js";
import type { StandardForm } from "../embedding/standard-form.js";
import type { Analysis } from "../newton/analysis.js";
import { NewtonSystem } from "../newton/newton-system.js";
import type { SymbolicFactor } from "../newton/symbolic-factor.js";
import type { Scaled } from "../presolve/scaling.js";
import { correctorsWorthTrying, isExpensive } from "../problem/cost-model.js";
import type { Settings } from "../problem/settings.js";
import { checked } from "../verify/candidate.js";
import { largest } from "../verify/residuals.js";
import type { Verdict } from "../verify/verdict.js";
import type { Progress } from "../work/progress.js";
import type { Report, Work } from "../work/work.js";
import { onActiveSet } from "./active-set.js";
import type { Best, Restore } from "./best.js";
import { largestError, measure } from "./measure.js";
import { setStartingPoint } from "./start.js";
import { type Step, Stepper } from "./step.js";
import { Termination } from "./termination.js";

/** What the loop is told of the solve that it is part of. */
export interface Context {
  readonly settings: Settings;
  readonly attempt: string;
  /** The iterations of earlier attempts, from which the count goes on. */
  readonly firstIteration: number;
  /** If an iteration would take more operations than this, none is made, so that another method can be tried first. */
  readonly mostIterationCost?: number;
}

/** What the loop yields at each iterate. These are its own workspaces, not copies: the next step overwrites the points. */
export interface State extends Report {
  readonly progress: Progress;
  readonly form: StandardForm;
  readonly symbolic: SymbolicFactor;
  readonly point: Point;
  /** The step that led to the point. */
  readonly step: Step | undefined;
  readonly restore: Restore;
}

export function isState(report: Report | undefined): report is State {
  return report !== undefined && "point" in report;
}

/** The products and vector passes of one iteration, for each entry and column. The factorisation counts its own work. */
const OPERATIONS_PER_ENTRY = 25;
/**
 * A direction that misses the Newton equations by this multiple of their tolerance is computed again, by slower means. Where
 * those are expensive, a worse one is put up with.
 */
const INACCURATE = 30;
const INACCURATE_IF_EXPENSIVE = 300;

export class InteriorPoint {
  /** The steps taken. */
  iterations = 0;
  private readonly point: Point;
  private readonly residuals: PointResiduals;
  private readonly system: NewtonSystem;
  private readonly stepper: Stepper;
  private readonly termination: Termination;
  /** The figures of `point`, from `start` on. */
  private progress!: Progress;

  constructor(
    private readonly scaled: Scaled,
    private readonly analysis: Analysis,
    private readonly best: Best,
    private readonly context: Context,
  ) {
    const { form, symbolic } = analysis;
    const { correctors = correctorsWorthTrying(symbolic.tree, form.matrix) } = context.settings;
    this.point = new Point(form);
    this.residuals = new PointResiduals(form);
    this.system = new NewtonSystem(analysis, this.point, this.residuals);
    // A problem in fitted units has extreme numbers or rotated cones, and needs every precaution.
    this.stepper = new Stepper(form, this.system, this.point, correctors, !scaled.hasFittedUnits);
    this.termination = new Termination(best, context.settings);
  }

  *start(): Work<void> {
    yield* setStartingPoint(this.analysis.form, this.system, this.point, this.scaled.hasFittedUnits);
    yield* this.report();
  }

  /** Iterates until there is a verdict. Returns none if the error falls below `pauseAt` first, and may then be called again. */
  *iterate(pauseAt: number): Work<Verdict | undefined> {
    const { point, residuals } = this;
    while (!(largestError(this.progress) < pauseAt)) {
      const verdict = yield* this.termination.judge(this.progress, point, residuals);
      if (verdict) return verdict;
      const step = yield* this.step();
      point.advance(step.direction, step);
      this.iterations++;
      yield* this.report(step);
    }
    return undefined;
  }

  /** After an optimum of a quadratic program: the same verdict with its active constraints met exactly, if that is as good. */
  *polish(verdict: Verdict): Work<Verdict> {
    const { best, context } = this;
    const pair = yield* onActiveSet(this.analysis.form, this.system, this.point);
    const candidate = yield* checked(best.original, best.restore(pair, 1), context.settings);
    const isAsGood = candidate.isOptimal && largest(candidate.residuals) <= largest(verdict.residuals);
    return isAsGood ? { ...verdict, ...candidate } : verdict;
  }

  /** An inaccurate direction is computed again at most twice: with more regularisation, and then in extended precision. */
  private *step(): Work<Step> {
    const { system, stepper } = this;
    yield* system.factor(stepper.isTauSettled);
    const predictor = yield* stepper.predict();
    const step = yield* stepper.correct(predictor, this.residuals.mu);

    const allowed = isExpensive(this.analysis.symbolic.tree) ? INACCURATE_IF_EXPENSIVE : INACCURATE;
    // Once an acceptable point is in hand, a bad step can lose nothing.
    if (step.error <= allowed || step.extendedPrecision || this.best.isAcceptable) return step;
    system.stabilise(this.context.settings.memoryLimit);
    return yield* this.step();
  }

  /** Measures a new iterate, and shows it to the driver. */
  private *report(step?: Step): Work<void> {
    const { point, residuals, best, context } = this;
    const { form, symbolic } = this.analysis;
    residuals.update(point);
    const iteration = context.firstIteration + this.iterations;
    const progress = { iteration, ...measure(this.scaled, point, residuals, step), attempt: context.attempt };
    this.progress = progress;
    best.remember(point, progress.gap, largestError(progress));
    const operations = OPERATIONS_PER_ENTRY * (form.matrix.values.length + form.matrix.columns);
    const state: State = { progress, operations, form, symbolic, point, step, restore: best.restore };
    yield state;
  }
}
