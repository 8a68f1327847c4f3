/** Tells when the iteration has stopped making progress, towards an optimum or towards a certificate. */

/** When μ has fallen by this factor with nothing to show for it, the iterate is only round-off. */
const EXHAUSTED = 1e-40;
/** Once the error has been this small, a smaller μ alone is no longer progress. */
const NEARLY_THERE = 1e-7;

export class Watchdog {
  /** Iterations since a figure last halved. */
  idle = 0;
  /** Whether the iterate is exhausted, or no longer finite. */
  isBroken = false;
  /** Each figure when it last halved. */
  private readonly records = { error: Infinity, rayError: Infinity, mu: Infinity };
  private firstMu: number | undefined;

  observe(error: number, rayError: number, mu: number): void {
    this.firstMu ??= mu;
    this.isBroken = !(mu > EXHAUSTED * this.firstMu && error < Infinity);
    this.idle++;
    this.note("error", error);
    this.note("rayError", rayError);
    if (this.records.error > NEARLY_THERE) this.note("mu", mu);
  }

  private note(figure: keyof Watchdog["records"], value: number): void {
    if (!(value < 0.5 * this.records[figure])) return;
    this.records[figure] = value;
    this.idle = 0;
  }
}
