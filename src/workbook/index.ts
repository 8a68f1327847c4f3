/** `robust-lp/workbook`: Excel's .xlsx. It has an entry point of its own to keep its library out of other bundles. */

export { readWorkbook, type Sheet } from "./read.js";
