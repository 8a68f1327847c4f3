/** A row that is a multiple of another hands its bounds over. */

import { narrowed } from "../workspace/interval.js";
import { forParallelLines } from "../workspace/parallel-lines.js";
import type { Workspace } from "../workspace/workspace.js";

export function removeParallelRows(work: Workspace): void {
  const { rows } = work;
  forParallelLines(rows, work.columns, work.values, (kept, gone, ratio) => {
    const from = rows.lower[gone] / ratio;
    const to = rows.upper[gone] / ratio;
    const bounds = narrowed(rows, kept, from, to, ratio < 0, rows.error[gone] / Math.abs(ratio));
    if (!bounds) return;
    work.removeRow(gone);
    work.setRowBounds(kept, bounds.lower, bounds.upper);
    work.postsolveStack.push(({ y }) => {
      if (!(y[kept] > 0 ? bounds.lowerMoved : bounds.upperMoved)) return;
      y[gone] = y[kept] / ratio;
      y[kept] = 0;
    });
  });
}
