/** A result that `--json` printed, read back. */

import { parseJson } from "../formats/json/parse.js";
import { decodeText } from "../formats/text/decode.js";
import { InputError } from "../model/errors.js";
import { FINGERPRINT_VERSION } from "../model/fingerprint.js";
import { inputName, readBytes } from "../node/files.js";
import type { CommandName } from "./jobs.js";
import { SCHEMA_VERSION } from "./output.js";

export interface SavedResult {
  readonly file: string;
  readonly command: CommandName;
  readonly options: Record<string, unknown>;
  readonly answer: Record<string, unknown>;
  readonly fingerprint: string;
}

/** A field that only this command's result has. */
const MARKS: Record<CommandName, string> = {
  audit: "verdict",
  solve: "reducedCosts",
  analyze: "levels",
  immunize: "verification",
  simulate: "anyBad",
  sweep: "points",
};

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

export function readSavedResult(path: string): SavedResult {
  const file = inputName(path);
  const text = decodeText(readBytes(path), file);
  // Our own parser goes first, as it names the line of a fault and refuses a repeated key.
  parseJson(text, file);
  const { schemaVersion = SCHEMA_VERSION, options, fingerprint, ...answer } = plainJson(text);
  const version = typeof fingerprint === "string" ? /^v\d+(?=-)/.exec(fingerprint)?.[0] : undefined;
  if (Number(schemaVersion) > SCHEMA_VERSION || (version !== undefined && version !== FINGERPRINT_VERSION)) {
    throw new InputError("this result was saved by a later robust-lp; update to check it", { file });
  }
  const command = (Object.keys(MARKS) as CommandName[]).find((name) => MARKS[name] in answer);
  const isWhole = typeof fingerprint === "string" && /^v\d+(-[\da-f]{16}){3}$/.test(fingerprint);
  if (!command || !isWhole || !isRecord(options) || Array.isArray(options)) {
    const remedy = "save one with: robust-lp audit MODEL --json > RESULT.json";
    throw new InputError(`this is not a whole result with its options and fingerprint; ${remedy}`, { file });
  }
  return { file, command, options, answer, fingerprint };
}

function plainJson(text: string): Record<string, unknown> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}
