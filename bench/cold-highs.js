/** What a user of highs would run to solve an MPS file. */

import { readFileSync } from "node:fs";
import loadHighs from "highs";

const highs = await loadHighs();
const model = highs.createModel({ format: "mps", data: readFileSync(process.argv[2]) });
model.options.set({ output_flag: false });
const isOptimal = model.run().modelStatus === highs.constants.modelStatus.optimal;
console.log(isOptimal ? `OPTIMAL: the objective is ${model.getObjectiveValue()}` : "No optimum.");
