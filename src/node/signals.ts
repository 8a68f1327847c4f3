/** Keeps Ctrl-C from ending the process in the middle of a short piece of work. */

import { setImmediate } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A signal that arrives during `work` takes its usual effect afterwards. */
export async function uninterrupted(work: () => void): Promise<void> {
  let held: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    held = signal;
  };
  const unheard = SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  for (const signal of unheard) process.on(signal, hold);
  try {
    work();
  } finally {
    // Signals are delivered once in each turn of the event loop, and this turn may be past that point.
    await setImmediate();
    await setImmediate();
    for (const signal of unheard) process.off(signal, hold);
    if (held) process.kill(process.pid, held);
  }
}
