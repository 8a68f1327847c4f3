import { denseModel } from "./models.js";

export const AWKWARD_NAMES = [
  ..."RHS,BND,name,MARKER,'MARKER',end,free,st,inflow,e1,2nd,$x,*x,+,a b,a_b,x[1],сталь,__proto__,~r_1,~constant".split(
    ",",
  ),
  ...["Rga_b", "objective", "=1+1", "", "x\ny", "long".repeat(80)],
];

/** Every kind of row and bound, with a constant and names that some format cannot hold. */
export function awkwardModel(sense = "maximize") {
  const count = AWKWARD_NAMES.length;
  const kinds = [
    [-0.1, 0.3],
    [-7, -2],
    [-Infinity, Infinity],
    [1, 4],
    [-Infinity, -1],
    [2, 2],
    [0, Infinity],
  ];
  const bounds = AWKWARD_NAMES.map((_, j) => kinds[j % kinds.length]);
  const sides = (j) =>
    j % 7 === 2
      ? [-0.1, 0.3]
      : j % 7 === 4
        ? [-9, -3]
        : j % 7 === 6
          ? [1, 7]
          : j % 2
            ? [-Infinity, Infinity]
            : [-20, Infinity];
  const rows = bounds.map((_, i) => [sides(i)[0], bounds.map((_, j) => (i === j ? 1 : 0)), sides(i)[1]]);
  const costs = bounds.map((_, j) => (j % 2 ? -1 : 1) * (1 + j / 3));
  const model = denseModel({ costs, rows, bounds, sense, constant: 12.5 });
  return { ...model, rowNames: AWKWARD_NAMES, columnNames: AWKWARD_NAMES, integers: [1, 6, count - 3] };
}
