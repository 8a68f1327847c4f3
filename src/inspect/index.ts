/** `robust-lp/inspect`: everything here is supported for good. */

export { type NewtonSystem, type NewtonSystemOptions, newtonSystem, type Unknown } from "./newton-system.js";
