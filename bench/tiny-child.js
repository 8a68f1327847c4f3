/** Prints the seconds that it takes to import the package that is named, and to solve one model with it. */

import { readFileSync } from "node:fs";

const [name, path] = process.argv.slice(2);
const model = JSON.parse(readFileSync(path, "utf8"));
const specifier = name === "yalps" ? name : `../dist/esm/src${name.slice("robust-lp".length)}/index.js`;
const start = performance.now();
const { solve, createModel = (same) => same } = await import(specifier);
const { status } = solve(createModel(model));
if (status !== "optimal") throw new Error(`${name} ended with the status ${status}`);
console.log((performance.now() - start) / 1000);
