/** Global setup: packs the built package, and unpacks it in a folder where only its declared dependencies resolve. */

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export default function install(project) {
  const folder = mkdtempSync(join(tmpdir(), "robust-lp-"));
  execFileSync("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder]);
  const tarball = join(folder, readdirSync(folder)[0]);
  const root = join(folder, "node_modules/robust-lp");
  mkdirSync(root, { recursive: true });
  execFileSync("tar", ["-xzf", tarball, "-C", root, "--strip-components=1"]);
  for (const name of Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies)) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve("node_modules", name), link, "junction");
  }
  project.provide("installed", { folder, root, tarball });
  return () => rmSync(folder, { recursive: true });
}
