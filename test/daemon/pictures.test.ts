import assert from "node:assert/strict";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import sharp from "sharp";
import { TestDaemon, until } from "../support/daemon.ts";
import { fixture, halves, hue, plain } from "../support/pictures.ts";

const [red, green, blue] = await Promise.all(["red", "lime", "blue"].map((color) => plain(color)));
const image = (more) => ({
  background: "black",
  widgets: [{ type: "image", fit: "fill", rect: [0, 0, 160, 120], ...more }],
});

async function start(t, layout, files = {}, options = {}) {
  const daemon = new TestDaemon({ layout, ...options });
  t.after(() => daemon.dispose());
  const at = (name) => join(daemon.folder, name);
  const put = (name, bytes) => {
    writeFileSync(at("new"), bytes);
    renameSync(at("new"), at(name));
  };
  for (const [name, bytes] of Object.entries(files)) put(name, bytes);
  await daemon.start();
  const seen = async (x = 5) => hue((await daemon.pixels()).readUInt32LE((60 * 160 + x) * 4));
  const send = (key, bytes, more = {}) => daemon.call("picture.set", { key, data: bytes.toString("base64"), ...more });
  const warnings = () => daemon.log.split("\n").filter((line) => line.includes('"warn"'));
  return {
    daemon,
    at,
    put,
    seen,
    send,
    warnings,
    shows: (color) => until(async () => (await seen()) === color, color),
  };
}

test("a picture is a value: sent, described, kept through a bad one, replaced and removed", async (t) => {
  const photo = await halves(1200, 900, 30).jpeg({ quality: 95 }).toBuffer();
  const { daemon, seen, send } = await start(t, image({ value: "door" }), { "photo.jpg": photo });
  assert.equal(await seen(), "");
  assert.equal((await daemon.run(["picture", "door", "photo.jpg"])).code, 0);
  assert.deepEqual([await seen(), await seen(150)], ["r", "b"]);
  assert.match((await daemon.run(["get", "door"])).stdout, /^JPEG picture, 1200x900, \w+\n$/);

  const refused = await daemon.run(["picture", "door", "-"], "<html>Not found</html>");
  assert.deepEqual([refused.code, /"door" is refused: it is not a PNG/.test(refused.stderr)], [1, true]);
  assert.match((await daemon.run(["picture", "door", "none.jpg"])).stderr, /none\.jpg: there is no such file/);
  await assert.rejects(send("door", photo.subarray(0, 9000)), /cut short/);
  await assert.rejects(daemon.call("picture.set", { key: "door", data: "data:image/png;base64,AA" }), /not base64/);
  await assert.rejects(send("sys.door", red), /the daemon's own/);
  assert.equal(await seen(), "r");

  for (const other of [null, "text"]) {
    await send("door", green);
    assert.equal(await seen(), "g");
    await daemon.call("set", { values: { door: other } });
    assert.equal(await seen(), "");
  }
  await send("door", green, { ttl: 0.05 });
  await until(async () => (await seen()) === "?", "a faint picture");
  await send("door", green);
  assert.equal(await seen(), "g");
});

test("where sharp has no binary, PNG and JPEG still work, and other formats say why not", async (t) => {
  const daemon = new TestDaemon({ layout: image({ src: "photo.jpg" }) });
  t.after(() => daemon.dispose());
  const [root, copy] = [join(import.meta.dirname, "../.."), join(daemon.folder, "install")];
  for (const name of ["package.json", "dist", "node_modules/sharp"]) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  mkdirSync(join(copy, "node_modules/@img"));
  const modules = readdirSync(join(root, "node_modules")).filter((name) => !["sharp", "@img"].includes(name));
  for (const name of ["assets", "config", ...[...modules, "@img/colour"].map((it) => `node_modules/${it}`)]) {
    symlinkSync(join(root, name), join(copy, name));
  }
  daemon.program = join(copy, "dist/paneld.cjs");
  const photo = await halves(800, 600).withMetadata({ orientation: 6 }).jpeg().toBuffer();
  writeFileSync(join(daemon.folder, "photo.jpg"), photo);
  await daemon.start();
  const corners = async () => {
    const pixels = await daemon.pixels();
    return [5 * 160 + 5, 5 * 160 + 150, 110 * 160 + 5].map((at) => hue(pixels.readUInt32LE(at * 4))).join();
  };
  assert.equal(await corners(), "r,r,b");

  await daemon.call("layout.load", { layout: image({ value: "door" }) });
  const send = (bytes) => daemon.call("picture.set", { key: "door", data: bytes.toString("base64") });
  for (const picture of [halves().png(), halves(800, 600).png({ progressive: true }), halves().jpeg()]) {
    await send(green);
    assert.equal(await corners(), "g,g,g");
    await send(await picture.toBuffer());
    assert.equal(await corners(), "r,b,r");
  }
  await assert.rejects(send(await halves().webp().toBuffer()), /sharp, does not load here.*glibc 2\.36/);
  await assert.rejects(send(photo.subarray(0, -900)), /JPEG is damaged or cut short/);
  await assert.rejects(send(red.subarray(0, 50)), /PNG is damaged or cut short/);
  await assert.rejects(send(await plain("red", 4097, 4096)), /4097x4096 is over the limit/);
  await assert.rejects(send(Buffer.from("ffd8ffc000110813881388", "hex")), /5000x5000 is over the limit/);
});

test("parts may be cut anywhere, belong to their connection, and are limited", async (t) => {
  const { daemon, seen } = await start(t, image({ value: "door" }));
  const [one, other] = [await daemon.connect(), await daemon.connect()];
  const part = (client, data, more) => client.call("picture.set", { key: "door", data, more });
  const text = red.toString("base64");
  await part(one, text.slice(0, 7), true);
  await part(other, blue.subarray(0, 10).toString("base64"), true);
  await part(one, `\n${text.slice(7)}`);
  assert.equal(await seen(), "r");
  await part(other, blue.subarray(10).toString("base64"));
  assert.equal(await seen(), "b");

  const mebibyte = Buffer.alloc(2 ** 20).toString("base64");
  for (let count = 0; count < 32; count++) await part(one, mebibyte, true);
  await assert.rejects(part(one, "AAAA", true), /limit of 32 MiB/);
  await assert.rejects(part(one, text), /limit of 32 MiB/);
  await part(one, text);
  assert.equal(await seen(), "r");
  for (const client of [one, other]) client.close();
});

test("pictures are limited to 64 MiB as they are kept, and a removed one makes room", async (t) => {
  const { daemon, send } = await start(t, image({ value: "p0" }), {}, { size: "2048x2048", format: "gray8" });
  const drawing = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>');
  for (const key of ["a", "b", "c", "d"]) await send(key, drawing);
  await assert.rejects(send("e", red), /limited to 64 MiB/);
  await daemon.call("set", { values: { a: null } });
  await send("e", red);
});

test("a picture outlasts a restart, and a crash leaves no description of one that is gone", async (t) => {
  const { daemon, seen, send } = await start(t, image({ value: "door" }));
  await send("door", green);
  await daemon.stop();
  const values = readFileSync(`${daemon.socket}.values`);
  await daemon.start();
  assert.equal(await seen(), "g");
  await daemon.stop("SIGKILL");
  writeFileSync(`${daemon.socket}.values`, values);
  await daemon.start();
  assert.deepEqual([await seen(), await daemon.call("get", { keys: ["door"] })], ["", { values: {} }]);
});

test("the decoder starts only for a picture, may die, and ends by itself", async (t) => {
  const { daemon, seen, send } = await start(t, image({ value: "door" }));
  const { pid } = daemon.child;
  const children = () => readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").trim();
  assert.equal(children(), "");
  await send("door", red);
  process.kill(Number(children()), "SIGKILL");
  await until(() => children() === "");
  await send("door", green);
  assert.equal(await seen(), "g");
  await until(() => children() === "");
  await send("door", blue);
  const decoder = `/proc/${children()}/stat`;
  await daemon.stop("SIGKILL");
  await until(() => !existsSync(decoder) || / Z /.test(readFileSync(decoder, "utf8")));
});

test("a key names a file, which may come late, and cannot lead out of the folders", async (t) => {
  const outside = new TestDaemon();
  t.after(() => outside.dispose());
  writeFileSync(join(outside.folder, "secret.png"), green);
  const { daemon, at, put, seen, shows, warnings } = await start(t, image({ src: "{sky}.png" }), {
    "sun.png": red,
    "-1.5.png": blue,
  });
  symlinkSync(outside.folder, at("link"));
  const after = async (sky) => (await daemon.call("set", { values: { sky } })) && seen();
  assert.deepEqual([await seen(), await after("sun"), await after(-1.5), await after(null)], ["", "r", "b", ""]);
  for (const place of [outside.folder, `../${outside.folder.split("/").at(-1)}`, "link"]) {
    assert.deepEqual([await after("sun"), await after(`${place}/secret`)], ["r", ""]);
  }
  await until(() => warnings().length === 3);
  assert.equal(await after("rain"), "");
  put("rain.png", blue);
  await shows("b");
  put("sun.png", green);
  await after("sun");
  await shows("g");
  assert.equal(warnings().length, 4);
});

test("a file with braces in its name wins, and items of a list name their own files", async (t) => {
  const { daemon, seen } = await start(t, image({ src: "{A1}.png" }), {
    "{A1}.png": red,
    "g.png": green,
    "b.png": blue,
  });
  await daemon.send('A1=g\n{"days": [{"sky": "g"}, {"sky": "b"}]}\n');
  assert.equal(await seen(), "r");
  const row = { type: "row", each: "days", widgets: [{ type: "image", src: "{.sky}.png", fit: "fill" }] };
  await daemon.call("layout.load", { layout: { widgets: [row] } });
  assert.deepEqual([await seen(40), await seen(120)], ["g", "b"]);
  const { bytesWritten } = await daemon.call("status");
  await daemon.call("layout.load", { layout: { widgets: [row] } });
  await daemon.call("sync");
  assert.equal((await daemon.call("status")).bytesWritten, bytesWritten);
});

test("a picture follows its file, and a bad one leaves the last good one with one warning", async (t) => {
  const { daemon, at, put, seen, shows, warnings } = await start(t, image({ src: "a.png", id: "a" }), { "a.png": red });
  put("a.png", green);
  await shows("g");
  writeFileSync(at("a.png"), blue.subarray(0, 50));
  await until(() => /cut short.*last good one stays/.test(warnings()[0]));
  rmSync(at("a.png"));
  await daemon.call("widget.add", { widget: { type: "text", text: "x", font: "pixel", rect: [100, 0, 20, 20] } });
  assert.equal(await seen(), "g");
  mkdirSync(at("v1"));
  writeFileSync(at("v1/a.png"), blue);
  symlinkSync("v1/a.png", at("a.png"));
  await shows("b");
  writeFileSync(at("v1/a.png"), red);
  await shows("r");
  assert.equal(warnings().length, 1);
});

test("a font or a model that is replaced gives what a fresh start does", async (t) => {
  const layout = {
    theme: { font: "a.ttf" },
    widgets: [
      { type: "text", text: "10" },
      { type: "mesh", src: "a.obj" },
    ],
  };
  const points = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 1\n";
  const { daemon, put } = await start(t, layout, { "a.ttf": fixture("digits.ttf"), "a.obj": `${points}f 1 2 3` });
  let pixels = await daemon.pixels();
  for (const [name, bytes] of Object.entries({ "a.ttf": fixture("binary.ttf"), "a.obj": `${points}f 1 2 4 3` })) {
    const before = pixels;
    put(name, bytes);
    pixels = await until(() => daemon.pixels().then((now) => !now.equals(before) && now));
  }
  await daemon.stop();
  assert.ok(pixels.equals(await (await daemon.start()).pixels()));
});

test("the now-playing example shows its cover, in the daemon as in render", async (t) => {
  const example = (name) => join(import.meta.dirname, "../../config/layouts", name);
  const [layout, state] = [
    example("now-playing.yaml"),
    JSON.stringify(JSON.parse(readFileSync(example("now-playing.json"), "utf8"))),
  ];
  const { daemon, at } = await start(t, null, {}, { size: "240x240", args: ["--layout", layout] });
  await daemon.send(`${state}\n`);
  const pixels = await daemon.pixels();
  const cover = await sharp(example("covers/slow-weather.jpg")).resize(240).raw().toBuffer();
  for (const place of [75 * 240 + 5, 140 * 240 + 238]) {
    for (const channel of [0, 1, 2])
      assert.ok(Math.abs(pixels[place * 4 + 2 - channel] - cover[place * 3 + channel] * 0.7) < 4);
  }
  await daemon.run(["render", layout, "--set", state, "-o", "out.raw"]);
  assert.ok(pixels.equals(readFileSync(at("out.raw"))));
});
