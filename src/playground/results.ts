/** The report in the page, and the files that can be saved from it. */

import { byId } from "./dom.js";
import type { Report } from "./messages.js";

const article = byId("report");

export function showReport({ html, plan }: Report, modelName: string): void {
  const main = new DOMParser().parseFromString(html, "text/html").querySelector("main");
  // The page has a title of its own.
  const title = main?.querySelector("h1");
  title?.replaceWith(Object.assign(document.createElement("h2"), { textContent: title.textContent }));
  article.replaceChildren(...(main?.childNodes ?? []));
  article.setAttribute("aria-busy", "false");
  const stem = modelName.replace(/\.\w+(\.gz)?$/i, "");
  offer("save-plan", plan === null ? undefined : new File([plan], `${stem}-robust.csv`, { type: "text/csv" }));
  offer("save-report", new File([html], `${stem}-audit.html`, { type: "text/html" }));
}

/** The report no longer fits the controls. It stays, dimmed, so that the page does not jump while a slider moves. */
export function outdateReport(): void {
  article.setAttribute("aria-busy", "true");
  offer("save-plan");
  offer("save-report");
}

export function dropOutdatedReport(): void {
  if (article.getAttribute("aria-busy") === "true") article.replaceChildren();
}

function offer(id: string, file?: File): void {
  const link = byId<HTMLAnchorElement>(id);
  URL.revokeObjectURL(link.href);
  link.hidden = !file;
  if (file) Object.assign(link, { href: URL.createObjectURL(file), download: file.name });
}
