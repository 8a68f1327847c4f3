/**
 * Branch and bound (Land and Doig 1960). A node whose relaxation is fractional is split in two. The search plunges into
 * a child or a recent sibling unless that is past the cutoff, since its basis is at hand, and otherwise takes the open node with
 * the least bound. When the open nodes reach the memory limit it goes depth first, which adds next to none.
 */

import { NONE } from "../../sparse/buckets.js";
import type { Work } from "../../work/work.js";
import type { Heuristics } from "../heuristics/heuristics.js";
import { columnOf, opposite, signed } from "../propagation/sides.js";
import { fixByReducedCosts } from "../search/dual-proof.js";
import type { NodeStatus, Search } from "../search/search.js";
import { Snapshot } from "../search/snapshot.js";
import { addTangents } from "../search/tangents.js";
import { isProved, report } from "../search/task.js";
import { type Branch, Branching, branchesAt } from "./branching.js";
import { type Node, OpenNodes } from "./open-nodes.js";
import { columnToSplit, examineNode } from "./unresolved-node.js";

/** A plunge may turn back to a sibling this many times. */
const MOST_TURNS = 40;
/** What a node and its ancestors take besides a basis; and the most that an engine's heap can be relied on to hold. */
const BYTES_PER_NODE = 600;
const MOST_BYTES = 5e8;
/** The most leaves that may be left with a gap. */
const MOST_UNSETTLED = 200;
/** Progress is reported after this many operations. */
const REPORT_OPERATIONS = 5e6;

export class Tree {
  /** The least bound among the nodes that were dropped without being pruned as infeasible or past the cutoff. */
  droppedBound = Infinity;
  private readonly open = new OpenNodes();
  /** The nodes whose bounds the domain has, one for each level. */
  private readonly path: Node[] = [];
  /** The open nodes of the present plunge, the latest last. */
  private readonly plunge: Node[] = [];
  private turns = 0;
  private unsettled = 0;
  private readonly branching: Branching;
  /** The node whose optimal basis the relaxation has, and the one of which there is a snapshot. */
  private solved: Node | undefined;
  private saved: Node | undefined;
  private readonly snapshot: Snapshot;

  constructor(
    private readonly search: Search,
    private readonly heuristics: Heuristics | undefined,
    bound: number,
  ) {
    this.branching = new Branching(search);
    this.snapshot = new Snapshot(search.relaxation);
    this.open.add({
      parent: undefined,
      depth: 0,
      changes: [],
      bound,
      distance: 0,
      parentObjective: bound,
      warmStart: search.relaxation.warmStart,
      index: NONE,
    });
  }

  /** Returns whether the tree was searched to its end before `shouldStop`, which is asked between plunges. */
  *run(shouldStop: () => boolean): Work<boolean> {
    const { search, open } = this;
    const { shared, task, domain } = search;
    for (let reported = 0; open.best && !domain.isExhausted; ) {
      if (task.depth === 0) shared.bound = Math.max(shared.bound, Math.min(open.best.bound, this.droppedBound));
      if (task.depth === 0 && search.operations > reported + REPORT_OPERATIONS) {
        reported = search.operations;
        yield* report(shared);
      }
      yield* search.checkpoint();
      if (search.isOverLimit) return false;
      let node = this.nextInPlunge();
      if (!node) {
        if (shouldStop()) return false;
        if (this.heuristics && (yield* this.heuristics.runLearning())) this.solved = this.saved = undefined;
        node = open.best;
      }
      open.remove(node);
      if (!this.drops(node)) yield* this.process(node);
      node.warmStart = undefined;
      search.otherOperations += 500;
    }
    return true;
  }

  private nextInPlunge(): Node | undefined {
    const { plunge, open, search } = this;
    const node = plunge.pop();
    const { x, heading } = search.relaxation.tableau;
    const bytes = open.size * (BYTES_PER_NODE + x.length + 4 * heading.length);
    if (node && bytes > Math.min(search.shared.memoryLimit, MOST_BYTES)) return node;
    if (node && node.parent !== this.solved) this.turns++;
    if (node && this.turns <= MOST_TURNS && node.bound <= search.cutoff) return node;
    plunge.length = this.turns = 0;
    return undefined;
  }

  /** Whether the node can hold no better solution, or none that is better by the gap. */
  private drops({ bound }: Pick<Node, "bound">): boolean {
    if (bound > this.search.cutoff) return true;
    if (!isProved(this.search.shared, bound)) return false;
    this.droppedBound = Math.min(this.droppedBound, bound);
    return true;
  }

  /** Gives the domain the node's bounds. Returns whether they leave every variable a value. */
  private enter(node: Node): boolean {
    const { search, path } = this;
    const { domain } = search;
    const depth = domain.hasGlobalChanges && node.parent !== this.solved ? 0 : domain.level;
    const missing: Node[] = [];
    let ancestor = node;
    for (
      ;
      ancestor.parent && (ancestor.depth > depth || path[ancestor.depth - 1] !== ancestor);
      ancestor = ancestor.parent
    )
      missing.push(ancestor);
    domain.backtrack(ancestor.depth);
    path.length = ancestor.depth;
    if (ancestor.depth === 0 && !search.propagate()) return false;
    for (const next of missing.reverse()) {
      const { changes } = next;
      path.push(next);
      domain.decide(changes[0], changes[1]);
      for (let k = 2; k < changes.length; k += 2) domain.tighten(changes[k], changes[k + 1]);
      if (search.propagate()) continue;
      domain.backtrack(path.length - 1);
      path.pop();
      return false;
    }
    return true;
  }

  private *process(node: Node): Work<void> {
    const { search } = this;
    const { domain, relaxation, pseudocosts, proof } = search;
    // The heuristics may run at the first node of a plunge.
    const heuristics = this.plunge.length === 0 ? this.heuristics : undefined;
    if (search.task.depth === 0) search.shared.nodes++;
    let status: NodeStatus = "pruned";
    if (this.enter(node)) {
      if (node.parent && node.parent === this.saved && node.parent !== this.solved) yield* this.snapshot.restore();
      else if (node.warmStart && (!node.parent || node.parent !== this.solved))
        yield* relaxation.startFrom(node.warmStart);
      status = yield* search.solveNode();
      if (status === "solved" && !this.drops({ bound: search.rounded(proof.bound) }))
        status = yield* addTangents(search);
    }
    this.solved = undefined;
    if (node.distance > 0) {
      const inferences = domain.level === node.depth ? domain.size - domain.levelStarts[node.depth - 1] : 0;
      pseudocosts.noteTrial(node.changes[0], inferences, status === "pruned");
      if (status === "solved")
        pseudocosts.noteGain(node.changes[0], (proof.bound - node.parentObjective) / node.distance);
    }
    if (status === "solved" && heuristics && search.fractional().length > 0 && (yield* heuristics.run()))
      status = yield* this.solveAgain();
    while (status === "solved") {
      const objective = proof.bound;
      node.bound = Math.max(node.bound, search.rounded(objective));
      if (this.drops(node)) return;
      const fractional = search.fractional();
      if (fractional.length === 0) return yield* this.close(node);
      const tighten = (side: number, value: number): void => {
        domain.tighten(side, value);
        if (node.parent) node.changes.push(side, value);
      };
      fixByReducedCosts(proof, domain, search.cutoff, tighten);
      if (!search.propagate()) break;
      const { x } = relaxation;
      if (fractional.every((j) => x[j] > domain.lower(j) && x[j] < domain.upper(j))) {
        const choice = yield* this.branching.choose(fractional);
        if (!choice.isForced) return this.split(node, choice, objective, true);
        tighten(choice.side, choice.value);
      }
      status = yield* this.solveAgain();
    }
    if (status === "unsolved") yield* this.processUnresolved(node);
    else if (node.parent && domain.level === node.depth) domain.backtrack(node.depth - 1);
  }

  private *solveAgain(): Work<NodeStatus> {
    const { search } = this;
    const status = search.propagate() ? yield* search.solveNode() : "pruned";
    return status === "solved" && search.fractional().length === 0 ? yield* addTangents(search) : status;
  }

  /** The relaxation's integers are integral. That settles the node if they give a solution as good as its bound. */
  private *close(node: Node): Work<void> {
    const { search } = this;
    const { x } = search.relaxation;
    const isSettled = yield* search.offer(x);
    if (this.drops(node)) return;
    if (!search.task.tangentsAt) return yield* this.processUnresolved(node);
    if (!this.splitAnywhere(node, x) && !isSettled) this.leaveUnsettled(node);
  }

  /** A node with all its integers fixed that still promises more than the incumbent keeps its bound, and leaves a gap. */
  private *processUnresolved(node: Node): Work<void> {
    const { search } = this;
    const { bound, x } = yield* examineNode(search);
    if (bound === Infinity) return;
    node.bound = Math.max(node.bound, search.rounded(bound));
    if (this.drops(node) || this.splitAnywhere(node, x)) return;
    const isSettled = (yield* search.offer(x, true)) && search.task.tangentsAt;
    if (!isSettled && !this.drops(node)) this.leaveUnsettled(node);
  }

  /** Branches where x need not be fractional. Returns false if every integer is fixed. */
  private splitAnywhere(node: Node, x: Float64Array): boolean {
    const { integers, domain, problem } = this.search;
    const free = integers.filter((j) => !domain.isFixed(j) && Math.abs(x[j]) < Number.MAX_SAFE_INTEGER);
    if (free.length === 0) return false;
    const j = columnToSplit(problem, free, x);
    const value = Math.min(Math.max(x[j], domain.lower(j)), domain.upper(j));
    const [down, up] = branchesAt(j, Math.min(value, domain.upper(j) - 1));
    this.split(node, value < domain.upper(j) ? down : up, node.bound, false);
    return true;
  }

  private leaveUnsettled(node: Node): void {
    this.droppedBound = Math.min(this.droppedBound, node.bound);
    // There may be no end to such nodes. The search is then given up, with the bound of all that is left.
    if (++this.unsettled < MOST_UNSETTLED) return;
    for (let open = this.open.best; open; open = this.open.best) {
      this.droppedBound = Math.min(this.droppedBound, open.bound);
      this.open.remove(open);
    }
  }

  private split(node: Node, first: Branch, objective: number, isSolved: boolean): void {
    const { relaxation } = this.search;
    const { warmStart } = relaxation;
    for (const { side, value } of [{ side: opposite(first.side), value: 1 - first.value }, first]) {
      const distance = isSolved ? value - signed(side, relaxation.x[columnOf(side)]) : 0;
      const changes = [side, value];
      const child = {
        parent: node,
        depth: node.depth + 1,
        changes,
        bound: node.bound,
        distance,
        parentObjective: objective,
        warmStart,
        index: NONE,
      };
      this.open.add(child);
      this.plunge.push(child);
    }
    if (isSolved) this.snapshot.take();
    this.solved = this.saved = isSolved ? node : undefined;
  }
}
