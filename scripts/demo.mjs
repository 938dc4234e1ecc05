// What "npm start" runs: the demo layout, fed with moving values. Arguments go to "paneld preview".
import { spawn } from "node:child_process";
import { once } from "node:events";
import { relative } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { connect } from "../dist/client.js";

const STEP_MS = 100;

const PANELD = fileURLToPath(new URL("../dist/paneld.js", import.meta.url));
const LAYOUT = fileURLToPath(new URL("../config/layouts/demo.yaml", import.meta.url));
const LAP_SECONDS = 17;

const shellWord = (text) => (/^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`);

/** A drive round a track, `seconds` after the start. */
function valuesAt(seconds) {
  const wave = (period, phase = 0) => Math.sin((2 * Math.PI * seconds) / period + phase);
  return {
    "demo.speed": Math.round(105 + 65 * wave(17) + 22 * wave(5.3)),
    "demo.power": Math.round(1900 + 1100 * wave(17, 1.2) + 550 * wave(5.3, 1.2) + 250 * wave(1.7)),
    "demo.battery": Math.round(54 + 44 * wave(90, 2)),
    "demo.light": wave(8) >= 0 ? "on" : "off",
    "demo.limit": 130,
  };
}

/** The last three laps, newest first. */
function lapsAt(seconds) {
  const timeOf = (lap) => 83.5 + 0.4 * Math.sin(lap * 2.3);
  const last = 3 + Math.floor(seconds / LAP_SECONDS);
  return [last, last - 1, last - 2].map((lap) => ({ lap, time: timeOf(lap), gap: timeOf(lap) - timeOf(lap - 1) }));
}

/** Feeds the values until the daemon goes. A key that someone else sets is theirs from then on. */
async function feed(client) {
  const began = performance.now();
  let sent = {};
  for (;;) {
    const present = await client.get();
    const seconds = (performance.now() - began) / 1000;
    const values = Object.entries(valuesAt(seconds));
    sent = Object.fromEntries(values.filter(([key]) => present[key] === sent[key]));
    await client.set({ ...sent, "demo.laps": lapsAt(seconds) });
    await sleep(STEP_MS);
  }
}

function welcome(url, socket, display) {
  const here = (path) => shellWord(relative(process.env.INIT_CWD ?? ".", path));
  console.log(`
paneld is showing its demo on ${display.name}.

  Look at it:    ${url}
  Push a value:  node ${here(PANELD)} set --socket ${shellWord(socket)} message=Hello
  Change it:     edit ${here(LAYOUT)} and save

Ctrl-C stops it.`);
}

const flags = process.argv.slice(2);
if (!flags.some((flag) => /^--(display|size|format)\b/.test(flag))) {
  flags.push("--display", process.env.PANELD_DISPLAY || "auto");
}
const daemon = spawn(process.execPath, [PANELD, "preview", LAYOUT, "--json", ...flags], {
  stdio: ["ignore", "pipe", "inherit"],
});
let stopping = false;
daemon.on("close", (code) => process.exit(code ?? (stopping ? 0 : 1)));
process.on("exit", () => daemon.kill());
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => {
    stopping = true;
    daemon.kill();
  });
}

const lines = createInterface({ input: daemon.stdout });
// Anything but the address is for the user, such as the answer to --help.
lines.on("line", (line) => (line.startsWith("{") ? lines.emit("started", JSON.parse(line)) : console.log(line)));
const [{ url, socket }] = await once(lines, "started");
try {
  const client = await connect({ socket, reconnect: false });
  welcome(url, socket, (await client.status()).display);
  await feed(client);
} catch (error) {
  // Ctrl-C reaches the daemon too, which may hang up first. Otherwise the screen goes on without the values.
  await sleep(1000);
  if (!stopping) console.error(`The demo's values have stopped: ${error.message}`);
}
