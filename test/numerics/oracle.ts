/** The textbook two-phase simplex method on exact fractions, with Bland's rule. It shares nothing with the solver. */

const gcd = (a, b) => {
  let [p, q] = [a < 0n ? -a : a, b < 0n ? -b : b];
  while (q) [p, q] = [q, p % q];
  return p;
};
function fraction(top, bottom = 1n) {
  const divisor = gcd(top, bottom) * (bottom < 0n ? -1n : 1n);
  return [top / divisor, bottom / divisor];
}
function exact(value) {
  let [top, bottom] = [value, 1n];
  for (; !Number.isInteger(top); bottom *= 2n) top *= 2;
  return fraction(BigInt(top), bottom);
}
const minus = ([a, b], [c, d]) => fraction(a * d - c * b, b * d);
const times = ([a, b], [c, d]) => fraction(a * c, b * d);
const over = ([a, b], [c, d]) => fraction(a * d, b * c);
const toNumber = ([a, b]) => Number((a << 200n) / b) / 2 ** 200;

/** Minimises a problem in the form that `denseModel` takes. Returns `{ status, objective }`. */
export function exactOptimum({ costs, rows, bounds }) {
  // Every variable is a difference of two that are at least 0, and every limit is a row a·x ≤ b with a slack.
  const unit = (j) => costs.map((_, k) => (k === j ? 1 : 0));
  const limits = [...rows, ...bounds.map(([lower, upper], j) => [lower, unit(j), upper])]
    .flatMap(([lower, row, upper]) => [
      [row, upper],
      [row.map((a) => -a), -lower],
    ])
    .filter(([, limit]) => limit < Infinity);
  const split = (row) => [...row, ...row.map((a) => -a)];
  // A dictionary: each line gives its variable as a constant less the terms. The first term is phase one's extra variable.
  const lines = limits.map(([row, limit]) => [limit, -1, ...split(row)].map(exact));
  const objective = [0, 0, ...split(costs)].map(exact);
  const phaseOne = objective.map((_, k) => exact(k === 1 ? 1 : 0));
  const outside = objective.map((_, k) => k);
  const inside = lines.map((_, i) => objective.length + i);

  const pivot = (i, k) => {
    const entry = lines[i][k];
    lines[i] = lines[i].map((value, l) => over(l === k ? exact(1) : value, entry));
    for (const line of [...lines, objective, phaseOne]) {
      const factor = line[k];
      if (line === lines[i] || factor[0] === 0n) continue;
      line[k] = exact(0);
      for (const [l, value] of lines[i].entries()) if (value[0] !== 0n) line[l] = minus(line[l], times(factor, value));
    }
    [inside[i], outside[k]] = [outside[k], inside[i]];
  };
  const least = (indices, sizeOf) =>
    indices.sort((a, b) => Math.sign(Number(minus(sizeOf(a), sizeOf(b))[0])) || inside[a] - inside[b])[0];
  const minimise = (goal) => {
    for (;;) {
      const [k] = [...outside.keys()]
        .filter((l) => outside[l] > 1 && goal[l][0] < 0n)
        .sort((a, b) => outside[a] - outside[b]);
      if (k === undefined) return true;
      const blocking = [...lines.keys()].filter((i) => lines[i][k][0] > 0n);
      if (blocking.length === 0) return false;
      pivot(
        least(blocking, (i) => over(lines[i][0], lines[i][k])),
        k,
      );
    }
  };

  const worst = least([...lines.keys()], (i) => lines[i][0]);
  if (worst !== undefined && lines[worst][0][0] < 0n) {
    pivot(worst, 1);
    minimise(phaseOne);
    // The extra variable has the lowest number, so it wins ties and leaves as soon as it reaches 0.
    if (inside.includes(1)) return { status: "infeasible" };
  }
  return minimise(objective) ? { status: "optimal", objective: -toNumber(objective[0]) } : { status: "unbounded" };
}
