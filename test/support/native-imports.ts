/**
 * Points the tests' imports of the library at the copy that build.ts has compiled, which Node then loads itself. Vitest's own
 * loader turns each use of an imported name into a call of a getter, and transforms every module first.
 */

import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

/** The folder of a compiled copy, as build.ts names it. */
export const BUILT = /[\\/]robust-lp-\w{6}[\\/]dist[\\/]/;

export function nativeImports() {
  let builtFolder = () => undefined;
  return {
    name: "native-imports",
    enforce: "pre",
    configureVitest({ project, vitest }) {
      // A watched run would not see edits in the copy, and coverage is measured on the source.
      if (!vitest.config.watch && !vitest.config.coverage.enabled)
        builtFolder = () => project.getProvidedContext().built;
    },
    resolveId(name, importer) {
      const root = builtFolder();
      if (!root || !name.startsWith(".") || !importer || !relative(".", importer).startsWith(`test${sep}`)) return;
      const compiled = join(root, "dist", relative(".", resolve(dirname(importer), name)));
      // Only Vitest's loader can mock a module.
      if (existsSync(compiled) && !/\bvi\.mock\(/.test(readFileSync(importer, "utf8"))) return compiled;
    },
  };
}
