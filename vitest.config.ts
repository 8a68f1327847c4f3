import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";
import { BUILT, nativeImports } from "./test/support/native-imports.js";

const globalSetup = "test/support/build.ts";

/** A project that builds the library first, and whose tests import that build. */
const onBuild = (test) => ({
  plugins: [nativeImports()],
  test: { globalSetup, server: { deps: { external: [BUILT] } }, ...test },
});

/** Loading and warming the library afresh for each file would take longer than most of its tests. */
const sharedWorkers = { isolate: false, setupFiles: "test/support/isolate-mocks.ts" };

/** The test files that run more cases when ROBUST_LP_SLOW is set. */
const testsWithSlowCases = readdirSync("test", { recursive: true, encoding: "utf8" })
  .map((name) => `test/${name.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".test.ts") && !path.includes("/node_modules/"))
  .filter((path) => readFileSync(path, "utf8").includes("ROBUST_LP_SLOW"));

/** The other engines take minutes on one core, so they start first, and the rest of a run fills the other. */
class EnginesFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => (moduleId.endsWith("sandbox/engines.test.ts") ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: "100%",
    sequence: { sequencer: EnginesFirst },
    projects: [
      onBuild({
        name: "unit",
        ...sharedWorkers,
        include: ["test/**/*.test.ts"],
        exclude: ["test/browser/**", "test/corpus/**", "test/sandbox/**", "**/*.long.test.ts"],
        testTimeout: 60_000,
      }),
      onBuild({ name: "long", ...sharedWorkers, include: ["test/**/*.long.test.ts"], testTimeout: 180_000 }),
      {
        test: {
          name: "browser",
          globalSetup: [globalSetup, "test/sandbox/install.ts"],
          include: ["test/browser/*.test.ts"],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      onBuild({ name: "corpus", include: ["test/corpus/**/*.test.ts"], testTimeout: 600_000 }),
      {
        test: {
          name: "sandbox",
          include: ["test/sandbox/*.test.ts"],
          globalSetup: "test/sandbox/install.ts",
          testTimeout: 600_000,
          hookTimeout: 60_000,
        },
      },
      onBuild({
        name: "slow",
        include: testsWithSlowCases,
        env: { ROBUST_LP_SLOW: "1" },
        testTimeout: 3_600_000,
      }),
    ],
  },
});
