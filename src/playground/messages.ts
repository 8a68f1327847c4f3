/** What the page and its worker say to each other. */

import type { Progress } from "../../solver/work/progress.js";
import type { AuditOptions } from "../jobs/audit.js";
import type { Stage } from "../robust/answer/solve-robust.js";

export type Settings = Pick<AuditOptions, "epsilon" | "factor" | "delta" | "method" | "gamma">;

export interface Job {
  readonly model: File;
  readonly table?: File;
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
}

/** A report may come twice: at once, and again with the price curve. `done` or `error` is the last message. */
export type Message =
  | { readonly kind: "task"; readonly task: Task }
  | { readonly kind: "iteration"; readonly progress: Progress }
  | ({ readonly kind: "report" } & Report)
  | { readonly kind: "done" }
  | { readonly kind: "error"; readonly text: string };
