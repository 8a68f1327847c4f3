/**
 * Seeks an automorphism that turns one colouring into another, by individualisation and refinement (McKay and Piperno 2014).
 * The symmetries of real models move few vertices, so at each step it first tries the permutation that moves the fewest
 * (Darga, Sakallah and Markov 2008). It never backtracks: a symmetry that is missed only costs time in the search.
 */

import type { ColouredGraph, Colouring } from "./graph.js";

/** The image of each vertex, or undefined if none was found within `operationLimit` of the graph's operations. */
export function automorphismBetween(
  graph: ColouredGraph,
  [from, to]: readonly Colouring[],
  operationLimit: number,
): Int32Array | undefined {
  while (graph.operations < operationLimit) {
    graph.operations += 30 * from.length;
    const image = matching(from, to);
    if (!image || graph.isAutomorphism(image)) return image;
    const sizes = cellSizes(from);
    const v = image.findIndex((w, own) => w !== own && sizes.get(from[own]) !== 1);
    if (v < 0) return undefined;
    [from, to] = [graph.refined(from, v), graph.refined(to, image[v])];
  }
  return undefined;
}

/** How many vertices have each colour. */
export function cellSizes(colours: Colouring): Map<number, number> {
  const sizes = new Map<number, number>();
  for (const colour of colours) sizes.set(colour, (sizes.get(colour) ?? 0) + 1);
  return sizes;
}

/** A vertex with the same colour in both stays. The others are paired in order, colour by colour, if their numbers agree. */
function matching(from: Colouring, to: Colouring): Int32Array | undefined {
  const image = from.map((_, v) => v);
  const moved = image.filter((v) => from[v] !== to[v]);
  const [sources, targets] = [from, to].map((colours) =>
    moved.slice().sort((a, b) => colours[a] - colours[b] || a - b),
  );
  if (sources.some((v, k) => from[v] !== to[targets[k]])) return undefined;
  for (const [k, v] of sources.entries()) image[v] = targets[k];
  return image;
}
