import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { connectAsync } from "mqtt";
import { until } from "../support/daemon.ts";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Debian's Mosquitto on loopback: `port` is the listener under test, and the test's own client has an open one. */
export async function mosquitto(t) {
  const folder = mkdtempSync(join(tmpdir(), "paneld-broker-"));
  const [port, openPort] = await Promise.all([freePort(), freePort()]);
  const path = (name) => join(folder, name);
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: "pipe" });
  let child: ReturnType<typeof spawn> | undefined;

  const broker = {
    port,
    path,
    log: "",
    async start(settings = ["allow_anonymous true"]) {
      const lines = [`user ${userInfo().username}`, "per_listener_settings true", "log_type all"];
      lines.push(`listener ${openPort} 127.0.0.1`, "allow_anonymous true", `listener ${port} 127.0.0.1`, ...settings);
      writeFileSync(path("mosquitto.conf"), `${lines.join("\n")}\n`);
      broker.log = "";
      child = spawn("/usr/sbin/mosquitto", ["-c", path("mosquitto.conf")], { stdio: ["ignore", "ignore", "pipe"] });
      child.stderr.on("data", (text) => (broker.log += text));
      await until(() => {
        if (child.exitCode !== null) throw new Error(`Mosquitto exited:\n${broker.log}`);
        return / running/.test(broker.log);
      });
    },
    async stop() {
      if (child?.kill()) await once(child, "close");
    },
    /** Each message that it receives is added to `received` as "topic payload". */
    async client() {
      const client = await connectAsync(`mqtt://127.0.0.1:${openPort}`, { reconnectPeriod: 0 });
      t.after(() => client.end(true));
      const received = [];
      client.on("message", (topic, payload) => received.push(`${topic} ${payload}`)).on("error", () => {});
      const publish = (topic, payload, retain = false) => client.publishAsync(topic, payload, { qos: 1, retain });
      return { received, publish, subscribe: (topic) => client.subscribeAsync(topic) };
    },
    /** The settings that admit this user alone. */
    login(user, password) {
      run("mosquitto_passwd", "-b", "-c", "passwords", user, password);
      return [`password_file ${path("passwords")}`];
    },
    /** Makes NAME.pem and NAME.key, signed by `signer` or by itself. */
    certificate(name, signer?, address = "127.0.0.1") {
      const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", `${name}.key`];
      const signed = ["-CA", `${signer}.pem`, "-CAkey", `${signer}.key`, "-addext", `subjectAltName=IP:${address}`];
      run("openssl", "req", "-x509", ...key, "-subj", `/CN=${name}`, "-out", `${name}.pem`, ...(signer ? signed : []));
    },
  };
  t.after(async () => {
    await broker.stop();
    rmSync(folder, { recursive: true });
  });
  return broker;
}
