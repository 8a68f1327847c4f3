/** What a reader gets from an HTML page. */

import { expect } from "vitest";

const CHARACTERS = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#39;": "'", "&amp;": "&" };

export function textOf(page) {
  return page
    .slice(page.indexOf("<body>"))
    .replace(/<[^>]*>/g, " ")
    .replace(/&[#\w]+;/g, (entity) => CHARACTERS[entity])
    .replace(/\s+/g, " ")
    .trim();
}

export const headings = (page) => [...page.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, heading]) => heading);

/** Nothing runs or is fetched, every element closes in order, and no figure is missing. */
export function expectInert(page) {
  expect(page).not.toMatch(/<(script|img|iframe|link)|\b(src|href)=|url\(|@import|NaN|undefined|\[object/);
  const open = [];
  for (const [, closes, name, isEmpty] of page.matchAll(/<(\/?)(\w+)[^>]*?(\/?)>/g)) {
    if (!closes && !isEmpty && name !== "meta") open.push(name);
    else if (closes && open.pop() !== name) expect.fail(`</${name}> closes nothing`);
  }
  expect(open).toEqual([]);
}
