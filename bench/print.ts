/** The rows of the benchmark's tables, and whether a target is met. */

export const milliseconds = (seconds: number): string => (1000 * seconds).toFixed(seconds < 0.1 ? 2 : 0);

export function printRow(label: string, cells: readonly (string | number | undefined)[]): void {
  console.log(label.padEnd(22) + cells.map((cell) => String(cell ?? "-").padStart(14)).join(""));
}

export function printTarget(isMet: boolean, description: string): void {
  console.log(`${isMet ? "met   " : "MISSED"}  ${description}`);
}

export function printLimit(description: string, value: number, limit: number): void {
  printTarget(value <= limit, `${description}: ${value.toFixed(2)}, at most ${Number(limit.toFixed(2))}`);
}
