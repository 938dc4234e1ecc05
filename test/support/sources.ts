import assert from "node:assert/strict";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { PNG } from "pngjs";
import { TestDaemon, until } from "./daemon.ts";

export const values = async (daemon) => (await daemon.call("get")).values;
export const sources = async (daemon) => (await daemon.call("status")).sources;
export const logs = (daemon, pattern) => until(() => pattern.test(daemon.log), `${pattern} in the log`);

/** Waits until `read` gives this, and otherwise fails with the difference. */
export async function settles(read, expected) {
  await until(async () => isDeepStrictEqual(await read(), expected)).catch(async () =>
    assert.deepEqual(await read(), expected),
  );
}

export const becomes = (daemon, key, value) => settles(async () => (await values(daemon))[key], value);

/** Waits for a problem of this source's that matches. */
export const troubled = (daemon, pattern, index = 0) =>
  until(async () => pattern.test((await sources(daemon))[index].problem), `the problem ${pattern}`);

/** A daemon with these files beside its configuration. */
export function startWithFiles(t, files, options) {
  const daemon = new TestDaemon(options);
  t.after(() => daemon.dispose());
  for (const [name, content] of Object.entries(files)) writeFileSync(join(daemon.folder, name), content);
  return daemon.start();
}

/** Clicks in the preview, which the configuration must have on port 0. */
export async function tap(daemon, x, y) {
  const [address] = await until(() =>
    /http:\/\/127\.0\.0\.1:\d+/.exec(daemon.log.replace(/.*(homeassistant|mqtt).*/g, "")),
  );
  const headers = { "content-type": "application/json", origin: address };
  const response = await fetch(`${address}/tap`, { method: "POST", headers, body: JSON.stringify({ x, y }) });
  assert.ok(response.ok, await response.text());
}

/** An HTTP server on loopback. `routes` can be changed: by path, a body or a handler. */
export async function serve(t, routes, tls?) {
  const requests = [];
  const answer = (request, response) => {
    const path = request.url.split("?")[0];
    requests.push({ path, headers: request.headers, at: performance.now() });
    const route = routes[path] ?? ((_, response) => response.writeHead(404).end());
    if (typeof route === "function") route(request, response);
    else response.end(typeof route === "string" || Buffer.isBuffer(route) ? route : JSON.stringify(route));
  };
  const server = (tls ? createTlsServer(tls, answer) : createServer(answer)).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  const to = (path) => requests.filter((request) => request.path === path);
  return { url: `${tls ? "https" : "http"}://127.0.0.1:${server.address().port}`, routes, to, server };
}

export function solidPng(width, height, [red, green, blue]) {
  const png = new PNG({ width, height });
  png.data.fill(Buffer.from([red, green, blue, 255]));
  return PNG.sync.write(png);
}

/** The colour of a pixel of the default 160x120 display. */
export async function colorAt(daemon, x, y) {
  const start = 4 * (160 * y + x);
  return [...(await daemon.pixels()).subarray(start, start + 3)].reverse();
}
