/** A workbook is a zip archive of XML. A small one can unpack to gigabytes, so it is cut down before it is read. */

import { strFromU8, strToU8, Unzip, UnzipInflate, zipSync } from "fflate";
import { InputError } from "../model/errors.js";

/** These keep the reader within some 400 MB. They allow a table of about 40,000 rows of three cells. */
const MOST_BYTES = 32 * 1024 * 1024;
const MOST_TAGS = 600_000;
const LAST_ROW = 200_000;
const MOST_PARTS = 10_000;
/** The parts that hold sheets, their text and their formats. Pictures, charts and the like are left out. */
const NEEDED =
  /^(?:\[Content_Types\]\.xml|_rels\/\.rels|xl\/(?:_rels\/)?workbook\d*\.xml(?:\.rels)?|xl\/(?:styles|sharedStrings)\d*\.xml|xl\/worksheets\/[^/]+\.xml)$/i;
/** A step of this size unpacks to some 16 MiB at most. */
const STEP_BYTES = 16 * 1024;
const LESS_THAN = 60;

/** The same workbook with only its cells. The sizes that the archive declares are not trusted. */
export function withCellsOnly(bytes: Uint8Array, file: string | undefined): Uint8Array {
  const fail = (reason: string): never => {
    throw new InputError(reason, { file });
  };
  const parts = new Map<string, Uint8Array[]>();
  let [size, tags, count, open] = [0, 0, 0, 0];
  const check = () => {
    if (size <= MOST_BYTES && tags <= MOST_TAGS && count <= MOST_PARTS) return;
    fail("the workbook unpacks to more than the limit of 32 MiB or 600,000 tags; save the one sheet as CSV");
  };
  const unzip = new Unzip((part) => {
    count++;
    check();
    if (!NEEDED.test(part.name)) return;
    const chunks: Uint8Array[] = [];
    parts.set(part.name, chunks);
    open++;
    part.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      size += chunk.length;
      for (let k = 0; k < chunk.length; k++) if (chunk[k] === LESS_THAN) tags++;
      check();
      chunks.push(chunk);
      if (isLast) open--;
    };
    part.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    unzip.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  }
  if (open > 0) throw new Error("it is cut short");
  if (![...parts.keys()].some((name) => name.startsWith("xl/"))) {
    fail("this archive is no .xlsx workbook; unpack it, or save the table as .xlsx or CSV");
  }
  const cut = Array.from(parts, ([name, chunks]) => {
    // As Latin-1, so that each byte comes back as it was.
    const xml = strFromU8(joined(chunks), true);
    // Entities are declared there, and a few lines of them can stand for gigabytes.
    if (xml.includes("<!DOCTYPE")) fail("a workbook has no DOCTYPE, so this one is not read");
    const kept = name.includes("worksheets/") ? filledCellsOf(xml) : xml;
    for (const [, row] of kept.matchAll(/\sr\s*=\s*["'][a-z]*([^"'<]*)/gi)) {
      if (Number(row) > LAST_ROW) fail("the workbook has a cell below row 200,000; save the one sheet as CSV");
    }
    return [name, strToU8(kept, true)];
  });
  return zipSync(Object.fromEntries(cut), { level: 0 });
}

/** A sheet less its layout, and less the empty rows that only carry a format. The reader would fill in all that they span. */
function filledCellsOf(xml: string): string {
  const start = xml.search(/<(?:\w+:)?sheetData>/);
  const end = xml.lastIndexOf("sheetData>") + "sheetData>".length;
  const rows = start < 0 ? "" : xml.slice(start, end);
  return `<worksheet>${rows.replace(/<(?:c|row) r="\w+"[^<>]*\/>/g, "")}</worksheet>`;
}

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
