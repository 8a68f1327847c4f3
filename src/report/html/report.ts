/** An audit as one page. */

import type { Audit } from "../../robust/audit.js";
import type { Sweep } from "../../robust/sweep.js";
import { auditText } from "../audit.js";
import { html } from "./markup.js";
import { htmlPage } from "./page.js";

export interface ReportOptions {
  /** The page's heading, such as the model's name. */
  readonly title?: string;
  /** A `sweep` of the same model, drawn as the price curve. */
  readonly sweep?: Sweep;
}

/** The audit as one HTML document, with no script and nothing to fetch. */
export function renderReport(audit: Audit, options: ReportOptions = {}): string {
  return htmlPage(options.title ?? "Robustness audit", html`<pre>${auditText(audit)}</pre>`);
}
