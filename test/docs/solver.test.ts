import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { RULES } from "../../solver/presolve/rules/rules.js";
import { scratchFile } from "../cli/support.js";

const page = readFileSync("docs/solver.md", "utf8");

test("every link of the solver's page leads to a file or a heading", () => {
  const links = [...page.matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)];
  expect(links.length).toBeGreaterThan(40);
  for (const [, file, anchor] of links) {
    const path = join("docs", file || "solver.md");
    expect(existsSync(path), path).toBe(true);
    if (!anchor) continue;
    const headings = readFileSync(path, "utf8").match(/(?<=^#+ ).*/gm);
    expect(headings.map((heading) => heading.toLowerCase().replaceAll(" ", "-"))).toContain(anchor);
  }
});

test("it lists presolve's rules", () => {
  expect(page.match(/(?<=^\| \[)[^\]]+/gm)).toEqual(Object.values(RULES).flatMap(Object.keys));
});

test("its example prints what it shows", async () => {
  const block = (language) => page.split(`\`\`\`${language}\n`)[1].split("```")[0];
  const file = scratchFile("example.ts");
  const entry = (_, name) => JSON.stringify(resolve(`src/${name}/index.ts`));
  writeFileSync(file, block("js").replace(/"robust-lp\/(\w+)"/g, entry));
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  await import(file);
  expect(log.mock.calls.map(([line]) => `${line}\n`).join("")).toBe(block("text"));
});
