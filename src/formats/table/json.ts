/** JSON that remembers the line of each member, and refuses a repeated key, which `JSON.parse` would drop. */

import { InputError } from "../../model/errors.js";
import { quote } from "../../model/names.js";

type Key = string | number;

interface Open {
  readonly container: Record<Key, unknown> | undefined;
  readonly lines: Map<Key, number>;
  readonly isList: boolean;
  key: Key;
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[\n[\]{},]|[^\s[\]{},:"]+/g;

export function jsonOf(text: string, file?: string) {
  const value = parse(text, file);
  const places = new Map<unknown, Map<Key, number>>();
  const stack: Open[] = [];
  let line = 1;
  let startsMember = false;
  for (const [token] of text.matchAll(TOKEN)) {
    const open = stack[stack.length - 1];
    if (token === "\n") line++;
    else if (token === "]" || token === "}") stack.pop();
    else if (token === ",") startsMember = true;
    else {
      if (startsMember) {
        open.key = open.isList ? open.lines.size : JSON.parse(token);
        const earlier = open.lines.get(open.key);
        if (earlier) {
          const reason = `${quote(String(open.key))} is given twice, on line ${earlier} and line ${line}; keep one`;
          throw new InputError(reason, { file, line });
        }
        open.lines.set(open.key, line);
      }
      startsMember = token === "[" || token === "{";
      if (!startsMember) continue;
      const container = (open ? open.container?.[open.key] : value) as Open["container"];
      const lines = new Map<Key, number>();
      places.set(container, lines);
      stack.push({ container, lines, isList: token === "[", key: 0 });
    }
  }
  return { value, lineOf: (container: unknown, key: Key) => places.get(container)?.get(key) };
}

function parse(text: string, file?: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split("\n").length;
    throw new InputError(`this is not valid JSON: ${quote(message)}`, { file, line });
  }
}
