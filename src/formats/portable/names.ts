/** Names that other programs can read: the user's own where a format holds them, and a likeness where it does not. */

/** Clp's LP reader stops at 100 characters. This leaves room for a suffix. */
const LONGEST_STEM = 90;

export interface NameRules {
  readonly holds: (name: string) => boolean;
  /** The name with the characters that the format lacks replaced. */
  readonly respell: (name: string) => string;
}

/** Hands out names that differ from `names` and from each other. */
export function nameSource(names: Iterable<string>): (stem: string) => string {
  const taken = new Set(names);
  const lastSuffix = new Map<string, number>();
  return (stem) => {
    let suffix = lastSuffix.get(stem) ?? 1;
    let name = stem;
    while (taken.has(name)) name = `${stem}_${++suffix}`;
    if (suffix > 1) lastSuffix.set(stem, suffix);
    taken.add(name);
    return name;
  };
}

/** Each replacement is recorded in `notes`. A name with nothing left to recognise becomes its kind and position. */
export function legalNames(names: readonly string[], rules: NameRules, kind: string, notes: string[]): string[] {
  const fresh = nameSource(names);
  const seen = new Set<string>();
  return names.map((name, k) => {
    const isRepeated = seen.has(name);
    seen.add(name);
    if (!isRepeated && rules.holds(name)) return name;
    const likeness = rules.respell(name).slice(0, LONGEST_STEM);
    const stems = /[\p{L}\p{N}]/u.test(likeness) ? [likeness, `_${likeness}`] : [];
    const legal = fresh(stems.find(rules.holds) ?? `${kind}_${k + 1}`);
    notes.push(`${kind} ${legal} stands for ${ascii(name)}`);
    return legal;
  });
}

/** A JSON string in printable ASCII, so that no name can end its comment. */
export function ascii(name: string): string {
  return JSON.stringify(name).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
