/** The state of one search at its present node, and the steps that the tree, the branching and the heuristics all take. */

import {
  commonDivisor,
  fractionality,
  INTEGRALITY,
  type IntegerProblem,
  withErrorsAllowed,
} from "../../problem/integer.js";
import type { Outcome } from "../../simplex/bounded-form.js";
import { slackBasis } from "../../simplex/simplex.js";
import { Pace, translated, type Work } from "../../work/work.js";
import { ConflictAnalysis } from "../propagation/conflict-analysis.js";
import { Domain } from "../propagation/domain.js";
import type { Reason } from "../propagation/trail.js";
import { type BoundProof, DualProof, fixByReducedCosts } from "./dual-proof.js";
import { Pseudocosts } from "./pseudocosts.js";
import { Relaxation } from "./relaxation.js";
import type { SharedState, Solve, Task } from "./task.js";

/** `pruned`: the node has no solution within the cutoff. `unsolved`: the simplex method could not tell. */
export type NodeStatus = "solved" | "pruned" | "unsolved";

/** A node's solve is taken to be cycling after this many pivots, and ten more for each row. */
const SPARE_PIVOTS = 5000;
/** A longer conflict seldom forces anything. */
const LONGEST_CONFLICT = 30;
/** Conflicts are learnt while they take less than this share of the work, and more as they prove of use. */
const LEARNING_SHARE = 0.05;
const OPERATIONS_PER_USE = 3000;

export class Search {
  /** The task's, with its rows relaxed by their round-off. */
  readonly problem: IntegerProblem;
  readonly shared: SharedState;
  readonly domain: Domain;
  readonly analysis: ConflictAnalysis;
  readonly relaxation: Relaxation;
  /** Of the last solve. Its `bound` is the node's. */
  readonly proof: DualProof;
  readonly pseudocosts: Pseudocosts;
  readonly integers: number[] = [];
  /** The incumbent in this problem's columns, or a point like it. */
  guide: Float64Array | undefined;
  /** The root's proof, which fixes more variables with each better solution. */
  rootProof: BoundProof | undefined;
  /** Of the work that neither the relaxation nor the domain counts. */
  otherOperations = 0;
  /** Of the solves that it has started, which report their work to the driver themselves. */
  delegatedOperations = 0;
  private readonly pace = new Pace();
  private pacedOperations = 0;
  /** The objective's values are integer multiples of this apart, or it is 0. */
  private readonly step: number;
  private learningOperations = 0;
  private appliedCutoff = Infinity;

  /** `solve` is for the sub-MIPs of heuristics. */
  constructor(
    readonly task: Task,
    readonly solve: Solve,
  ) {
    const problem = withErrorsAllowed(task.problem);
    const { isInteger, objective } = problem;
    this.problem = problem;
    this.shared = task.shared;
    this.guide = task.guide;
    this.domain = new Domain(problem);
    this.analysis = new ConflictAnalysis(this.domain);
    this.relaxation = new Relaxation(problem, this.domain);
    this.proof = new DualProof(this.relaxation, this.domain);
    this.pseudocosts = task.pseudocosts ?? new Pseudocosts(isInteger.length);
    for (let j = 0; j < isInteger.length; j++) if (isInteger[j]) this.integers.push(j);
    this.step = objective.every((cost, j) => cost === 0 || isInteger[j]) ? commonDivisor(objective) : 0;
  }

  get operations(): number {
    return this.relaxation.operations + this.domain.operations + this.otherOperations + this.delegatedOperations;
  }

  /** Reports the search's own work to the driver, if there has been enough. The simplex method reports for itself. */
  *checkpoint(): Work<void> {
    const own = this.domain.operations + this.otherOperations;
    const isDue = this.pace.isDue(own - this.pacedOperations);
    this.pacedOperations = own;
    if (isDue) yield* this.pace.checkpoint();
  }

  /** Whether the search must end where it stands. Only the nodes of the outermost tree are counted. */
  get isOverLimit(): boolean {
    const { task, shared } = this;
    return this.operations > task.operationLimit || (task.depth === 0 && shared.nodes >= shared.nodeLimit);
  }

  /** A solution that improves on the incumbent has at most this objective. */
  get cutoff(): number {
    const { step, shared, task } = this;
    const cutoff = Math.min(shared.cutoff, task.cutoff ?? Infinity);
    const { constant = 0 } = this.problem;
    if (step === 0 || cutoff === Infinity) return cutoff;
    const steps = Math.floor((cutoff - constant) / step);
    return Math.min(cutoff, constant + (steps + STEP_SLACK) * step);
  }

  /** The least objective that a solution can have, if this bounds it. */
  rounded(bound: number): number {
    const { constant = 0 } = this.problem;
    return this.step === 0 ? bound : constant + this.step * Math.ceil((bound - constant) / this.step - STEP_SLACK);
  }

  /** Returns whether every variable still has a value, and learns from it if not. */
  propagate(): boolean {
    const { domain, cutoff } = this;
    if (cutoff < this.appliedCutoff) {
      this.appliedCutoff = cutoff;
      domain.rows.setCutoff(cutoff);
      if (this.rootProof)
        fixByReducedCosts(this.rootProof, domain, cutoff, (side, value) => domain.tightenEverywhere(side, value));
    }
    if (domain.propagate()) return true;
    if (domain.failure) this.learn(domain.failure);
    return false;
  }

  private learn(failure: Reason): void {
    const { domain } = this;
    const earned = LEARNING_SHARE * this.operations + OPERATIONS_PER_USE * domain.conflicts.uses;
    if (domain.level === 0 || this.learningOperations > earned) return;
    const before = domain.operations;
    this.analysis.learn(failure, LONGEST_CONFLICT);
    this.learningOperations += domain.operations - before;
  }

  /** Solves the relaxation within the present bounds. If it is `solved`, its values and the proof are the node's. */
  *solveNode(): Work<NodeStatus> {
    const { relaxation, proof, cutoff } = this;
    const { simplex, tableau } = relaxation;
    const pivots = SPARE_PIVOTS + 10 * tableau.heading.length;
    yield* this.checkpoint();
    let outcome = yield* relaxation.reoptimize(cutoff, pivots);
    if (this.prunes(outcome)) return "pruned";
    if (outcome !== "optimal" || proof.bound === -Infinity || !simplex.primal.isOptimal) {
      if (outcome === "stuck" || outcome === "limit")
        yield* relaxation.setBasis(slackBasis(tableau.heading.length, relaxation.x.length));
      simplex.limitPivots(pivots);
      outcome = yield* outcome === "stuck" || outcome === "limit" ? simplex.solve(true) : simplex.cleanUp();
      if (this.prunes(outcome)) return "pruned";
      if (outcome === "optimal" && proof.bound === -Infinity && relaxation.sharpen()) {
        outcome = yield* simplex.cleanUp();
        if (this.prunes(outcome)) return "pruned";
      }
      if (outcome !== "optimal") return "unsolved";
    }
    relaxation.readValues();
    return "solved";
  }

  /** Whether this outcome of the simplex method can be proved to leave the node no solution within the cutoff. */
  prunes(outcome: Outcome): boolean {
    const { proof } = this;
    if (outcome === "optimal" || outcome === "cutoff") {
      this.relaxation.refreshDuals();
      if (!proof.fromDuals(this.cutoff)) return false;
    } else if (outcome !== "infeasible" || !proof.fromRow()) return false;
    this.learn(proof);
    return true;
  }

  /** The integers that are fractional in the relaxation's values. */
  fractional(): number[] {
    const { domain } = this;
    const { x } = this.relaxation;
    this.otherOperations += 3 * this.integers.length;
    return this.integers.filter(
      (j) => fractionality(x[j]) > INTEGRALITY && x[j] > domain.lower(j) && x[j] < domain.upper(j),
    );
  }

  /** For a heuristic's search of a part of this problem, in the same columns. */
  subTask(problem: IntegerProblem, operationLimit: number): Task {
    const { shared, guide, pseudocosts, task } = this;
    const offer = this.offer.bind(this);
    const { tangentsAt } = task;
    return {
      problem,
      shared,
      offer,
      tangentsAt,
      guide,
      pseudocosts,
      depth: task.depth + 1,
      restarts: 0,
      operationLimit,
    };
  }

  /** See `Task.offer`. The solves that it takes count as this search's work. */
  *offer(x: Float64Array, isLeaf = false): Work<boolean> {
    const before = this.shared.objective;
    const isSettled = yield* translated(this.task.offer(x, isLeaf), (report) => {
      this.delegatedOperations += report?.operations ?? 0;
      return report;
    });
    if (this.shared.objective < before) this.guide = x.slice();
    this.otherOperations += 30 * this.problem.matrix.values.length;
    return isSettled;
  }
}

/** The share of a step of the objective that is left for round-off. */
const STEP_SLACK = 1e-4;
