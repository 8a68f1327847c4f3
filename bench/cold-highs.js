/** What a user of highs would run to solve an MPS file. */

import { readFileSync } from "node:fs";
import loadHighs from "highs";

const highs = await loadHighs();
const model = highs.createModel({ format: "mps", data: readFileSync(process.argv.at(-1)) });
const interior = process.argv.includes("--interior") && { solver: "ipm", run_crossover: "on", solve_relaxation: true };
model.options.set({ output_flag: false, ...interior });
const isOptimal = model.run().modelStatus === highs.constants.modelStatus.optimal;
console.log(isOptimal ? `OPTIMAL: the objective is ${model.getObjectiveValue()}` : "No optimum.");
