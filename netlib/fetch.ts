/** Fills the cache with NAME.mps for each problem. A file counts only with the right checksum. */

import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { makeFolder, readBytes, sha256Of } from "./cache.js";
import type { Entry } from "./catalogue.js";
import { type DownloadOptions, download, type Fault } from "./download.js";

export interface FetchOptions extends DownloadOptions {
  readonly cache: string;
  /** A folder on a web server, which then replaces every address of the catalogue. */
  readonly mirror?: string;
  readonly write?: (path: string, text: string) => unknown;
  readonly onFile?: (name: string, position: number) => void;
}

export interface Fetched {
  readonly cache: string;
  readonly downloaded: string[];
  readonly kept: string[];
  readonly failures: { readonly problem: string; readonly reason: string }[];
}

export async function fetchProblems(entries: readonly Entry[], options: FetchOptions): Promise<Fetched> {
  const { cache, onFile, write = writeFileSync } = options;
  makeFolder(cache);
  const result: Fetched = { cache, downloaded: [], kept: [], failures: [] };
  let outage: Fault | undefined;
  for (const [k, entry] of entries.entries()) {
    const path = join(cache, `${entry.name}.mps`);
    if (existsSync(path) && sha256Of(readBytes(path)) === entry.sha256) {
      result.kept.push(entry.name);
      continue;
    }
    if (!outage) onFile?.(entry.name, k + 1);
    const outcome = outage ?? (await downloadEntry(entry, options));
    if (typeof outcome === "string") {
      await write(path, outcome);
      result.downloaded.push(entry.name);
      continue;
    }
    result.failures.push({ problem: entry.name, reason: outcome.reason });
    if (outcome.kind === "unreachable") outage = { ...outcome, reason: "not tried, as the server cannot be reached" };
  }
  return result;
}

/** A mirror may hold a file gzipped, plain as a cache does, or under the name that it has at its source. */
async function downloadEntry({ name, url, sha256 }: Entry, options: FetchOptions): Promise<string | Fault> {
  const { mirror } = options;
  if (mirror === undefined) return download(url, sha256, options);
  const refusals: Fault[] = [];
  for (const file of new Set([`${name}.mps.gz`, `${name}.mps`, url.slice(url.lastIndexOf("/") + 1)])) {
    const address = new URL(mirror);
    address.pathname = `${address.pathname.replace(/\/$/, "")}/${file}`;
    const outcome = await download(address.href, sha256, options);
    if (typeof outcome === "string" || outcome.kind !== "refused") return outcome;
    refusals.push(outcome);
  }
  return refusals[0];
}
