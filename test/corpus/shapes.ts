/** Random small models with awkward names, and a description of a model that no change of names or order alters. */

import fc from "fast-check";
import { plain } from "../support/plain.js";

const PLAIN = "x y z steel a1 b_2 flow Rg e e1 E5 d3".split(" ");
const AWKWARD =
  `st s.t. end End bin bins gen Generals Binaries Bounds bound free Free inf Inf infinity nan min max int sec
  subject such semi sos 1 2 11 0 1e3 1.5 .5 2x 1_a 1a 3e x-1 x-y a+b x/3 x/y a/b x(2) x(b,c) x[1] x[a,b] (x x) a:b a: a;b a;
  a, a,b a.b x# #x $x x*2 x^2 a<b a=b a\\b 'q' é сталь _a __proto__ R1 c1 obj`.split(/\s+/);

const names = (count, isAwkward) =>
  fc.uniqueArray(
    isAwkward ? fc.oneof(fc.constantFrom(...PLAIN), fc.constantFrom(...AWKWARD)) : fc.constantFrom(...PLAIN),
    {
      minLength: count,
      maxLength: count,
    },
  );
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const value = fc.constantFrom(0, 1, 1, 1, -1, 2, -3, 0.5, 11, 1250);
const BOUNDS = [
  [0, Infinity],
  [0, Infinity],
  [0, 1],
  [0, 2],
  [1, Infinity],
  [-2, 11],
  [2, 2],
  [-Infinity, Infinity],
  [-Infinity, 5],
  [-Infinity, -3],
];

/** Each row has limits of its own, and each row and column an entry. */
export function randomModels(count, isAwkward) {
  const model = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 4 })).chain(([m, n]) =>
    fc
      .tuple(
        names(n, isAwkward),
        names(m, isAwkward),
        list(fc.tuple(value, fc.constantFrom(...BOUNDS), fc.constantFrom(false, false, true)), n),
        list(fc.tuple(list(value, n), fc.nat(3)), m),
      )
      .map(([columnNames, rowNames, columns, rows]) => ({
        columns: columns.map(([cost, [lower, upper], isInteger], j) => ({
          name: columnNames[j],
          cost: cost || (j ? 0 : 1),
          lower,
          upper,
          isInteger,
        })),
        rows: rows.map(([values, kind], i) => ({
          name: rowNames[i],
          values: values.map((each, j) => each || (j % m === i || i % n === j ? 1 : 0)),
          lower: [-Infinity, 10 * i - 9, 10 * i - 8, 10 * i - 7][kind],
          upper: [10 * i - 6, Infinity, 10 * i - 8, 10 * i - 5][kind],
        })),
      })),
  );
  return fc.sample(model, { seed: 11, numRuns: count });
}

/** Free MPS with the names as they are, which our own writer would respell. */
export function rawMps({ columns, rows }) {
  const type = ({ lower, upper }) => (lower === upper ? "E" : lower === -Infinity ? "L" : "G");
  const marker = (isInteger, kind) => (isInteger ? [` M 'MARKER' '${kind}'`] : []);
  return [
    "NAME plan FREE\nROWS\n N COST",
    ...rows.map((row) => ` ${type(row)} ${row.name}`),
    "COLUMNS",
    ...columns.flatMap(({ name, cost, isInteger }, j) => [
      ...marker(isInteger, "INTORG"),
      ...(cost ? [` ${name} COST ${cost}`] : []),
      ...rows.filter(({ values }) => values[j]).map((row) => ` ${name} ${row.name} ${row.values[j]}`),
      ...marker(isInteger, "INTEND"),
    ]),
    "RHS",
    ...rows.map((row) => ` RHS ${row.name} ${type(row) === "L" ? row.upper : row.lower}`),
    "RANGES",
    ...rows
      .filter((row) => type(row) === "G" && row.upper < Infinity)
      .map((row) => ` RNG ${row.name} ${row.upper - row.lower}`),
    "BOUNDS",
    ...columns.flatMap(({ name, lower, upper }) =>
      lower === -Infinity && upper === Infinity
        ? [` FR BND ${name}`]
        : [
            lower === -Infinity ? ` MI BND ${name}` : ` LO BND ${name} ${lower}`,
            upper === Infinity ? ` PL BND ${name}` : ` UP BND ${name} ${upper}`,
          ],
    ),
    "ENDATA\n",
  ].join("\n");
}

/** Each column's numbers, with each of its rows as one or two inequalities. Columns that play no part are left out. */
export function shapeOf({ columns, rows, sense = "minimize", constant = 0 }) {
  const round = (number) => Number(number.toPrecision(10)) + 0;
  const sidesOf = ({ lower, upper }, value) =>
    [
      [-value, -lower],
      [value, upper],
    ]
      .filter(([, limit]) => value !== 0 && limit < Infinity)
      .map((side) => side.map(round).join("<"));
  const shapes = columns.flatMap(({ cost, lower, upper, isInteger }, j) => {
    const sides = rows.flatMap((row) => sidesOf(row, row.values[j])).sort();
    return cost === 0 && sides.length === 0 ? [] : [...[cost, lower, upper].map(round), isInteger, ...sides].join(" ");
  });
  return [sense, round(constant), ...shapes.sort()];
}

export function shapeOfModel(model) {
  const { sense, constant, columnNames, rowNames, columns, rows } = plain(model);
  return shapeOf({
    sense,
    constant,
    columns: columnNames.map((name, j) => {
      const [cost, lower, upper] = columns[name];
      return { cost, lower, upper, isInteger: model.integers.includes(j) };
    }),
    rows: rowNames.map((row) => {
      const [lower, terms, upper] = rows[row];
      return { lower, upper, values: columnNames.map((name) => (Object.hasOwn(terms, name) ? terms[name] : 0)) };
    }),
  });
}

/** The result, or undefined if another program refused or crashed. */
export function ifAccepted(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}
