/** Where the collection is kept, and how a file of it is recognised. */

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { InputError } from "../src/index.js";

/** Over ten times the largest NETLIB file, so that neither a download nor a gzip can fill the memory. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;

export function defaultCache({ XDG_CACHE_HOME, LOCALAPPDATA }: NodeJS.ProcessEnv = process.env): string {
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "robust-lp", "netlib");
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new InputError(`cannot be used as a folder (${(error as Error).message})`, { file: path });
  }
}

export function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(code === "ENOENT" ? "no such file; check the path" : `cannot be read (${message})`, {
      file: path,
    });
  }
}

/** What a gzip holds. Anything else, a damaged or huge gzip included, stands for itself. */
export function unpacked(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES });
  } catch {
    return bytes;
  }
}

export function sha256Of(data: Uint8Array | string): string {
  return createHash("sha256").update(data).digest("hex");
}
