export type { ConicProblem, ConicResult, Progress, Residuals, SolverOptions, Status } from "./problem.js";
export { iterate, solveConic } from "./solve.js";
export type { SparseMatrix } from "./sparse/matrix.js";
