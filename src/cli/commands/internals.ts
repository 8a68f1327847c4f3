/** `solve --trace` and `solve --html`. */

import type { Solution } from "../../jobs/named-solve.js";
import { SCHEMA_VERSION } from "../../jobs/provenance/fingerprint.js";
import type { Model } from "../../model/model.js";
import { type Trace, withOutcomes } from "../../report/internals/trace.js";
import type { SolveOptions } from "../../solve/options.js";
import { tell } from "../io/output.js";
import { writeOutput } from "../io/write.js";
import type { Targets } from "./save.js";

/** A solve, with what its callbacks saw of it. */
interface Watched {
  readonly model: Model;
  readonly options: SolveOptions;
  readonly result: Solution;
  readonly seen: Trace;
}

export async function saveInternals(
  { trace, html }: Targets,
  inputs: readonly string[],
  watched: Watched,
): Promise<void> {
  const { model, options, result, seen } = watched;
  if (trace !== undefined) {
    const lines = [...withOutcomes(seen.iterates, result.attempts), ...seen.search].map(
      (progress) => `${JSON.stringify({ schemaVersion: SCHEMA_VERSION, ...progress })}\n`,
    );
    await writeOutput(trace, lines.join(""), inputs);
    tell(`wrote the trace to ${trace}`);
  }
  if (html !== undefined) {
    const { internalsPage } = await import("../../report/internals/page.js");
    await writeOutput(html, internalsPage(model, options, result, seen), inputs);
    tell(`wrote the page to ${html}`);
  }
}
