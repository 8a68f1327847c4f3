/** A table as a workbook of one sheet. Text is stored as text, so no name can become a formula. */

import { type Cell, writeXlsx } from "hucre/xlsx";

/** In place of the time of writing, so that one table gives one file. */
const NO_DATE = new Date("2000-01-01T00:00:00Z");
const WIDEST_COLUMN = 60;

/** Text such as `0.5%` under one of the titles `percentages` is stored as a number, and shown as a percentage. */
export function writeWorkbook(
  name: string,
  header: readonly string[],
  records: readonly (readonly (string | number | boolean | null)[])[],
  percentages: readonly string[] = [],
): Promise<Uint8Array> {
  const rows = [header, ...records].map((row) => [...row]);
  const cells = new Map<string, Partial<Cell>>(
    header.map((value, j) => [`0,${j}`, { value, style: { font: { bold: true } } }]),
  );
  for (const [i, row] of rows.entries()) {
    for (const [j, value] of row.entries()) {
      const match = typeof value === "string" && percentages.includes(header[j]) && /^([\d.]+)%$/.exec(value);
      if (!match) continue;
      const decimals = "0".repeat(match[1].split(".")[1]?.length ?? 0);
      cells.set(`${i},${j}`, {
        value: Number(`${match[1]}e-2`),
        style: { numFmt: decimals ? `0.${decimals}%` : "0%" },
      });
    }
  }
  const columns = header.map((_, j) => ({
    width: Math.min(WIDEST_COLUMN, 2 + rows.reduce((width, row) => Math.max(width, String(row[j] ?? "").length), 8)),
  }));
  return writeXlsx({
    sheets: [{ name, rows, cells, columns, freezePane: { rows: 1 } }],
    properties: { created: NO_DATE, modified: NO_DATE },
  });
}
