/** HiGHS writes names that start like numbers as they are, as in `+3.2 1`. Its regular layout tells the two apart. */

/** Put before such a name, and dropped by the tokenizer. It is a noncharacter, so no real name holds it. */
export const NAME_MARK = "\ufdd0";

/** Every term has a sign and a coefficient. */
const TERM = /([+-][\d.]+(?:e[+-]?\d+)?\s+)([\d.][^\s:]*)(?!\S)/g;

export function markNumericNames(text: string): string {
  if (!text.startsWith("\\ File written by HiGHS")) return text;
  const known = new Set<string>();
  const found = text.search(/^bounds\s/m);
  const split = found < 0 ? text.length : found;
  const rows = text.slice(0, split).replace(TERM, (_, coefficient: string, name: string) => {
    known.add(name);
    return coefficient + NAME_MARK + name;
  });
  const isName = (field: string) => known.has(field) || Number.isNaN(Number(field.replace(/inf$/, "1")));
  const rest = text.slice(split).replace(/^ .*/gm, (line) => {
    const fields = line.trim().split(/\s+/);
    let at = fields.length === 5 ? 2 : 0;
    if (fields.length === 3 && fields[1] === "<=") {
      // Where either side could be the name, the reader refuses the line.
      if (isName(fields[0]) === isName(fields[2])) return line;
      if (isName(fields[2])) at = 2;
    }
    if (/^[\d.]/.test(fields[at])) fields[at] = NAME_MARK + fields[at];
    return ` ${fields.join(" ")}`;
  });
  return rows + rest;
}
