/**
 * Runs before each file of the projects `unit` and `long`, whose files share the modules that a worker has loaded. A file that mocks
 * a module needs a fresh copy of everything that imports it, and must leave no mock behind for the next file.
 */

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { afterAll, expect, vi } from "vitest";

const { testPath } = expect.getState();
const mocked = Array.from(readFileSync(testPath, "utf8").matchAll(/\bvi\.mock\(\s*"([^"]+)"/g), ([, name]) =>
  name.startsWith(".") ? resolve(testPath, "..", name) : name,
);

if (mocked.length > 0) vi.resetModules();

afterAll(() => {
  vi.useRealTimers();
  for (const name of mocked) vi.doUnmock(name);
  if (mocked.length > 0) vi.resetModules();
});
