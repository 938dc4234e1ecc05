// The sources' tests that need programs besides Node: Prometheus's node exporter, and OpenSSL.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { totalmem } from "node:os";
import { test } from "node:test";
import { startDaemon, until } from "../support/daemon.ts";
import { startHomeAssistant, TOKEN } from "../support/homeassistant.ts";
import { becomes, serve, sources, startWithFiles, troubled, values } from "../support/sources.ts";
import { freePort, mosquitto } from "./mosquitto.ts";

test("a real node exporter is read whole, and by selectors", async (t) => {
  const { path } = await mosquitto(t);
  const write = (text) => {
    writeFileSync(path("next"), text);
    renameSync(path("next"), path("tank.prom"));
  };
  write(
    'tank_litres{place="shed",note="a \\"b\\", c} # d"} 1250\ntank_litres{place="roof",note=""} 50\ntank_depth NaN\n',
  );
  const address = `127.0.0.1:${await freePort()}`;
  const collectors = ["loadavg", "meminfo", "cpu", "textfile"].map((name) => `--collector.${name}`);
  const flags = [
    `--web.listen-address=${address}`,
    "--collector.disable-defaults",
    `--collector.textfile.directory=${path("")}`,
  ];
  const pick = {
    load: "node_load1",
    memory: "node_memory_MemTotal_bytes",
    litres: "tank_litres",
    cpu: 'rate(node_cpu_seconds_total{cpu="0"})',
  };
  const url = `http://${address}/metrics`;
  const daemon = await startDaemon(t, {
    config: {
      http: [
        { url, key: "nas", every: "500ms", pick },
        { url, key: "all", every: "500ms" },
      ],
    },
  });
  await troubled(daemon, /nothing is listening/);
  const exporter = spawn("prometheus-node-exporter", [...flags, ...collectors], { stdio: "ignore" });
  t.after(() => exporter.kill());
  await once(exporter, "spawn");

  await becomes(daemon, 'all.tank_litres{note="",place="roof"}', 50);
  // A core spends each second in one mode or another.
  await until(async () => Math.abs((await values(daemon))["nas.cpu"] - 1) < 0.25);
  const read = await values(daemon);
  assert.deepEqual([read["nas.litres"], read["nas.memory"], typeof read["nas.load"]], [1300, totalmem(), "number"]);
  assert.equal(read["all.node_memory_MemTotal_bytes"], totalmem());
  assert.ok(!("all.tank_depth" in read));
  assert.deepEqual(
    (await sources(daemon)).map(({ problem }) => problem),
    [null, null],
  );

  write("tank_depth 2\n");
  await becomes(daemon, "all.tank_depth", 2);
  await becomes(daemon, "nas.litres", undefined);
  await troubled(daemon, /has no "tank_litres"/);
});

test("HTTP and Home Assistant check a server's certificate", async (t) => {
  const { path, certificate } = await mosquitto(t);
  certificate("ca");
  certificate("server", "ca");
  certificate("misnamed", "ca", "127.0.0.2");
  const identity = (name) => ({ cert: readFileSync(path(`${name}.pem`)), key: readFileSync(path(`${name}.key`)) });
  const [good, misnamed] = await Promise.all(
    ["server", "misnamed"].map((name) => serve(t, { "/": "1" }, identity(name))),
  );
  const plain = await serve(t, { "/": "1" });
  good.routes["/down"] = (_, response) => response.writeHead(302, { location: plain.url }).end();
  const home = await startHomeAssistant(t, { "light.hall": ["on", {}] }, identity("server"));
  const tls = { caFile: path("ca.pem") };
  const http = [
    { url: good.url, key: "trusted", tls },
    { url: good.url, key: "a" },
    { url: misnamed.url, key: "b", tls },
    { url: plain.url.replace("http", "https"), key: "c" },
    { url: `${good.url}/down`, key: "d", tls },
  ];
  const start = (config) =>
    startWithFiles(t, { token: TOKEN }, { config, layout: { widgets: [{ value: "ha.light.hall" }] } });
  const daemon = await start({ http, homeassistant: { url: home.url, tokenFile: "token" } });
  const problems = [
    /http\.tls\.caFile/,
    /does not match/,
    /does not speak TLS/,
    /not HTTPS/,
    /homeassistant\.tls\.caFile/,
  ];
  for (const [index, problem] of problems.entries()) await troubled(daemon, problem, index + 1);
  await becomes(daemon, "trusted", 1);
  assert.deepEqual([await values(daemon), home.logins], [{ trusted: 1 }, []]);
  await becomes(await start({ homeassistant: { url: home.url, tokenFile: "token", tls } }), "ha.light.hall", "on");
});
