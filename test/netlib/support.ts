import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, onTestFinished } from "vitest";
import { COMMAND } from "../cli/support.js";

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "robust-lp-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The command `netlib`, with a cache of its own for the calling file's tests. */
export function builtCommand() {
  const root = mkdtempSync(join(tmpdir(), "robust-lp-"));
  afterAll(() => rmSync(root, { recursive: true }));

  /** `killAfter` is a number of finished cases. */
  return async (args, { killAfter = Infinity } = {}) => {
    const env = { ...process.env, XDG_CACHE_HOME: join(root, "cache") };
    const child = spawn(process.execPath, [COMMAND, "netlib", ...args], { env });
    const result = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].setEncoding("utf8").on("data", (text) => (result[name] += text));
    child.stderr.on("data", () => result.stderr.match(/^\[/gm)?.length >= killAfter && child.kill("SIGKILL"));
    const [code] = await once(child, "close");
    return { code, ...result };
  };
}

/** A loopback server. `answer` also gets the number of requests for that path so far, this one included. */
export async function serve(answer) {
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    answer(url, response, requests.filter((earlier) => earlier === url).length);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const close = () => server.close().closeAllConnections();
  onTestFinished(close);
  return { mirror: `http://127.0.0.1:${server.address().port}`, requests, close };
}
