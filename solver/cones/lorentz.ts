/** Arithmetic on one second-order cone, whose vector (t, u) is the entries from `head` up to `end` of a flat array. */

/** u·u' */
export function tailDot(a: Float64Array, b: Float64Array, head: number, end: number): number {
  let sum = 0;
  for (let k = head + 1; k < end; k++) sum += a[k] * b[k];
  return sum;
}

export function tailNorm(v: Float64Array, head: number, end: number): number {
  return Math.sqrt(tailDot(v, v, head, end));
}

/** √(t² - |u|²), factored so that it keeps its digits near the boundary, and never quite 0. */
export function lorentzNorm(v: Float64Array, head: number, end: number): number {
  const tail = tailNorm(v, head, end);
  return Math.sqrt(Math.max(v[head] - tail, 0.5 * Number.EPSILON * v[head]) * (v[head] + tail));
}

/**
 * out = factor · B v, for the hyperbolic rotation B that takes (1, 0) to w; with `sign` -1, its inverse.
 * `out` may be v.
 */
export function rotate(
  w: Float64Array,
  sign: number,
  factor: number,
  v: Float64Array,
  out: Float64Array,
  head: number,
  end: number,
): void {
  const along = sign * tailDot(w, v, head, end);
  const shift = sign * (v[head] + along / (1 + w[head]));
  out[head] = factor * (w[head] * v[head] + along);
  for (let k = head + 1; k < end; k++) out[k] = factor * (v[k] + shift * w[k]);
}

/** The Jordan product a ∘ b = (a·b, a₀ b₁ + b₀ a₁), written over a. */
export function multiplyInto(a: Float64Array, b: Float64Array, head: number, end: number): void {
  const first = a[head];
  a[head] = first * b[head] + tailDot(a, b, head, end);
  for (let k = head + 1; k < end; k++) a[k] = first * b[k] + b[head] * a[k];
}

/** The v with λ ∘ v = r, written over r. `determinant` is λ's squared Lorentz norm. */
export function divideInto(
  r: Float64Array,
  lambda: Float64Array,
  determinant: number,
  head: number,
  end: number,
): void {
  const first = (lambda[head] * r[head] - tailDot(lambda, r, head, end)) / determinant;
  r[head] = first;
  for (let k = head + 1; k < end; k++) r[k] = (r[k] - first * lambda[k]) / lambda[head];
}

/**
 * The longest step from v along dv. Rotating v to (1, 0) turns dv into some (ρ, p), and the step is 1/(|p| - ρ).
 * Unlike the usual quadratic, this has no leading term that could vanish.
 */
export function stepToBoundary(v: Float64Array, dv: Float64Array, head: number, end: number): number {
  const norm = lorentzNorm(v, head, end);
  const rho = (v[head] * dv[head] - tailDot(v, dv, head, end)) / norm;
  const shift = (rho + dv[head]) / (v[head] + norm);
  let square = 0;
  for (let k = head + 1; k < end; k++) {
    const p = dv[k] - shift * v[k];
    square += p * p;
  }
  const speed = Math.sqrt(square) - rho;
  return speed > 0 ? norm / speed : Infinity;
}
