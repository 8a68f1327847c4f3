/** The other end of highs-thread.ts. Whatever happens it answers, as that thread is blocked until then. */

import { type MessagePort, workerData } from "node:worker_threads";

const { port, answered }: { port: MessagePort; answered: Int32Array } = workerData;

port.on("message", async ({ name, options, problem }) => {
  try {
    const { highsPeer } = await import("./highs.js");
    port.postMessage(highsPeer(name, options).run(problem));
  } catch (error) {
    port.postMessage(new Error(`highs failed: ${error}`));
  }
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
