import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { start } from "../../../daemon/sources/system/index.ts";
import { address, traffic } from "../../../daemon/sources/system/network.ts";
import { PROBES } from "../../../daemon/sources/system/probes.ts";
import { fakeTimers } from "../../support/timers.ts";

const netDev = (rows) =>
  `Inter-| Receive | Transmit\n face |bytes packets\n${Object.entries(rows)
    .map(([name, [received, sent]]) => `  ${name}:${received} 1 0 0 0 0 0 0 ${sent} 1 0 0 0 0 0 0\n`)
    .join("")}`;

const PI = {
  "proc/stat": "cpu  100 0 50 800 50 0 0 0 0 0\ncpu0 1 2 3 4 5 6 7 8 0 0\n",
  "proc/meminfo": "MemTotal:  400000 kB\nMemFree:  10000 kB\nMemAvailable:  300000 kB\n",
  "proc/loadavg": "0.42 0.30 0.20 1/120 900\n",
  "proc/uptime": "273845.67 900000.00\n",
  "proc/sys/kernel/hostname": "kitchen\n",
  "proc/net/wireless": "Inter-| sta-|\n face | tus |\n wlan1: 0000 0 -256 -256 0\n wlan0: 0000   52.  -58.  -256  0\n",
  "sys/class/thermal/cooling_device0/type": "pwm-fan\n",
  "sys/class/thermal/thermal_zone0/type": "battery\n",
  "sys/class/thermal/thermal_zone0/temp": "20000\n",
  "sys/class/thermal/thermal_zone1/type": "cpu-thermal\n",
  "sys/class/thermal/thermal_zone1/temp": "48312\n",
  "sys/class/hwmon/hwmon0/name": "cpu_thermal\n",
  "sys/class/hwmon/hwmon1/name": "rpi_volt\n",
  "sys/class/hwmon/hwmon1/in0_lcrit_alarm": "1\n",
};

function machine(t, files) {
  const root = mkdtempSync(join(tmpdir(), "paneld-sys-"));
  t.after(() => rmSync(root, { recursive: true }));
  const write = (changes) => {
    for (const [path, text] of Object.entries<string>(changes)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    }
  };
  write(files);
  return { root, write };
}

/** Runs the source on its own, for a layout that binds `keys`. */
function source(t, root, keys) {
  const clock = fakeTimers(t, "Interval");
  const seen = { values: {}, sets: 0, warnings: [] };
  let bound = new Set(keys);
  let relayout = () => {};
  const host = {
    log: { warn: (message) => seen.warnings.push(message) },
    boundKeys: () => bound,
    holdFrames: () => () => {},
    setOwn(key, value) {
      seen.sets++;
      if (value === null) delete seen.values[key];
      else seen.values[key] = value;
    },
    on(_name, listener) {
      relayout = listener;
      return () => {};
    },
  };
  t.after(start(host, root));
  const bind = (others) => {
    bound = new Set(others);
    relayout();
  };
  return { seen, bind, clock };
}

test("a Pi's files give its values", (t) => {
  const { root, write } = machine(t, PI);
  const { seen, clock } = source(t, root, PROBES.keys());
  const { "sys.disk": _, "sys.disk.used": used, "sys.disk.total": total, ...values } = seen.values;
  const df = execFileSync("df", ["-B1", "--output=used,size", root], { encoding: "utf8" }).match(/\d+\s+\d+/)[0];
  const [dfUsed, dfTotal] = df.split(/\s+/).map(Number);
  assert.ok(total === dfTotal && Math.abs(used - dfUsed) < total / 50, `${used} of ${total}, against ${df}`);
  assert.deepEqual(values, {
    "sys.cpu": 15,
    "sys.mem": 25,
    "sys.mem.used": 102_400_000,
    "sys.mem.total": 409_600_000,
    "sys.temp": 48.3,
    "sys.load": 0.42,
    "sys.uptime": 273845,
    "sys.hostname": "kitchen",
    "sys.wifi": -58,
    "sys.undervoltage": true,
  });
  write({ "proc/stat": "cpu  160 0 60 820 55 2 3 0 0 0\n" });
  clock.tick(1000);
  assert.equal(seen.values["sys.cpu"], 75);
});

test("a value that the machine lacks, or loses, is not set", (t) => {
  const { root, write } = machine(t, { "proc/loadavg": "1.5 1 1", "proc/meminfo": "" });
  const { seen, clock } = source(t, root, [
    "sys.load",
    "sys.mem",
    "sys.temp",
    "sys.wifi",
    "sys.undervoltage",
    "sys.ip",
  ]);
  assert.deepEqual(seen.values, { "sys.load": 1.5 });
  write({ "proc/loadavg": "" });
  clock.tick(2000);
  assert.deepEqual(seen.values, {});
});

test("values are read only while a layout binds them", (t) => {
  const { seen, bind, clock } = source(t, machine(t, PI).root, ["speed"]);
  clock.tick(60_000);
  assert.equal(seen.sets, 0);
  for (let edit = 0; edit < 10; edit++) {
    bind(["sys.mem", "sys.memory"]);
    clock.tick(500);
  }
  assert.deepEqual(seen.values, { "sys.mem": 25 });
  assert.equal(seen.sets, 3, "at once, and every two seconds however often the layout changes");
  assert.equal(seen.warnings.length, 1);
  assert.match(seen.warnings[0], /"sys\.memory".*sys\.mem,/);
  bind([]);
  clock.tick(60_000);
  assert.deepEqual([seen.values, seen.sets], [{}, 4]);
});

test("network rates count real interfaces once, and survive a counter's reset", (t) => {
  const { root, write } = machine(t, { "sys/class/net/eth0/device": "", "sys/class/net/wlan0/device": "" });
  let now = 0;
  const readers = (["received", "sent"] as const).map((direction) => traffic(root, direction, () => now));
  const after = (ms, rows) => {
    now += ms;
    write({ "proc/net/dev": netDev(rows) });
    return readers.map((read) => read());
  };
  assert.deepEqual(after(0, { lo: [0, 0], eth0: [1000, 100], tun0: [0, 0] }), [undefined, undefined]);
  assert.deepEqual(
    after(2000, { lo: [9e6, 9e6], eth0: [5000, 300], tun0: [3000, 150], wlan0: [7e9, 7e9] }),
    [2000, 100],
  );
  assert.deepEqual(after(1000, { eth0: [10, 10], wlan0: [7e9 + 50, 7e9 + 5] }), [50, 5]);
});

test("the address is that of the best default route", (t) => {
  const route = (name, metric, mask) => `${name}\t00000000\t0101A8C0\t0003\t0\t0\t${metric}\t${mask}\t0\t0\t0\n`;
  const routes = [route("docker0", 0, "0000FFFF"), route("wlan0", 600, "00000000"), route("eth0", 100, "00000000")];
  const { root, write } = machine(t, {
    "proc/net/route": `Iface\n${routes.join("")}`,
    "sys/class/net/wlan0/device": "",
  });
  const v4 = (address, internal = false) => ({ address, family: "IPv4", internal });
  const interfaces = {
    lo: [v4("127.0.0.1", true)],
    docker0: [v4("172.17.0.1")],
    wlan0: [v4("192.168.1.7")],
    eth0: [{ address: "fe80::1", family: "IPv6", internal: false }, v4("192.168.1.5")],
  };
  assert.equal(address(root, interfaces), "192.168.1.5");
  write({ "proc/net/route": "Iface\n" });
  assert.equal(address(root, interfaces), "192.168.1.7");
  assert.equal(address(root, { lo: interfaces.lo }), undefined);
});
