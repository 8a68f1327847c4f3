/** The user's time limit. Long loops call `check`, which abandons the work in hand once the time is up. */

export class OutOfTime extends Error {}

/** Reading the clock costs about as much as this many simple operations, many times over. */
const WORK_BETWEEN_READINGS = 1e5;

export class Deadline {
  private readonly end: number;
  private work = 0;

  constructor(seconds = Infinity) {
    this.end = seconds === Infinity ? Infinity : Date.now() + 1000 * seconds;
  }

  get hasPassed(): boolean {
    return this.end < Infinity && Date.now() >= this.end;
  }

  /** Throws `OutOfTime`. A caller in a tight loop gives the `work` done since its last call, to spare the clock. */
  check(work = WORK_BETWEEN_READINGS): void {
    this.work += work;
    if (this.work < WORK_BETWEEN_READINGS) return;
    this.work = 0;
    if (this.hasPassed) throw new OutOfTime();
  }
}

export const NO_DEADLINE = new Deadline();
