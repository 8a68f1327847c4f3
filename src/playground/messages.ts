/** What the page and its worker say to each other. */

import type { Progress, SearchProgress } from "../../solver/work/progress.js";
import type { AuditOptions } from "../jobs/audit.js";
import type { Stage } from "../robust/answer/solve-robust.js";

export type Settings = Pick<
  AuditOptions,
  "errors" | "epsilon" | "factor" | "delta" | "method" | "gamma" | "radius" | "scale" | "adjustable" | "coverage"
>;

/** One uncertain number, with its error as a person would type it. */
export interface Deviation {
  readonly row: string;
  readonly column: string;
  readonly deviation: string;
  readonly shared?: string;
}

export interface Job {
  readonly model: File;
  /** Or a document. */
  readonly table?: File;
  readonly observations?: File;
  /** What was typed into the table of errors. It overrides the file and the sliders. */
  readonly edits: readonly Deviation[];
  readonly relax: boolean;
  readonly settings: Settings;
}

/** What a solve is for. */
export type Task = "nominal" | Stage | "price-curve";

export interface Report {
  readonly html: string;
  /** The answer in a few words. */
  readonly summary: string;
  /** The robust plan as CSV, if there is one. */
  readonly plan: string | null;
  /** Its rules as CSV, if it has any. */
  readonly rules: string | null;
}

/** A report may come twice: at once, and again with the price curve. `done` or `error` is the last message. */
export type Message =
  | { readonly kind: "deviations"; readonly deviations: readonly Deviation[]; readonly csv: string }
  | { readonly kind: "task"; readonly task: Task }
  | { readonly kind: "iteration"; readonly progress: Progress }
  | { readonly kind: "search"; readonly search: SearchProgress }
  | ({ readonly kind: "report" } & Report)
  | { readonly kind: "done" }
  | { readonly kind: "error"; readonly text: string };
