/** Files that a command writes. */

import { gzipSync } from "node:zlib";
import { writeFileWhole } from "../node/files.js";

/** Whole or not at all, never over one of `inputs`, and gzipped if the name says so. */
export function writeOutput(path: string, text: string, inputs: readonly string[]): void {
  const contents: string | Uint8Array = /\.gz$/i.test(path) ? gzipSync(text) : text;
  // Bytes go to the file as they are.
  writeFileWhole(path, contents as string, inputs);
}
