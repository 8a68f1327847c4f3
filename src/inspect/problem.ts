/** The problem that views of the solver work on. */

export { problemOf } from "../model/optimize.js";
