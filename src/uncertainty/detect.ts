/**
 * Which coefficients look measured: those that no simple fraction matches (Ben-Tal and Nemirovski 2000, section 2).
 * 0.25 and 1/3 describe a model's structure, whereas 15.79081 came from an instrument or an estimate.
 */

/** The paper's limit on q in a simple fraction p/q. */
const LARGEST_DENOMINATOR = 100;
/** Room for a fraction written as a decimal. From 1e-5 upwards, measured numbers begin to pass as fractions. */
const FRACTION_TOLERANCE = 1e-9;

export function looksMeasured(value: number): boolean {
  const fraction = value - Math.floor(value);
  for (let q = 1; q <= LARGEST_DENOMINATOR; q++) {
    if (Math.abs(fraction - Math.round(fraction * q) / q) <= FRACTION_TOLERANCE) return false;
  }
  return true;
}
