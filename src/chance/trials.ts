/** The two steps of which a search for a reliability is made: solve a risk allocation, and measure its solution on samples. */

import type { Status } from "../../solver/problem/problem.js";
import { checkpoint, type Work } from "../../solver/work/work.js";
import { riskOf } from "../analysis/risk.js";
import type { Sampling } from "../analysis/sampling.js";
import { isDiscrete } from "../model/model.js";
import type { ModelSolution } from "../solve/solution.js";
import type { Solver } from "../solve/solver.js";
import { feasibleWithoutTraces } from "../solve/traces.js";
import { type Allotment, allocationFor, type Goal } from "./allocation.js";
import type { Histogram } from "./histogram.js";
import { type Precision, precisionFor } from "./precision.js";
import { type ChanceConstraint, type ChanceProblem, meanObjectiveAt } from "./problem.js";
import { isNear, positionsAt, type Tail, tailsAt } from "./tails.js";

/** A solution, as measured on the samples that it is planned with. */
export interface Trial {
  readonly x: Float64Array;
  /** In the mean. */
  readonly objective: number;
  /** Of any constraint, or per constraint of the least reliable one. */
  readonly risk: number;
  /** Of the working set. */
  readonly tails: readonly Tail[];
  /** Of the counterpart that gave it, if one did. */
  readonly solution?: ModelSolution;
  readonly duals?: ReadonlyMap<ChanceConstraint, number>;
}

/** A model with no more uncertain entries than this has all its rows in the working set, which saves rounds. */
const SMALL = 2000;
/** The risk curves only guide the allocation, so they take this share of the samples. */
const GUIDING = { share: 0.2, fewest: 10_000 };
/** A solution is far from the target if one row alone has this many times the risk allowed. It is then measured roughly. */
const FAR = 3;

/** The methods throw `Interrupted` if they are stopped. */
export class Trials {
  /** Whether a limit on time, iterations or nodes ended any solve. A better solution may then have been missed. */
  wasLimited = false;
  /** The rows that are protected: all that have been near their bounds, as in constraint generation. */
  private readonly working = new Set<ChanceConstraint>();
  private readonly shapes = new Map<string, Histogram>();
  private readonly solver: Solver;
  /** No simulation that a user can ask for has a negative seed, so every one is fresh. */
  private readonly sampling: Sampling;

  constructor(
    readonly problem: ChanceProblem,
    readonly precision: Precision,
    solver: Solver,
  ) {
    const { specification, constraints, sampling } = problem;
    const size = constraints.reduce((sum, { scatter }) => sum + scatter.axes.length, 0);
    const { centre, rules, model } = specification;
    if (size <= SMALL || !centre || rules || isDiscrete(model)) this.protectAll();
    this.solver = solver.inSeries();
    this.sampling = { ...sampling, samples: precision.samples, seed: -1 - sampling.seed };
  }

  /** With the trial of the nominal solution, from which a search starts. */
  static *startedFor(
    problem: ChanceProblem,
    reliability: number,
    solver: Solver,
  ): Work<[trials: Trials, start: Trial]> {
    const { centre, model } = problem.specification;
    const x = centre ?? new Float64Array(model.matrix.columns);
    const trials = new Trials(problem, precisionFor(problem, reliability, yield* positionsAt(problem, x), x), solver);
    return [trials, yield* trials.measure(x)];
  }

  private protectAll(): void {
    for (const constraint of this.problem.constraints) this.working.add(constraint);
  }

  *measure(x: Float64Array): Work<Trial> {
    const { problem, sampling, working } = this;
    const { model, uncertain } = problem.specification;
    const positions = yield* positionsAt(problem, x);
    for (const position of positions.filter(isNear)) working.add(position.constraint);
    const own = positions.filter(({ constraint }) => working.has(constraint));
    const objective = meanObjectiveAt(problem, x);
    if (problem.perConstraint) {
      const tails = yield* tailsAt(problem, own, x, sampling);
      return { x, objective, tails, risk: tails.reduce((most, { risk }) => Math.max(most, risk), 0) };
    }
    const atMost = (samples: number): Sampling => ({ ...sampling, samples: Math.min(sampling.samples, samples) });
    const guiding = atMost(Math.max(GUIDING.fewest, Math.ceil(sampling.samples * GUIDING.share)));
    const tails = yield* tailsAt(problem, own, x, guiding, this.shapes);
    const isFar = tails.some(({ risk }) => risk > FAR * this.precision.allowed);
    const { anyBad } = yield* riskOf(
      model,
      { ...uncertain, objective: null },
      x,
      isFar ? atMost(GUIDING.fewest) : sampling,
    );
    return { x, objective, tails, risk: anyBad?.value ?? 1 };
  }

  meetsTarget({ risk, tails }: Trial): boolean {
    const { allowed, accepted } = this.precision;
    if (!this.problem.perConstraint) return risk <= accepted;
    return tails.every(({ constraint, risk }) => risk <= (constraint.scatter.isNormal ? allowed : accepted));
  }

  /** The status if the counterpart gives no solution of the model. */
  *solve(allotments: readonly Allotment[], goal: Goal, last: Trial): Work<Trial | Status> {
    const { model } = this.problem.specification;
    const allocation = yield* allocationFor(this.problem, allotments, goal);
    const guidance = { start: last.x, ...(goal.kind === "safest" && { breaksTies: false }) };
    const solution = yield* this.solver.with(guidance).solve(allocation.model);
    if (solution.status === "limit") {
      this.wasLimited = true;
      yield* checkpoint();
    }
    if (solution.status === "unbounded" && this.working.size < this.problem.constraints.length) {
      this.protectAll();
      return yield* this.measure(last.x);
    }
    if (solution.objective === null) return solution.status;
    const x = feasibleWithoutTraces(model, solution.x.slice(0, model.matrix.columns), solution.isVertex);
    if (!x) return solution.status === "optimal" ? "inaccurate" : solution.status;
    const duals = new Map(
      allotments.map(({ constraint }, k) => [constraint, solution.duals[allocation.protectingRows[k]]]),
    );
    return { ...(yield* this.measure(x)), solution, duals };
  }
}
