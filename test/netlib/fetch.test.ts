import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { sha256Of } from "../../netlib/cache.js";
import { fetchProblems } from "../../netlib/fetch.js";
import { scratchFolder, serve } from "./support.js";

const textOf = (name) => `NAME ${name}\n${"* filler\n".repeat(500)}ENDATA\n`;
const whole = (url, response) => response.end(gzipSync(textOf(url.split("/").at(-1)[0])));

async function fetchFrom({ mirror }, names, options = {}) {
  const entries = names.map((name) => ({
    name,
    url: `${mirror}/source/${name}-0.mps`,
    sha256: sha256Of(textOf(name)),
  }));
  const cache = options.cache ?? join(scratchFolder(), "new", "cache");
  const result = await fetchProblems(entries, { cache, mirror, retries: 2, pauseMilliseconds: 0, ...options });
  return { ...result, files: readdirSync(cache).sort() };
}

const FAULTS = {
  "did not arrive whole": (response) =>
    response.writeHead(200, { "content-length": 9999 }).write("NAME", () => response.destroy()),
  "has the wrong checksum": (response) => response.end(gzipSync("something else")),
  "answered with HTTP 503": (response) => response.writeHead(503).end(),
};

test.each(Object.keys(FAULTS))("a file that %s is tried again", async (fault) => {
  const server = await serve((url, response, count) => (count < 3 ? FAULTS[fault](response) : whole(url, response)));
  const reasons = [];
  const { cache, failures } = await fetchFrom(server, ["a"], { onRetry: (reason) => reasons.push(reason) });
  expect(failures).toEqual([]);
  expect(reasons).toEqual([expect.stringContaining(fault), expect.stringContaining(fault)]);
  expect(readFileSync(join(cache, "a.mps"), "utf8")).toBe(textOf("a"));
});

test.each(Object.keys(FAULTS))("a file that always %s leaves nothing, and stops no other", async (fault) => {
  const server = await serve((url, response) => (url[1] === "a" ? FAULTS[fault](response) : whole(url, response)));
  const { failures, files } = await fetchFrom(server, ["a", "b"]);
  expect(failures).toEqual([{ problem: "a", reason: expect.stringContaining(fault) }]);
  expect(files).toEqual(["b.mps"]);
  expect(server.requests).toHaveLength(4);
});

test("a 404 is not tried again, but the file's other names are", async () => {
  const server = await serve((url, response) =>
    url === "/lp/b-0.mps" ? response.end(textOf("b")) : response.writeHead(404).end(),
  );
  const { failures, files } = await fetchFrom(server, ["a", "b"], { mirror: `${server.mirror}/lp/` });
  expect(failures).toEqual([{ problem: "a", reason: `${server.mirror}/lp/a.mps.gz answered with HTTP 404` }]);
  expect(server.requests.slice(0, 3)).toEqual(["/lp/a.mps.gz", "/lp/a.mps", "/lp/a-0.mps"]);
  expect(files).toEqual(["b.mps"]);
});

test("a partial cache keeps its good files and replaces its damaged ones", async () => {
  const cache = scratchFolder();
  writeFileSync(join(cache, "a.mps"), textOf("a"));
  writeFileSync(join(cache, "b.mps"), "NAME b");
  const server = await serve(whole);
  expect(await fetchFrom(server, ["a", "b", "c"], { cache })).toMatchObject({ kept: ["a"], downloaded: ["b", "c"] });
  expect(server.requests).toEqual(["/b.mps.gz", "/c.mps.gz"]);
  expect(readFileSync(join(cache, "b.mps"), "utf8")).toBe(textOf("b"));
});

test("a silent server is given up on", async () => {
  const server = await serve((_, response) => response.write("NAME"));
  const { failures } = await fetchFrom(server, ["a"], { retries: 0, silenceMilliseconds: 20 });
  expect(failures[0].reason).toMatch(/stopped answering/);
});

test("a server that is down is not asked for the other files", async () => {
  const server = await serve(whole);
  server.close();
  const { failures } = await fetchFrom(server, ["a", "b"]);
  expect(failures.map(({ reason }) => reason).join()).toMatch(/ECONNREFUSED.*not tried/);
});
