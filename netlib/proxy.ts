/** Node's `fetch` ignores the usual proxy variables unless it is told otherwise, and a user behind a proxy should know. */

type Environment = Readonly<Record<string, string | undefined>>;

/** A warning if the environment asks for a proxy for `url` that will not be used. It omits the value, which may hold a password. */
export function proxyWarning(url: string, environment: Environment = process.env): string | undefined {
  const { protocol, hostname } = new URL(url);
  const variable = [`${protocol.slice(0, -1)}_proxy`, "all_proxy"]
    .flatMap((name) => [name, name.toUpperCase()])
    .find((name) => environment[name]);
  const exempt = (environment.no_proxy ?? environment.NO_PROXY ?? "").toLowerCase().split(/[\s,]+/);
  const isExempt = exempt.some(
    (host) => host === "*" || `.${hostname}`.endsWith(`.${host.replace(/^\*?\.|:\d+$/g, "")}`),
  );
  const isHonoured =
    environment.NODE_USE_ENV_PROXY === "1" && process.allowedNodeEnvironmentFlags.has("--use-env-proxy");
  if (!variable || isExempt || isHonoured) return undefined;
  return (
    `${variable} is set, but this command cannot use a proxy and connects directly. ` +
    "On Node 24.5 or later, set NODE_USE_ENV_PROXY=1; or name a server within reach with --mirror"
  );
}
