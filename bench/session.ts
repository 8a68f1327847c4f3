/** What every set is given, and how each prints. */

export interface Session {
  readonly onlyOurs: boolean;
  readonly measuresMemory: boolean;
  /** The most seconds for one problem in a peer's own process. Each such peer has a default. */
  readonly cap?: number;
  readonly includes: (name: string) => boolean;
  readonly record: (result: object) => void;
}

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
