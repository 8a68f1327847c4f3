import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { buildSync, transformSync } from "esbuild";
import { expect, test } from "vitest";

/** A layer imports only from itself and those before it. */
const LAYERS = [
  ...[
    "work",
    "sparse",
    "problem",
    "presolve",
    "units",
    "cones",
    "verify",
    "embedding",
    "newton",
    "ipm",
    "simplex",
    "exact",
  ].map((name) => `solver/${name}`),
  "solver",
  "solver/integer",
  ...[
    "math",
    "model",
    "logic",
    "inputs",
    "uncertainty",
    "formats",
    "solve",
    "analysis",
    "counterpart",
    "robust",
    "chance",
    "recourse",
    "jobs",
    "builder",
    "index",
    "async",
    "continuous",
    "inspect",
    "workbook",
    "report",
    "playground",
    "node",
  ].map((name) => `src/${name}`),
  "netlib",
  "src/cli",
];
const HOSTED = ["src/node", "netlib", "src/cli"];
const NUMERICAL = LAYERS.slice(0, LAYERS.indexOf("src/index"));
/** Every engine must round these alike. The rest of Math, and `**`, may differ in the last bit. */
const EXACT = "abs ceil clz32 floor fround imul max min round sign sqrt trunc SQRT2 SQRT1_2 LN2 LN10 PI".split(" ");
const INEXACT = new RegExp(`\\bMath\\b(?!\\.(${EXACT.join("|")})\\b)|\\*\\*|toLocale|localeCompare|\\bIntl\\b`);
const GENERATES_CODE = /\beval\(|\bFunction\(|\bWebAssembly\b/;

const layerOf = (path) =>
  LAYERS.toSorted((a, b) => b.length - a.length).find(
    (layer) => path.startsWith(`${layer}/`) || path.startsWith(`${layer}.`),
  );
const files = ["solver", "src", "netlib"]
  .flatMap((root) => readdirSync(root, { recursive: true }).map((name) => `${root}/${name.replaceAll("\\", "/")}`))
  .filter((path) => path.endsWith(".ts") && !path.endsWith(".d.ts"))
  .map((path) => {
    const source = readFileSync(path, "utf8");
    const imports = Array.from(source.matchAll(/(?:\bfrom |\bimport\(|^import )"([^"\s]+)"[;)]/gm), ([, name]) => name);
    const { code } = transformSync(source, { loader: "ts", minifyWhitespace: true });
    return { path, layer: layerOf(path), imports, code };
  });

const pathsWhere = (isAtFault) => files.filter(isAtFault).map(({ path }) => path);
const importsWhere = (isAtFault) =>
  files.flatMap((file) => file.imports.filter((name) => isAtFault(name, file)).map((name) => `${file.path}: ${name}`));

test("every file is in a layer", () => {
  expect(pathsWhere(({ layer }) => !layer)).toEqual([]);
});

test("imports run one way", () => {
  const direction = (name, { path, layer }) =>
    name.startsWith(".") ? LAYERS.indexOf(layerOf(posix.join(path, "..", name))) - LAYERS.indexOf(layer) : 0;
  expect(importsWhere((name, file) => direction(name, file) < 0)).toContain(
    "src/solve/optimize.ts: ../../solver/problem/problem.js",
  );
  expect(importsWhere((name, file) => direction(name, file) > 0)).toEqual([]);
});

const targetsOf = ({ path, imports }) =>
  imports.filter((name) => name.startsWith(".")).map((name) => posix.join(path, "..", name).replace(/js$/, "ts"));

/** What is left once every import that starts or ends a chain has been taken away, again and again. */
function circlesAmong(edges) {
  const links = edges.filter(([from, to]) => from !== to);
  const [sources, targets] = [0, 1].map((end) => new Set(links.map((edge) => edge[end])));
  const rest = links.filter(([from, to]) => targets.has(from) && sources.has(to));
  return rest.length === edges.length ? [...new Set(rest.map((edge) => edge.join(" → ")))] : circlesAmong(rest);
}

test("no files import each other in a circle, and no folders", () => {
  const edges = files.flatMap((file) => targetsOf(file).map((target) => [file.path, target]));
  expect(
    circlesAmong([
      ["a", "b"],
      ["b", "a"],
      ["b", "c"],
    ]),
  ).toEqual(["a → b", "b → a"]);
  expect(circlesAmong(edges)).toEqual([]);
  expect(circlesAmong(edges.map((edge) => edge.map(posix.dirname)))).toEqual([]);
});

test("the study uses the library as any program would", () => {
  const used = files.filter(({ layer }) => layer === "netlib").flatMap(targetsOf);
  expect([...new Set(used.filter((path) => !path.startsWith("netlib/")))]).toEqual(["src/index.ts"]);
});

test("only the hosted layers import Node, and every other import is a declared dependency", () => {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const isDeclared = (name) => Object.keys(dependencies).some((known) => `${name}/`.startsWith(`${known}/`));
  const isAllowed = (name, { layer }) =>
    name.startsWith(".") || (name.startsWith("node:") ? HOSTED.includes(layer) : isDeclared(name));
  expect(importsWhere((name, file) => !isAllowed(name, file))).toEqual([]);
});

test("the checker shares with the solver the definition of sizes and cones, and none of its sums or verdicts", () => {
  const used = files.filter(({ path }) => path.startsWith("src/solve/checker/")).flatMap(targetsOf);
  expect([...new Set(used.filter((path) => path.startsWith("solver/verify/")))].sort()).toEqual([
    "solver/verify/cones.ts",
    "solver/verify/sizes.ts",
  ]);
});

test("numerical code uses only operations that every engine rounds alike", () => {
  for (const code of ["Math.log(x)", "x**2", "{pow}=Math", "Math.random()"]) expect(code).toMatch(INEXACT);
  const isNumerical = ({ path, layer }) => NUMERICAL.includes(layer) && !path.startsWith("solver/inspect/");
  expect(pathsWhere((file) => isNumerical(file) && INEXACT.test(file.code))).toEqual([]);
});

test("no loop yields in its head, which QuickJS cannot compile", () => {
  expect(pathsWhere(({ code }) => /(?<!\.)\bof\W*yield\b/.test(code))).toEqual([]);
});

test("numerical code reads the clock only for a time limit", () => {
  const timed = pathsWhere(({ layer, code }) => NUMERICAL.includes(layer) && /\bDate\b|\bperformance\./.test(code));
  expect(timed.sort()).toEqual(["solver/work/drivers.ts"]);
});

test("neither the product nor what it takes from its dependencies generates code", () => {
  expect(pathsWhere(({ code }) => GENERATES_CODE.test(code))).toEqual([]);
  const entryPoints = ["src/index.ts", "src/report/index.ts", "src/inspect/index.ts", "src/cli/main.ts"];
  const options = { entryPoints, bundle: true, minify: true, write: false, outdir: "unwritten" };
  for (const { path, text } of buildSync({ ...options, platform: "node", format: "esm" }).outputFiles) {
    expect(GENERATES_CODE.exec(text)?.[0], path).toBeUndefined();
  }
});
