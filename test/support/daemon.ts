import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

export const PANELD = join(import.meta.dirname, "../../dist/paneld.cjs");
const CACHE_DIRECTORY = join(import.meta.dirname, "../../node_modules/.cache/paneld");
/** Generous, for a loaded machine; nothing waits this long unless it fails. */
const DEADLINE_MS = 60_000;

/** Polls until `check` gives something truthy, and returns that. */
export async function until<T>(check: () => T | Promise<T>, what = String(check)) {
  for (const deadline = Date.now() + DEADLINE_MS; Date.now() < deadline; await sleep(10)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

/** The environment, less whatever would point paneld at this machine's own daemon, state or service manager. */
function environment(extra = {}) {
  const own = /^(PANELD_|NOTIFY_SOCKET|LISTEN_|STATE_DIRECTORY|JOURNAL_STREAM|NODE_TEST)/;
  const inherited = Object.entries(process.env).filter(([name]) => !own.test(name));
  return { ...Object.fromEntries(inherited), CACHE_DIRECTORY, ...extra };
}

/** Runs the built command to its end. */
export function paneld(args: string[], { env = {}, input = "", cwd = undefined as string | undefined } = {}) {
  return new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve) => {
    const options = { env: environment(env), cwd, timeout: DEADLINE_MS };
    const child = execFile(process.execPath, [PANELD, ...args], options, (_, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
    child.stdin?.on("error", () => {}).end(input);
  });
}

/** A plain connection that shares no code with paneld's own client. */
export async function openLines(path: string) {
  const socket = connect({ path, allowHalfOpen: true });
  await once(socket, "connect");
  const lines = createInterface({ input: socket })
    .on("error", () => {})
    [Symbol.asyncIterator]();
  socket.on("error", () => {}).on("close", () => lines.return?.());
  let lastId = 0;
  const line = async (): Promise<string | undefined> => (await lines.next()).value;
  const json = async () => JSON.parse((await line()) ?? "The daemon hung up.");
  /** The result; an error is thrown with its code and data. The next line must be the reply. */
  const call = async (method: string, params?: unknown) => {
    socket.write(`${JSON.stringify({ jsonrpc: "2.0", id: ++lastId, method, params })}\n`);
    const { result, error } = await json();
    if (error) throw Object.assign(new Error(error.message), error);
    return result;
  };
  return { socket, line, json, call, close: () => void socket.destroy() };
}

export interface DaemonOptions {
  /** Text or an object, written to layout.yaml. null leaves the default layout. Unless given: one box, bound to `speed`. */
  layout?: string | object | null;
  /** Text or an object, written to paneld.yaml. */
  config?: string | object;
  /** Of the `file:` display: 160x120 and xrgb8888 unless given. */
  size?: string;
  format?: string;
  /** In place of the `file:` display. */
  display?: string;
  args?: string[];
  env?: Record<string, string>;
  /** Where its folder is made. */
  parent?: string;
}

/** The built daemon, in a folder of its own. */
export class TestDaemon {
  readonly folder: string;
  readonly socket: string;
  readonly layoutFile: string;
  readonly screenFile: string;
  readonly stateDir: string;
  /** The arguments of `paneld`, which may be changed between starts. */
  args: string[];
  /** The build that `start` runs. */
  program = PANELD;
  /** All that it has logged since it last started. */
  log = "";
  child!: ReturnType<typeof spawn>;
  private exit?: Promise<unknown>;
  /** May be changed between starts. */
  readonly env;

  constructor(options: DaemonOptions = {}) {
    const { layout = { widgets: [{ id: "speed", label: "Speed", value: "speed" }] }, config = {} } = options;
    this.folder = mkdtempSync(join(options.parent ?? tmpdir(), "paneld-test-"));
    this.socket = join(this.folder, "paneld.sock");
    this.layoutFile = join(this.folder, "layout.yaml");
    this.screenFile = join(this.folder, "screen.raw");
    this.stateDir = join(this.folder, "state");
    this.env = environment(options.env);
    const text = (content) => (typeof content === "string" ? content : JSON.stringify(content));
    const configFile = join(this.folder, "paneld.yaml");
    writeFileSync(configFile, text(config));
    if (layout !== null) writeFileSync(this.layoutFile, text(layout));
    const display =
      options.display ?? `file:${this.screenFile}:${options.size ?? "160x120"}:${options.format ?? "xrgb8888"}`;
    this.args = ["run", "--config", configFile, "--display", display, "--socket", this.socket];
    this.args.push("--state-dir", this.stateDir, ...(options.args ?? []));
  }

  /** Starts it, also again after `stop`, and waits for its first frame. Rejects with its log if it exits. */
  async start() {
    this.log = "";
    const child = spawn(process.execPath, [this.program, ...this.args], {
      env: this.env,
      stdio: ["ignore", "pipe", "pipe"],
    });
    this.child = child;
    this.exit = once(child, "close");
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding("utf8").on("data", (text) => (this.log += text));
    await until(async () => {
      if (child.exitCode === null && child.signalCode === null) return this.call("sync").catch(() => undefined);
      await this.exit;
      throw new Error(`The daemon exited with ${child.exitCode ?? child.signalCode}:\n${this.log}`);
    }, "the daemon to start");
    return this;
  }

  /** Resolves to the exit status. The folder stays. */
  async stop(signal: NodeJS.Signals = "SIGTERM") {
    this.child?.kill(signal);
    await this.exit;
    return this.child?.exitCode;
  }

  /** Kills it and removes its folder. */
  async dispose() {
    await this.stop("SIGKILL");
    rmSync(this.folder, { recursive: true, force: true });
  }

  connect() {
    return openLines(this.socket);
  }

  /** One request, on a connection of its own. */
  async call(method: string, params?: unknown) {
    const client = await this.connect();
    return client.call(method, params).finally(client.close);
  }

  /** Sends the text, closes the sending half as `nc -N` does, and returns every line of the answer. */
  async send(text: string | Uint8Array) {
    const client = await this.connect();
    client.socket.end(text);
    const lines: string[] = [];
    for (let line = await client.line(); line !== undefined; line = await client.line()) lines.push(line);
    return lines;
  }

  /** The display's bytes, once everything sent so far is drawn. */
  async pixels() {
    await this.call("sync");
    return readFileSync(this.screenFile);
  }

  /** Runs a command against this daemon. */
  run(args: string[], input = "") {
    return paneld(args, { env: { PANELD_SOCKET: this.socket }, input, cwd: this.folder });
  }
}

/** Starts a daemon that is disposed of when the test ends. To share one among tests, use TestDaemon itself. */
export function startDaemon(t: TestContext, options: DaemonOptions = {}) {
  const daemon = new TestDaemon(options);
  t.after(() => daemon.dispose());
  return daemon.start();
}
