import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";

test("the tutorial's code prints what the tutorial shows", async () => {
  const page = readFileSync("docs/tutorial.md", "utf8");
  const blocks = (language) => [...page.matchAll(new RegExp(`\`\`\`${language}\n([^\`]*(?:\`[^\`]+)*)\`\`\``, "g"))];
  const joined = (language) => blocks(language).reduce((text, [, block]) => text + block, "");
  const code = joined("js").replace(/"robust-lp(\/node)?"/g, (_, entry = "") =>
    JSON.stringify(resolve(`src${entry}/index.ts`)),
  );
  const folder = mkdtempSync(join(tmpdir(), "tutorial-"));
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => {
    log.mockRestore();
    rmSync(folder, { recursive: true });
  });
  writeFileSync(join(folder, "tutorial.ts"), code);
  await import(join(folder, "tutorial.ts"));
  const printed = log.mock.calls.map((words) => `${words.join(" ")}\n`).join("");
  expect(printed).toBe(joined("text"));
  for (const published of ["8819.657745", "8294.566839", "1.170889649", "1.126684670"]) {
    expect(printed).toContain(published);
  }
});
