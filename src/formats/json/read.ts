/** A JSON file holds what `createModel` takes by name. */

import { InputError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { Fields } from "../objects/fields.js";
import { fromNamed } from "../objects/named.js";
import { lineOfPath, parseJson } from "../text/json.js";

export function isJson(text: string): boolean {
  return /^\s*([{[]|\/[/*])/.test(text);
}

export function readJson(text: string, file?: string): Model {
  const fields = new Fields((reason, path) => new InputError(reason, { file, line: lineOfPath(text, path) }));
  return fromNamed(parseJson(text, file), fields);
}
