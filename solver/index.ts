/** `robust-lp/solver`: everything here is supported for good. */

export { iterate } from "./iterate.js";
export type { ConicProblem, ConicResult, Iterate, Residuals, SolverOptions, Status } from "./problem/problem.js";
export { solveConic } from "./solve.js";
export type { SparseMatrix } from "./sparse/matrix.js";
export type { Progress } from "./work/progress.js";
