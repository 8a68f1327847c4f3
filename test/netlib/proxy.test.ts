import { expect, test } from "vitest";
import { proxyWarning } from "../../netlib/proxy.js";

const proxy = "http://user:secret@proxy.example";

test.each([
  [{ HTTPS_PROXY: proxy }, true],
  [{ all_proxy: proxy }, true],
  [{ HTTP_PROXY: proxy }, false],
  [{ HTTPS_PROXY: proxy, NO_PROXY: "localhost, .data.example" }, false],
  [{ HTTPS_PROXY: proxy, NO_PROXY: "ta.example" }, true],
  [{}, false],
])("with %j there is a warning: %s", (environment, warns) => {
  const warning = proxyWarning("https://files.data.example/afiro", environment);
  expect(warning).toEqual(
    warns ? expect.stringMatching(/^\w+ is set, but this command cannot use a proxy/) : undefined,
  );
  expect(String(warning)).not.toContain("secret");
});
