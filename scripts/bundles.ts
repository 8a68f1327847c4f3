/** Adds to dist/ the library in a few large files: as ES modules for Node, as CommonJS, and as a script that defines a global. */

import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { type BuildOptions, build, buildSync, type Metafile, type Plugin, transformSync } from "esbuild";

/** `require` cannot load these, so the chunks hold what they use of them. */
const ESM_ONLY = ["d3-scale", "hucre", "saxen"];
/** The main entry point needs these, and finding and linking them as packages took Node a third of its time to load. */
const EAGER = ["fflate", "papaparse", "pure-rand"];
const NOTICES = "THIRD-PARTY-NOTICES.txt";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
/** The source of each entry point, by its name: "" for the main one, "async", and so on. */
const entries = new Map(
  Object.entries<{ default?: string }>(manifest.exports).flatMap(([path, { default: built }]) =>
    built ? [[path.slice(2), built.replace("./dist/", "./").replace(/js$/, "ts")]] : [],
  ),
);
const common = { bundle: true, target: "es2022", metafile: true } as const;

/** These are for a program that wants only a part of the library. The others are used beside the main entry point. */
const STANDALONE = ["solver", "continuous"];

/**
 * esbuild makes a chunk for each set of entry points that share some module, and each file costs Node a millisecond or two. Where
 * the other entry points import the main one, they all share its modules, which then make few chunks.
 */
const importingMain: Plugin = {
  name: "importing main",
  setup({ onLoad }) {
    const companions = [...entries]
      .filter(([name]) => name && !STANDALONE.includes(name))
      .map(([, source]) => resolve(source));
    onLoad({ filter: /index\.ts$/ }, ({ path }) =>
      companions.includes(path)
        ? { contents: `${readFileSync(path, "utf8")}import "../index.js";`, loader: "ts" }
        : undefined,
    );
  },
};

/** The entry points share chunks, so that each class exists once and `instanceof` holds across them. */
const chunked = {
  ...common,
  entryPoints: [...entries.values()],
  external: Object.keys(manifest.dependencies).filter((name) => ![...ESM_ONLY, ...EAGER].includes(name)),
  // Their builds for Node load its threads and streams, which nothing here uses.
  alias: { fflate: "fflate/browser", papaparse: "papaparse/papaparse.min.js" },
  // Names stay, for stack traces. Lines stay short, as Node prints the one that throws.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 120,
  chunkNames: "chunks/[hash]",
  splitting: true,
  plugins: [importingMain],
  logOverride: { "ignored-bare-import": "silent" },
  platform: "node",
  format: "esm",
  sourcesContent: false,
} satisfies BuildOptions;

/** Node takes far longer to find and link hundreds of files than to compile them. */
async function writeModules(folder: string): Promise<Metafile> {
  return (await build({ ...chunked, outdir: folder, sourcemap: true })).metafile;
}

/** esbuild splits only ES modules, so each chunk is converted afterwards. */
async function writeCommonJs(folder: string): Promise<Metafile> {
  const { outputFiles, metafile } = await build({ ...chunked, outdir: folder, sourcemap: "inline", write: false });
  for (const { path, text } of outputFiles) {
    const { code, map } = transformSync(text, {
      banner: '"use strict";',
      // A file that only exports again has no map of its own to carry on.
      sourcefile: relative(
        dirname(path),
        metafile.outputs[relative(".", path).replaceAll(sep, "/")].entryPoint ?? path,
      ),
      format: "cjs",
      platform: "node",
      sourcemap: true,
      sourcesContent: false,
    });
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${code}//# sourceMappingURL=${basename(path)}.map\n`);
    writeFileSync(`${path}.map`, map);
  }
  // Under this manifest, TypeScript reads copies of the declarations as CommonJS.
  writeFileSync(join(folder, "package.json"), '{ "type": "commonjs" }\n');
  for (const file of readdirSync("dist", { recursive: true, encoding: "utf8" }))
    if (/^(src|solver)\b.*\.d\.ts$/.test(file)) cpSync(join("dist", file), join(folder, file));
  return metafile;
}

/** The global has the exports of the main entry point, and a member for each other one that needs no Node and adds to it. */
function writeScript(outfile: string): Metafile {
  const contents = [...entries]
    .filter(([name]) => name !== "node" && name !== "continuous")
    .map(([name, source]) => `export * ${name && `as ${name} `}from "${source}";`)
    .join("\n");
  const options = { outfile, format: "iife", globalName: "RobustLP", minify: true, sourcemap: true } as const;
  const banner = {
    js: `// robust-lp ${manifest.version}, under the MIT licence. For what it bundles, see ${NOTICES}.`,
  };
  return buildSync({ ...common, ...options, banner, stdin: { contents, resolveDir: "." } }).metafile;
}

function noticesOf(metafiles: readonly Metafile[]): string {
  const inputs = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return Array.from(folders, (folder) => {
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${folder} is bundled, and has no licence file`);
    return `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
  }).join(`\n${"-".repeat(80)}\n\n`);
}

writeFileSync(
  join("dist", NOTICES),
  noticesOf([await writeModules("dist/esm"), await writeCommonJs("dist/cjs"), writeScript("dist/robust-lp.min.js")]),
);
