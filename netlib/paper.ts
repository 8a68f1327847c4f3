/**
 * The figures of Ben-Tal and Nemirovski, "Robust solutions of Linear Programming problems contaminated with uncertain
 * data" (2000), as printed, misprints included. A triple follows `PAPER.epsilons`, and null is a blank cell.
 */

export const PAPER = { epsilons: [0.0001, 0.001, 0.01], delta: 0.05, omega: 5.24, radius: 0.05 } as const;

/** The paper's optima for these are those of the files without their BOUNDS sections. */
export const PUBLISHED_WITHOUT_BOUNDS = ["capri", "pilot4"];

/** The introduction's constraint 372, and what Table 1 and the text around it say of it. */
export const EXAMPLE = {
  problem: "pilot4",
  row: "BMET04",
  epsilon: 0.001,
  threshold: 1.5,
  figures: {
    worstViolation: 104.9,
    worstCasePercent: 450,
    indexPercent: 260,
    probability: 0.5,
    probabilityPastThreshold: 0.18,
    meanPercent: 125,
  },
} as const;

type Triple = readonly (number | "infeasible" | null)[];

const NO = "infeasible";

const TABLE_2: [problem: string, badCount: Triple, indexPercent: Triple][] = [
  ["80bau3b", [37, 177, 364], [84, 842, 8420]],
  ["25fv47", [14, 28, 35], [16, 162, 1620]],
  ["adlittle", [null, 2, 7], [null, 6, 58]],
  ["afiro", [null, 1, 2], [null, 5, 50]],
  ["bnl2", [null, null, 24], [null, null, 34]],
  ["brandy", [null, null, 1], [null, null, 5]],
  ["capri", [null, 10, 14], [null, 39, 390]],
  ["cycle", [2, 5, 6], [110, 1100, 11000]],
  ["d2q06c", [107, 134, 168], [1150, 11500, 115000]],
  ["e226", [null, null, 2], [null, null, 15]],
  ["fffff800", [null, null, 6], [null, null, 8]],
  ["finnis", [12, 63, 97], [10, 104, 1040]],
  ["greenbea", [13, 30, 37], [116, 1160, 11600]],
  ["kb2", [5, 6, 10], [27, 268, 2680]],
  ["maros", [3, 38, 73], [6, 57, 566]],
  ["nesm", [null, null, 37], [null, null, 20]],
  ["perold", [6, 26, 58], [34, 339, 3390]],
  ["pilot", [16, 185, 379], [50, 498, 4980]],
  ["pilot4", [42, 63, 75], [210000, 2100000, 21000000]],
  ["pilot87", [86, 433, 990], [130, 1300, 13000]],
  ["pilot.ja", [4, 20, 59], [46, 463, 4630]],
  ["pilotnov", [4, 13, 47], [69, 694, 6940]],
  ["pilot.we", [61, 69, 69], [12200, 122000, 1220000]],
  ["scfxm1", [1, 3, 11], [95, 946, 9460]],
  ["scfxm2", [2, 6, 21], [95, 946, 9460]],
  ["scfxm3", [3, 9, 32], [95, 946, 9460]],
  ["share1b", [1, 1, 1], [257, 2570, 25700]],
];

const TABLE_3: [problem: string, nominal: number, robust: Triple][] = [
  ["80bau3b", 987224.2, [987311.8, 989084.7, 1009229]],
  ["25fv47", 5501.846, [5501.862, 5502.191, 5505.653]],
  ["adlittle", 225495, [null, 225594.2, 228061.3]],
  ["afiro", -464.7531, [null, -464.75, -464.2613]],
  ["bnl2", 1811.237, [null, 1811.237, 1811.338]],
  ["brandy", 1518.511, [null, null, 1518.581]],
  ["capri", 1912.621, [null, 1912.738, 1913.958]],
  ["cycle", 1913.958, [1913.958, 1913.958, 1913.958]],
  ["d2q06c", 122784.2, [122793.1, 122893.8, NO]],
  ["e226", -18.75193, [null, null, -18.75173]],
  ["fffff800", 555679.6, [null, null, 555715.2]],
  ["finnis", 172791.1, [172808.8, 173269.4, 178448.7]],
  ["greenbea", -72555250, [-72526140, -72192920, -68869430]],
  ["kb2", -1749.9, [-1749.877, -1749.638, -1746.613]],
  ["maros", -58063.74, [-58063.45, -58011.14, -57312.23]],
  ["nesm", 14076040, [null, null, 14172030]],
  ["perold", -9380.755, [-9380.755, -9362.653, NO]],
  ["pilot", -557.4875, [-557.4538, -555.3021, NO]],
  ["pilot4", -64195.51, [-64149.13, -63584.16, -58113.67]],
  ["pilot87", 301.7109, [301.7188, 302.2191, NO]],
  ["pilot.ja", -6113.136, [-6113.059, -6104.153, -5943.937]],
  ["pilotnov", -4497.276, [-4496.421, -4488.072, -4405.665]],
  ["pilot.we", -2720108, [-2719502, -2713356, -2651786]],
  ["scfxm1", 18416.76, [18417.09, 18420.66, 18470.51]],
  ["scfxm2", 36660.26, [36660.82, 36666.86, 36764.43]],
  ["scfxm3", 54901.25, [54902.03, 54910.49, 55055.51]],
  ["share1b", -76589.32, [-76589.32, -76589.32, -76589.29]],
];

const TABLE_4: [problem: string, ircPricePercent: Triple, lrcPricePercent: Triple][] = [
  ["80bau3b", [0, 0.19, 2.23], [0, NO, NO]],
  ["25fv47", [0, 0.01, 0.07], [0, NO, NO]],
  ["adlittle", [null, 0.04, 1.14], [null, 0.04, NO]],
  ["afiro", [null, 0, 0.16], [null, 0, 0.16]],
  ["bnl2", [null, 0, 0.01], [null, 0, 0.01]],
  ["brandy", [null, null, 0], [null, null, 0.01]],
  ["capri", [null, 0.01, 0.07], [null, NO, NO]],
  ["cycle", [0, 0, 0], [0, NO, NO]],
  ["d2q06c", [0, 0.09, NO], [NO, NO, NO]],
  ["e226", [null, null, 0], [null, null, 0]],
  ["fffff800", [null, null, 0.01], [null, null, 0.01]],
  ["finnis", [0.01, 0.28, 3.27], [0.01, NO, NO]],
  ["greenbea", [0.04, 0.5, 5.08], [0.29, NO, NO]],
  ["kb2", [0, 0.02, 0.19], [0, 1.95, NO]],
  ["maros", [0, 0.09, 1.29], [NO, NO, NO]],
  ["nesm", [null, null, 0.68], [null, null, 0.68]],
  ["perold", [0, 0.19, NO], [0, 0.2, NO]],
  ["pilot", [0, 0.39, NO], [NO, NO, NO]],
  ["pilot4", [0.07, 0.95, 9.47], [0.07, 0.95, NO]],
  ["pilot87", [0, 0.17, NO], [0, 0.17, NO]],
  ["pilot.ja", [0, 0.15, 2.77], [0, 0.15, NO]],
  ["pilotnov", [0.02, 0.21, 2.04], [0.02, 0.21, NO]],
  ["pilot.we", [0.02, 0.25, 2.51], [0.02, 0.26, NO]],
  ["scfxm1", [0, 0.02, 0.29], [0, NO, NO]],
  ["scfxm2", [0, 0.02, 0.28], [0, NO, NO]],
  ["scfxm3", [0, 0.02, 0.28], [0, NO, NO]],
  ["share1b", [0, 0, 0], [0, 0, 0]],
];

export interface Printed {
  readonly badCount: Triple;
  readonly indexPercent: Triple;
  readonly nominalObjective: number;
  readonly robustObjective: Triple;
  readonly ircPricePercent: Triple;
  readonly lrcPricePercent: Triple;
}

/** What Tables 2 to 4 say of a problem, if they list it. */
export function printedFor(problem: string): Printed | undefined {
  const k = TABLE_2.findIndex(([name]) => name === problem.toLowerCase());
  if (k < 0) return undefined;
  const [, badCount, indexPercent] = TABLE_2[k];
  const [, nominalObjective, robustObjective] = TABLE_3[k];
  const [, ircPricePercent, lrcPricePercent] = TABLE_4[k];
  return { badCount, indexPercent, nominalObjective, robustObjective, ircPricePercent, lrcPricePercent };
}
