/**
 * The budget counterpart (Bertsimas and Sim 2004): ξ lies in the box and Σ |ξ| ≤ Γ, so protection(x) is the sum of the
 * Γ largest h |x|. By duality that is the least Γ p + Σ q with p, q ≥ 0 and h |x| ≤ p + q.
 */

import { swingsAt } from "../uncertainty/half-widths.js";
import type { Term } from "./draft.js";
import { box, largestFirst } from "./irc.js";
import type { ErrorSet } from "./protect.js";

export function boxAndBudget(gamma: number): ErrorSet {
  return {
    protection(draft, uncertain) {
      if (gamma === 0) return [];
      if (uncertain.entries.length <= gamma) return box.protection(draft, uncertain);
      const p = draft.addColumn(`${draft.label(uncertain.row)}_level`);
      const terms: Term[] = [[p, gamma]];
      for (const entry of uncertain.entries) {
        const name = draft.label(uncertain.row, entry.column);
        const q = draft.addColumn(`${name}_excess`);
        draft.addRow(`${name}_split`, [...draft.swing(entry), [p, -1], [q, -1]], 0);
        terms.push([q, 1]);
      }
      return terms;
    },

    worstErrors(uncertain, x) {
      const swings = swingsAt(uncertain, x);
      const sizes = swings.map(() => 0);
      for (const [rank, k] of largestFirst(swings).entries()) sizes[k] = Math.max(0, Math.min(1, gamma - rank));
      return sizes;
    },
  };
}
