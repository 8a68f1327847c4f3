import { expect, test } from "vitest";
import { workCopy, workFloats, workInts } from "../../../solver/sparse/work-arrays.js";

test("arrays of any length start as zeros and never overlap, across many blocks", () => {
  const arrays = Array.from({ length: 1200 }, (_, k) => {
    const length = (7 * k) % 600;
    const array = k % 3 ? workInts(length) : workFloats(length);
    expect([array.length, array.some(Boolean)]).toEqual([length, false]);
    return array.fill(k + 1);
  });
  expect(arrays.findIndex((array, k) => array.some((value) => value !== k + 1))).toBe(-1);
});

test("a copy keeps its type, and is padded with zeros", () => {
  expect(workCopy(Int32Array.of(1, 2), 3)).toEqual(Int32Array.of(1, 2, 0));
  expect(workCopy(Float64Array.of(0.5))).toEqual(Float64Array.of(0.5));
});
