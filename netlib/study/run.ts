/** Runs the study: each problem's nominal case, then the counterparts of the fragile ones, skipping what is journalled. */

import { sha256Of } from "../cache.js";
import { EXAMPLE, PUBLISHED_WITHOUT_BOUNDS, printedFor } from "../paper.js";
import type { Case, ExampleResult, Input, NominalResult, Result, RobustResult, StudyMethod, Task } from "./cases.js";
import type { Journal } from "./journal.js";
import { checksumOf, type Problem } from "./problems.js";

/** All that the results depend on, the files aside. */
export interface Settings {
  readonly asPublished: boolean;
  readonly methods: readonly StudyMethod[];
  readonly epsilons: readonly number[];
  readonly delta: number;
  readonly omega: number;
  readonly radius: number;
  readonly relax: boolean;
  readonly timeLimit: number | null;
}

export interface Tally {
  /** Grows as problems turn out to be fragile. */
  known: number;
  resumed: number;
  computed: number;
}

export interface Runner {
  readonly compute: (task: Task) => Promise<Result>;
  readonly journal: Journal;
  readonly onCase?: (done: Case, result: Result, tally: Readonly<Tally>) => void;
}

export interface Findings {
  readonly problem: string;
  readonly sha256: string | null;
  readonly nominal: NominalResult;
  /** Whether the problem belongs in Tables 2 to 4: it is fragile, or the paper says so. */
  readonly isListed: boolean;
  readonly followers: readonly { readonly case: Case; readonly result: RobustResult & ExampleResult }[];
}

/** The findings are in the order of `problems`, whatever the order in which the cases finish. */
export async function runStudy(
  problems: readonly Problem[],
  settings: Settings,
  { compute, journal, onCase }: Runner,
): Promise<{ findings: Findings[]; tally: Tally }> {
  const tally: Tally = { known: 0, resumed: 0, computed: 0 };

  async function settle(task: Task): Promise<Result> {
    tally.known++;
    const earlier = journal.find(task.case);
    if (earlier) {
      tally.resumed++;
      return earlier;
    }
    const result = await compute(task).catch(
      (error): Result => ({ status: "error", warnings: [error instanceof Error ? error.message : String(error)] }),
    );
    journal.add(task.case, result);
    tally.computed++;
    onCase?.(task.case, result, tally);
    return result;
  }

  async function study(problem: Problem): Promise<Findings> {
    const { name, path } = problem;
    const { asPublished, epsilons, relax, timeLimit } = settings;
    const dropBounds = asPublished && PUBLISHED_WITHOUT_BOUNDS.includes(name.toLowerCase());
    const input: Input = { problem: name, sha256: checksumOf(problem), dropBounds, relax, timeLimit };
    const nominal: NominalResult = await settle({ path, case: { ...input, kind: "nominal", epsilons } });
    const { levels = [], solution } = nominal;
    const isListed = levels.some(({ badCount }) => badCount > 0) || printedFor(name) !== undefined;
    const cases = isListed && solution ? followersOf(input, solution, settings) : [];
    const followers = await Promise.all(
      cases.map(async (next) => ({ case: next, result: await settle({ path, case: next, solution }) })),
    );
    return { problem: name, sha256: input.sha256, nominal, isListed, followers };
  }

  return { findings: await Promise.all(problems.map(study)), tally };
}

function followersOf(input: Input, solution: Record<string, number>, settings: Settings): Case[] {
  const { methods, epsilons, delta, omega, radius } = settings;
  const start = { ...input, solutionSha256: sha256Of(JSON.stringify(solution)) };
  const sizes = { irc: {}, rc: { omega }, lrc: { radius } };
  const cases = methods.flatMap((kind) =>
    epsilons.map((epsilon) => ({ ...start, kind, epsilon, delta, ...sizes[kind] })),
  );
  return input.problem.toLowerCase() === EXAMPLE.problem ? [{ ...start, kind: "example" }, ...cases] : cases;
}
