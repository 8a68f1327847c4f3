/**
 * The budget counterpart (Bertsimas and Sim 2004): ξ lies in the box and Σ |ξ| ≤ Γ, so protection(x) is the sum of the
 * Γ largest h |x|. By duality that is the least Γ p + Σ q with p, q ≥ 0 and h |x| ≤ p + q.
 */

import { worstShiftsAt } from "../half-widths.js";
import { box, largestFirst } from "./box.js";
import type { ErrorSet, Term } from "./set.js";

export function boxAndBudget(gamma: number): ErrorSet {
  return {
    protection(counterpart, uncertain) {
      if (gamma === 0) return [];
      if (uncertain.entries.length <= gamma) return box.protection(counterpart, uncertain);
      const p = counterpart.addColumn(`${counterpart.label(uncertain.row)}_level`);
      const terms: Term[] = [[p, gamma]];
      for (const entry of uncertain.entries) {
        const name = counterpart.label(uncertain.row, entry.column);
        const q = counterpart.addColumn(`${name}_excess`);
        counterpart.addRow(`${name}_split`, [...counterpart.shift(entry), [p, -1], [q, -1]], 0);
        terms.push([q, 1]);
      }
      return terms;
    },

    worstErrors(uncertain, x) {
      const shifts = worstShiftsAt(uncertain, x);
      const sizes = shifts.map(() => 0);
      for (const [rank, k] of largestFirst(shifts).entries()) sizes[k] = Math.max(0, Math.min(1, gamma - rank));
      return sizes;
    },
  };
}
