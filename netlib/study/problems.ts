/** The models of a folder, and the choice among them. */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError, OptionError } from "../../src/index.js";
import { readBytes, sha256Of, unpacked } from "../cache.js";

export interface Problem {
  readonly name: string;
  readonly path: string;
}

export interface Shard {
  /** From 1 to `count`. */
  readonly index: number;
  readonly count: number;
}

const MODEL_ENDING = /\.(mps|lp|json|cbf)(\.gz)?$/i;

/** Sorted by file name. A problem's name is its file's without the ending, unless two files would then share it. */
export function problemsIn(folder: string): Problem[] {
  const files = filesIn(folder).filter((file) => MODEL_ENDING.test(file) && !file.startsWith("."));
  const byStem = new Map<string, string[]>();
  for (const file of files) {
    const stem = file.replace(MODEL_ENDING, "");
    byStem.set(stem, [...(byStem.get(stem) ?? []), file]);
  }
  const problems = [...byStem].flatMap(([stem, group]) =>
    group.map((file) => ({ name: group.length > 1 ? file : stem, path: join(folder, file) })),
  );
  return problems.sort((a, b) => (a.name < b.name ? -1 : 1));
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const isAbsent = code === "ENOENT" || code === "ENOTDIR";
    throw new InputError(isAbsent ? "no such folder; check the path" : `cannot be read (${message})`, { file: folder });
  }
}

/** Those that `names` lists, in any letter case, or all of them. */
export function choose<T extends { readonly name: string }>(all: readonly T[], names?: readonly string[]): T[] {
  if (names === undefined) return [...all];
  const known = new Set(all.map(({ name }) => name.toLowerCase()));
  const stranger = names.find((name) => !known.has(name.toLowerCase()));
  if (stranger !== undefined) {
    throw new OptionError("problems", `names "${stranger}", which is not among the ${all.length} problems`);
  }
  const wanted = new Set(names.map((name) => name.toLowerCase()));
  return all.filter(({ name }) => wanted.has(name.toLowerCase()));
}

/** Dealt in turn, since problems of one family have like names and like cost. */
export function shardOf(problems: readonly Problem[], { index, count }: Shard): Problem[] {
  return problems.filter((_, k) => k % count === index - 1);
}

/** Of the uncompressed contents. Null for a file that cannot be read, whose case then fails with the reason. */
export function checksumOf({ path }: Problem): string | null {
  try {
    return sha256Of(unpacked(readBytes(path)));
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
