import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { loadConfig } from "../../../daemon/config/load.ts";
import { startDaemon, TestDaemon, until } from "../../support/daemon.ts";
import {
  becomes,
  colorAt,
  logs,
  serve,
  settles,
  solidPng,
  sources,
  startWithFiles,
  tap,
  troubled,
  values,
} from "../../support/sources.ts";

const every = "100ms";
const packed = (encoding, body) => (_, response) => response.writeHead(200, { "content-encoding": encoding }).end(body);
const redirect = (location) => (_, response) => response.writeHead(302, { location }).end();

test("JSON, text, metrics and pictures become values", async (t) => {
  const { url } = await serve(t, {
    "/json": packed(
      "gzip",
      gzipSync('\ufeff{"queries": {"total": 48213}, "bad": NaN, "hours": [1, null, 3], "top": [{"name": "tv"}]}'),
    ),
    "/text": packed("br", brotliCompressSync("# the shed\r\ntemp=21.5\r\nSTATUS : ONLINE\r\n")),
    "/bare": (_, response) =>
      response
        .writeHead(200, { "content-type": "text/html; charset=iso-8859-1" })
        .end(Buffer.from("12:30 à Liège\n", "latin1")),
    "/metrics": 'up 1\ntank{place="a b"} 1.25e+03\ntank{place="roof"} NaN\n',
    "/picked": { daily: [{ max: 23 }, { max: 18.6 }], "a.b": { c: true }, noise: 1 },
    "/cover": solidPng(8, 6, [0, 0, 255]),
  });
  const http = [
    { url: `${url}/json`, key: "dns" },
    { url: `${url}/text` },
    { url: `${url}/bare`, key: "note" },
    { url: `${url}/metrics`, key: "m" },
    { url: `${url}/picked`, pick: { last: "daily.-1.max", days: "daily.length", dotted: "a.b.c", typo: "dayly.0" } },
    { url: `${url}/cover`, key: "cover" },
  ];
  const daemon = await startDaemon(t, { config: { http }, layout: { widgets: [{ type: "image", value: "cover" }] } });
  await until(async () => (await sources(daemon)).every(({ connected }) => connected));
  const { cover, ...rest } = await values(daemon);
  assert.deepEqual(rest, {
    "dns.queries.total": 48213,
    "dns.hours.0": 1,
    "dns.hours.2": 3,
    "dns.top.0.name": "tv",
    temp: 21.5,
    STATUS: "ONLINE",
    note: "12:30 à Liège",
    "m.up": 1,
    'm.tank{place="a b"}': 1250,
    last: 18.6,
    days: 2,
    dotted: true,
  });
  assert.match(cover, /PNG picture, 8x6/);
  await settles(() => colorAt(daemon, 80, 60), [0, 0, 255]);
  const problems = (await sources(daemon)).map(({ problem }) => problem);
  assert.deepEqual(problems, [null, null, null, null, 'Its answer has no "dayly.0", for "typo".', null]);
  assert.match((await daemon.run(["status"])).stdout, /Source +http 127\.0\.0\.1:\d+ \(dns\): connected/);
});

test("an answer is the whole truth, also after a restart, and no control changes it", async (t) => {
  const { url, routes } = await serve(t, { "/": { a: 1, b: { c: 2 }, list: [{ x: 1 }, { x: 2 }], shape: 1 } });
  const config = {
    http: [{ url, key: "k", every }],
    preview: { port: 0, control: true },
    input: { touch: { tap: { set: { "k.a": 7 } } } },
  };
  const daemon = await startDaemon(t, { config });
  await becomes(daemon, "k.a", 1);
  await daemon.send("k.b.note=mine\n");
  await tap(daemon, 80, 60);
  await logs(daemon, /can only be read/);
  routes["/"] = { a: 2, b: null, list: [{ y: 3 }], shape: { now: 1 } };
  await settles(() => values(daemon), { "k.a": 2, "k.b.note": "mine", "k.list.0.y": 3, "k.shape.now": 1 });
  await daemon.stop();
  routes["/"] = { a: 3 };
  await daemon.start();
  await settles(() => values(daemon), { "k.a": 3, "k.b.note": "mine" });
});

test("each fault gives one message and no secret; the last values stay and go stale", async (t) => {
  const faults = [
    [(_, response) => response.writeHead(401).end("shibboleth"), /401 Unauthorized\. Check its password/],
    ["<!doctype html><form action=shibboleth>", /HTML or XML, perhaps a login page/],
    ['{"speed": 8, "shibboleth', /cut off or faulty/],
    [
      (_, response) => response.writeHead(200, { "content-length": 99 }).write("speed=8", () => response.destroy()),
      /was cut off/,
    ],
    [(_, { socket }) => socket.end("HTTP/1.0 200 OK\r\n\r\n# TYPE speed gauge\nspeed 8"), /was cut off/],
    [packed("gzip", gzipSync('{"speed": 8}').subarray(0, 20)), /was cut off/],
    [packed("gzip", "speed=8"), /compressed answer is damaged/],
    [packed("gzip", gzipSync(Buffer.alloc(9 << 20, " "))), /limit of 8 MiB/],
    [
      (_, response) => {
        const pour = () => response.write(Buffer.alloc(1 << 20, "1"), (error) => error || pour());
        pour();
      },
      /limit of 8 MiB/,
    ],
    [Object.fromEntries(Array.from({ length: 5001 }, (_, index) => [`k${index}`, 1])), /limit of 5,000 values/],
    [(request, response) => redirect(request.url)(request, response), /limit of 3 times/],
    [redirect("file:///shibboleth"), /not HTTP/],
    [(_, { socket }) => socket.end("shibboleth\r\n"), /not HTTP/],
    ["", /is empty/],
    ["Not found\nTry again\n", /not JSON, key=value/],
    [solidPng(4, 4, [0, 0, 0]).subarray(0, 40), /picture .* is refused/],
  ];
  const paths = faults.map((_, index) => `/shibboleth${index}`);
  const { url, routes, to } = await serve(t, Object.fromEntries(paths.map((path) => [path, { speed: 88 }])));
  const secretly = (path) => `${url.replace("//", "//me:shibboleth@")}${path}?key=shibboleth`;
  const http = paths.map((path, index) => ({ url: secretly(path), key: `s${index}`, every: "250ms" }));
  const layout = { widgets: [{ value: "s0.speed" }] };
  const daemon = await startDaemon(t, { config: { http, logLevel: "debug" }, layout });
  const good = Object.fromEntries(paths.map((_, index) => [`s${index}.speed`, 88]));
  await settles(() => values(daemon), good);
  const fresh = await daemon.pixels();

  const before = paths.map((path) => to(path).length);
  for (const [index, [route]] of faults.entries()) routes[paths[index]] = route;
  for (const [index, [, message]] of faults.entries()) await troubled(daemon, message, index);
  await until(() => paths.every((path, index) => to(path).length >= before[index] + 3));
  await until(async () => !fresh.equals(await daemon.pixels()));
  assert.deepEqual(await values(daemon), good);
  assert.equal(daemon.log.match(/"warn".*http 127/g).length, faults.length);
  const doctor = await daemon.run(["doctor", "--config", "paneld.yaml"]);
  assert.match(doctor.stdout, /problem +http .*\(s1\): Its answer is HTML/);
  assert.doesNotMatch(daemon.log + JSON.stringify(await daemon.call("status")) + doctor.stdout, /shibboleth/);

  routes[paths[0]] = { speed: 88 };
  await settles(async () => (await sources(daemon))[0].problem, null);
  await until(async () => fresh.equals(await daemon.pixels()));
});

test("it asks conditionally, one request at a time, and obeys Retry-After", async (t) => {
  let [open, mostOpen] = [0, 0];
  const { url, to } = await serve(t, {
    "/tagged": ({ headers }, response) => {
      if (headers["if-none-match"] === '"v1"') response.writeHead(304).end();
      else response.writeHead(200, { etag: '"v1"' }).end("speed=88");
    },
    "/slow": (_, response) => {
      mostOpen = Math.max(mostOpen, ++open);
      setTimeout(() => response.end(`slow=${open--}`), 150);
    },
    "/busy": (_, response) => response.writeHead(429, { "retry-after": "1" }).end(),
    "/hung": () => {},
  });
  const http = ["tagged", "slow", "slow", "busy", "hung"].map((path) => ({
    url: `${url}/${path}`,
    every,
    ttl: "700ms",
  }));
  const daemon = await startDaemon(t, { config: { http } });
  await becomes(daemon, "speed", 88);
  const fresh = await daemon.pixels();
  await until(() => to("/busy").length >= 2 && to("/slow").length >= 4);
  assert.ok(to("/busy")[1].at - to("/busy")[0].at >= 990);
  assert.equal(mostOpen, 1);
  assert.equal(to("/hung").length, 1);
  assert.deepEqual(
    new Set(
      to("/tagged")
        .slice(1)
        .map(({ headers }) => headers["if-none-match"]),
    ),
    new Set(['"v1"']),
  );
  await until(async () => fresh.equals(await daemon.pixels()), "a 304 to keep the value fresh");
  assert.equal(await daemon.stop(), 0);
});

test("headers come from a file, and follow no redirect to another origin", async (t) => {
  const other = await serve(t, { "/end": "speed=88" });
  const { url, to } = await serve(t, { "/": redirect("/next"), "/next": redirect(`${other.url}/end`) });
  const http = [{ url: url.replace("//", "//me:pass@"), every, headers: { "X-Room": "hall" }, headersFile: "headers" }];
  const daemon = await startWithFiles(t, { headers: "# the key\r\nX-Key:  first \r\n" }, { config: { http } });
  await becomes(daemon, "speed", 88);
  const sent = ({ headers }) => [headers["x-room"], headers["x-key"], headers.authorization];
  assert.deepEqual(sent(to("/next")[0]), ["hall", "first", `Basic ${btoa("me:pass")}`]);
  assert.deepEqual(sent(other.to("/end")[0]), [undefined, undefined, undefined]);

  writeFileSync(join(daemon.folder, "headers"), "X-Key: second");
  await until(() => to("/").at(-1).headers["x-key"] === "second");
  writeFileSync(join(daemon.folder, "headers"), "Bearer shibboleth");
  await troubled(daemon, /Line 1 of .*headers is not a header/);
  assert.doesNotMatch(daemon.log, /shibboleth/);
});

test("doctor tries each source with no daemon running", async (t) => {
  const { url } = await serve(t, { "/": { a: 1 } });
  const gone = await serve(t, {});
  gone.server.close();
  const config = { http: [{ url }, { url: gone.url }], mqtt: { url: gone.url.replace("http", "mqtt") } };
  const daemon = new TestDaemon({ config });
  t.after(() => daemon.dispose());
  const { stdout, code } = await daemon.run(["doctor", "--json", "--config", "paneld.yaml"]);
  const found = JSON.parse(stdout).sources.map(
    ({ level, message }) => `${level} ${message.replace(/127[\d.:]+\d/, "HOST")}`,
  );
  const refused = "HOST: It refused the connection: nothing is listening there.";
  assert.deepEqual(
    [code, ...found],
    [1, "ok http HOST answers.", `problem http ${refused}`, `problem mqtt ${refused}`],
  );
});

test("a faulty configuration is refused with its place, and without its secrets", (t) => {
  const faulty = {
    "http:\n  - { url: 'http://me:shibboleth@nas/?k=shibboleth', evry: 5 }": /:2:54: .*Did you mean "every"/,
    "http: http://nas/?k=shibboleth": /:1:7: .*must be a list/,
    "http:\n- url: nas\n  headers: 'Authorization: shibboleth'": /:3:12: .*must be a group/,
    "http:\n- url: nas\n  headers: {a: shibboleth": /:3:/,
    "http:\n- {url:http://nas/shibboleth}": /:2:/,
    "http:\r\n\r\n  - url: ftp://shibboleth@nas\r\nrotate: 45": /must be http:\/\/ or https:\/\/[\s\S]*\| rotate: 45/,
    "homeassistant:\n  url: ha\n  token: shibboleth": /:3:3: .*tokenFile/,
    "homeassistant: { url: ha, tokenFile: eyJshibboleth.eyJ.x }": /not be the token/,
    "mqtt: { url: b, username: u, pasword: shibboleth }": /Did you mean "password"/,
  };
  const daemon = new TestDaemon();
  t.after(() => daemon.dispose());
  const { folder } = daemon;
  for (const [text, message] of Object.entries(faulty)) {
    writeFileSync(join(folder, "paneld.yaml"), text);
    const load = () => loadConfig({ config: join(folder, "paneld.yaml") }, {});
    assert.throws(load, message);
    assert.throws(load, (error) => !error.message.includes("shibboleth"), text);
  }
});
