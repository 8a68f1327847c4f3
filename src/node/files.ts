/** Reading files and standard input, with errors that a user can act on. */

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { checkTextSize } from "../formats/limits.js";
import { InputError } from "../model/errors.js";
import { describe } from "../model/names.js";

const CHUNK_BYTES = 64 * 1024;
const RETRY_MILLISECONDS = 10;
const REASONS = new Map([
  ["ENOENT", "no such file; check the path"],
  ["ENOTDIR", "no such file; check the path"],
  ["EISDIR", "this is a folder; name a file in it"],
  ["EACCES", "permission to read it was denied"],
]);

/** What messages call the input at `path`. */
export function inputName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** The contents of a file, or of standard input for `-`. */
export function readBytes(path: string): Uint8Array {
  if (typeof path !== "string" || path === "") throw new InputError(`expected a file's path, not ${describe(path)}`);
  const file = inputName(path);
  try {
    if (path === "-") return readAll(0, file);
    const descriptor = openSync(path, "r");
    try {
      return readAll(descriptor, file);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(REASONS.get(code) ?? `cannot be read (${message})`, { file });
  }
}

/** A pipe does not tell its size, so the limit is also checked as the bytes arrive. */
function readAll(descriptor: number, file: string): Uint8Array {
  const { size } = fstatSync(descriptor);
  checkTextSize(size, file);
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const chunks: Uint8Array[] = [];
  let total = 0;
  for (let count = readSome(descriptor, buffer); count > 0; count = readSome(descriptor, buffer)) {
    total += count;
    checkTextSize(total, file);
    chunks.push(Buffer.from(buffer.subarray(0, count)));
  }
  return Buffer.concat(chunks, total);
}

/** Standard input may be non-blocking and have nothing yet. On Windows a closed pipe is an error, not 0 bytes. */
function readSome(descriptor: number, buffer: Uint8Array): number {
  while (true) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}
