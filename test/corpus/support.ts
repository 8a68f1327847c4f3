/** The public problems and their expected values, which are kept outside the project. */

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.env.ROBUST_LP_CORPUS;
if (!folder || !["data", "reference"].every((part) => existsSync(join(folder, part)))) {
  throw new Error(`Set ROBUST_LP_CORPUS to a folder that holds data/ and reference/; it is ${folder ?? "not set"}.`);
}

export const dataPath = (...parts) => join(folder, "data", ...parts);
export const reference = (name) => JSON.parse(readFileSync(join(folder, "reference", `${name}.json`), "utf8"));
