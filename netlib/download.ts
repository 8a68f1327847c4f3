/** One file over HTTP, checked against its checksum, with retries. */

import { setTimeout as sleep } from "node:timers/promises";
import { MAX_FILE_BYTES, sha256Of, unpacked } from "./cache.js";

export interface DownloadOptions {
  /** Attempts after the first. */
  readonly retries: number;
  /** Before the first retry. It doubles for each later one. */
  readonly pauseMilliseconds?: number;
  /** How long a server may stay silent. */
  readonly silenceMilliseconds?: number;
  readonly onRetry?: (reason: string) => void;
}

/** `refused` will not change on a retry, and `unreachable` will hold for the server's other files too. */
export interface Fault {
  readonly kind: "refused" | "unreachable" | "passing";
  readonly reason: string;
}

const LONGEST_PAUSE_MILLISECONDS = 30_000;
const UNREACHABLE = ["ENOTFOUND", "EAI_AGAIN", "ECONNREFUSED", "ENETUNREACH", "UND_ERR_CONNECT_TIMEOUT"];

/** The file's uncompressed text, or the last attempt's fault. */
export async function download(url: string, sha256: string, options: DownloadOptions): Promise<string | Fault> {
  const { retries, pauseMilliseconds = 500, silenceMilliseconds = 30_000, onRetry } = options;
  for (let retry = 0; ; retry++) {
    const outcome = await attempt(url, sha256, silenceMilliseconds);
    if (typeof outcome === "string" || outcome.kind === "refused" || retry === retries) return outcome;
    onRetry?.(outcome.reason);
    await sleep(Math.min(pauseMilliseconds * 2 ** retry, LONGEST_PAUSE_MILLISECONDS));
  }
}

async function attempt(url: string, sha256: string, silenceMilliseconds: number): Promise<string | Fault> {
  const controller = new AbortController();
  const silence = setTimeout(() => controller.abort(), silenceMilliseconds);
  const fault = (kind: Fault["kind"], what: string): Fault => ({ kind, reason: `${url} ${what}` });
  try {
    const { ok, status, body } = await fetch(url, { signal: controller.signal });
    const mayPass = status >= 500 || status === 408 || status === 429;
    if (!ok) return fault(mayPass ? "passing" : "refused", `answered with HTTP ${status}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of body ?? []) {
      silence.refresh();
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_FILE_BYTES) return fault("refused", "is far larger than any NETLIB problem");
    }
    const text = new TextDecoder().decode(unpacked(Buffer.concat(chunks)));
    return sha256Of(text) === sha256 ? text : fault("passing", "has the wrong checksum");
  } catch (error) {
    if (controller.signal.aborted) return fault("passing", "stopped answering");
    const { code = "", message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    if (UNREACHABLE.includes(code)) return fault("unreachable", `cannot be reached (${code})`);
    return fault("passing", `did not arrive whole (${message})`);
  } finally {
    clearTimeout(silence);
    controller.abort();
  }
}
