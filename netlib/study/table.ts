/** A table of our values, each beside the paper's and marked as agreeing or not. */

/** A figure, or the status that stands in its place, or nothing. */
export type Value = number | string | null;

export interface Cell {
  readonly value: Value;
  readonly paper: Value;
  /** Null where the paper prints nothing. */
  readonly agrees: boolean | null;
}

export interface Row {
  readonly name: string;
  readonly cells: readonly Cell[];
}

export interface Table {
  readonly id: string;
  readonly title: string;
  /** The heading of the rows' names, then one for each cell. */
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
  /** When two figures agree, in words. */
  readonly rule: string | null;
  readonly compared: number;
  readonly agreeing: number;
}

/** Figures agree when either tolerance is met, and statuses when they are the same. */
export interface Rule {
  readonly words: string;
  readonly relative: number;
  readonly absolute: number;
}

export function cellOf(value: Value, paper: Value, { relative, absolute }: Rule): Cell {
  if (paper === null) return { value, paper, agrees: null };
  if (typeof value !== "number" || typeof paper !== "number") return { value, paper, agrees: value === paper };
  return { value, paper, agrees: Math.abs(value - paper) <= Math.max(absolute, relative * Math.abs(paper)) };
}

export function tableOf(id: string, title: string, columns: string[], rows: Row[], rule?: Rule): Table {
  const marks = rows.flatMap(({ cells }) => cells.map(({ agrees }) => agrees)).filter((mark) => mark !== null);
  const agreeing = marks.filter(Boolean).length;
  return { id, title, rule: rule?.words ?? null, compared: marks.length, agreeing, columns, rows };
}
