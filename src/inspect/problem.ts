import type { ConicProblem } from "../../solver/problem.js";
import type { Model } from "../model/model.js";

/** The model as the solver gets it: a maximisation is negated. */
export function problemOf(model: Model): ConicProblem {
  if (model.sense === "minimize") return model;
  return { ...model, objective: model.objective.map((cost) => -cost), constant: -model.constant };
}
