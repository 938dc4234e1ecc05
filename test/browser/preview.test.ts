import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { until } from "../support/daemon.ts";
import { previewUrl, startPreviewCommand, startWithPreview } from "../support/preview.ts";

const OUTPUT = join(import.meta.dirname, "../output/browser");
mkdirSync(OUTPUT, { recursive: true });

const browser = await chromium.launch({ executablePath: "/usr/bin/chromium", timeout: 120_000 });
after(() => browser.close());

/** A page that fails its test if it throws, or asks for anything from elsewhere. */
async function open(t, url, options = {}) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  page.on("console", (message) => /Content Security/.test(message.text()) && faults.push(message.text()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  await page.getByRole("status").getByText("Live").waitFor();
  await until(() => page.locator("#screen").evaluate((canvas) => canvas.width));
  return page;
}

/** A canvas's RGBA bytes. */
async function pixelsOf(page, id = "#screen") {
  const read = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.join();
  return Buffer.from((await page.locator(id).evaluate(read)).split(",").map(Number));
}

/** Waits until the page shows what is in the daemon's xrgb8888 file. */
function mirrors(page, daemon) {
  return until(async () => {
    const [device, shown] = [await daemon.pixels(), await pixelsOf(page)];
    return (
      shown.length === device.length &&
      shown.every((byte, i) => byte === (i % 4 === 3 ? 255 : device[i ^ (i % 2 ? 0 : 2)]))
    );
  }, "the page to match the device");
}

const field = (page, key) => page.getByLabel(key, { exact: true });

test("the page shows the device's pixels live, with rates, and again after a restart", async (t) => {
  const { daemon, url } = await startWithPreview(t);
  const page = await open(t, url);
  await mirrors(page, daemon);
  let speed = 0;
  const rate = async (id) => Number(await page.locator(id).textContent());
  await until(async () => {
    await daemon.send(`speed=${++speed}`);
    return (await rate("#frames")) > 0 && (await rate("#bytes")) > 0;
  });
  await mirrors(page, daemon);
  await mirrors(await open(t, url), daemon);
  await until(async () => (await rate("#frames")) === 0);

  await daemon.stop();
  await page.getByText("Reconnecting").waitFor();
  daemon.args[daemon.args.indexOf("--preview") + 1] = new URL(url).port;
  await daemon.start();
  assert.equal(await previewUrl(daemon), url);
  await daemon.send("speed=back");
  await mirrors(page, daemon);
});

test("values can be edited, and stay text", async (t) => {
  const { daemon, url } = await startWithPreview(t);
  const page = await open(t, url);
  const holds = (key, value) =>
    until(async () => JSON.stringify((await daemon.call("get")).values[key]) === JSON.stringify(value), key);
  await field(page, "speed").fill("88");
  await page.keyboard.press("Enter");
  await holds("speed", 88);
  await page.keyboard.press("Shift+ArrowUp");
  await holds("speed", 98);

  await field(page, "speed").fill("half typed");
  const markup = '<img src="x" id="injected"><b>bold</b>';
  await daemon.call("set", { values: { speed: 5, [markup]: markup } });
  assert.equal(await field(page, markup).inputValue(), markup);
  assert.equal(await page.locator("#injected, #values b").count(), 0);
  assert.equal(await field(page, "speed").inputValue(), "half typed");
  await page.keyboard.press("Escape");

  const add = async (key, text) => {
    await field(page, "New key").fill(key);
    await field(page, "New value").fill(text);
    await page.getByRole("button", { name: "Set" }).click();
  };
  await add("history", "[1, 2.5]");
  await holds("history", [1, 2.5]);
  await holds("speed", 5);
  await field(page, "history").fill("");
  await page.keyboard.press("Enter");
  await field(page, "history").waitFor({ state: "detached" });
  await add("sys.cpu", "1");
  await page.getByText("the daemon's own").waitFor();
  await field(page, "Filter values").fill("SPE");
  assert.deepEqual(await page.locator("#values th:visible").allTextContents(), ["speed"]);
});

test("on a rotated and zoomed screen, clicks are taps and flashes mark what was sent", async (t) => {
  const layout = { background: "black", widgets: [{ id: "lamp", type: "rect", rect: [16, 32, 24, 8], color: "red" }] };
  const { daemon, url } = await startWithPreview(t, { layout, args: ["--rotate", "90"] });
  const page = await open(t, url);
  await page.getByLabel("Zoom").selectOption("2×");
  const { width, height } = await page.locator("#screen").boundingBox();
  assert.deepEqual([width, height], [240, 320]);

  const events = await daemon.connect();
  await events.call("subscribe", { events: ["tap"] });
  await page.locator("#screen").click({ position: { x: 41, y: 71 } });
  assert.deepEqual((await events.json()).params, { x: 20, y: 35, id: "lamp" });
  await page.getByText("Tapped lamp").waitFor();

  await page.getByLabel("Flash what is sent").check();
  await page.evaluate(() => {
    const context = document.getElementById("overlay").getContext("2d");
    window.flashed = [];
    const fill = context.fillRect.bind(context);
    context.fillRect = (...rect) => window.flashed.push(rect.join()) && fill(...rect);
  });
  const flashed = () => page.evaluate(() => [...new Set(window.flashed)]);
  let blue = 0;
  await until(async () => {
    await daemon.call("widget.update", { id: "lamp", props: { color: `rgb(0, 0, ${++blue % 256})` } });
    return (await flashed()).length > 0;
  });
  assert.deepEqual(await flashed(), ["16,32,24,8"]);
  await until(async () => (await pixelsOf(page, "#overlay")).every((byte) => byte === 0), "the flash to fade");
});

test("the mouse presses, taps and drags controls, and shows the widget under it", async (t) => {
  const widgets = [
    { type: "switch", id: "fan", rect: [0, 0, 160, 60], label: "Fan", value: "fan" },
    { type: "slider", id: "dimmer", rect: [0, 60, 160, 60], value: "level", min: 0, max: 10, step: 5 },
  ];
  const layout = { pages: ["one", "two"].map((name, index) => ({ name, widgets: index ? [] : widgets })) };
  const { daemon, url } = await startWithPreview(t, { layout });
  const page = await open(t, url);
  await page.getByLabel("Zoom").selectOption("2×");
  const screen = await page.locator("#screen").boundingBox();
  const moveTo = (x, y) => page.mouse.move(screen.x + 2 * x + 1, screen.y + 2 * y + 1, { steps: 5 });
  const events = await daemon.connect();
  await events.call("subscribe", { events: ["change", "page"] });

  await moveTo(150, 90);
  await page.getByText("pages[0].widgets[1]").waitFor();
  const outline = await page.locator("#outline").boundingBox();
  assert.deepEqual(outline, { x: screen.x, y: screen.y + 120, width: 320, height: 120 });
  await page.mouse.down();
  await moveTo(80, 90);
  await until(async () => (await daemon.call("get")).values.level === 5);
  await page.screenshot({ path: join(OUTPUT, "drag.png") });
  await moveTo(-20, 130);
  await page.mouse.up();
  assert.deepEqual((await events.json()).params, { id: "dimmer", key: "level", value: 0 });

  const before = await daemon.pixels();
  await moveTo(30, 30);
  await page.mouse.down();
  await until(async () => !before.equals(await daemon.pixels()), "the pressed look");
  await page.mouse.up();
  assert.deepEqual((await events.json()).params, { id: "fan", key: "fan", value: true });

  await moveTo(150, 30);
  await page.mouse.down();
  await moveTo(20, 30);
  await page.mouse.up();
  assert.deepEqual((await events.json()).params, { name: "two" });
  assert.equal((await daemon.call("get")).values.fan, true);
});

test("paneld preview follows the file, shows its errors, and switches screens", async (t) => {
  const broken = "widgets:\n  - label: Speed\n    <b>treshold</b>: 1\n";
  const { url, file, call } = await startPreviewCommand(t, broken, ["--size", "64x48"]);
  const page = await open(t, url, { colorScheme: "dark" });
  const problems = page.locator("#problems");
  await problems.getByText("line 3:5").waitFor();
  assert.match(await problems.textContent(), /"<b>treshold<\/b>" is not/);
  await page.screenshot({ path: join(OUTPUT, "problems.png") });

  writeFileSync(file, 'background: "#fe8103"\npages: [{name: a, widgets: []}, {name: b, widgets: []}]');
  await problems.waitFor({ state: "hidden" });
  const corner = async (color) =>
    until(async () => (await pixelsOf(page)).subarray(0, 3).toString("hex") === color, color);
  // Five, six and five bits of #fe8103.
  await corner("ff8200");
  await page.getByLabel("Format").selectOption("xrgb8888");
  await corner("fe8103");
  await page.getByLabel("Page").selectOption("b");
  await until(async () => (await call("status")).page === "b");

  await page.locator("#size").selectOption("128x64");
  await page.getByText("128×64 mono").waitFor();
  await until(async () => (await pixelsOf(page)).length === 4 * 128 * 64);
  assert.ok((await pixelsOf(page)).every((byte) => byte === 0 || byte === 255));
});

test("a view-only page offers nothing to change", async (t) => {
  const { daemon, url } = await startWithPreview(t, { config: { preview: { host: "0.0.0.0" } } });
  const page = await open(t, url.replace("0.0.0.0", "127.0.0.1"));
  await page.getByText("view-only").waitFor();
  await mirrors(page, daemon);
  assert.equal(await field(page, "speed").isEditable(), false);
  assert.equal(await field(page, "New key").isVisible(), false);
});

test("the page fits a desktop and a phone", async (t) => {
  const { url } = await startWithPreview(t, { layout: null, size: "800x480" });
  for (const [name, width, height] of [
    ["desktop", 1280, 800],
    ["phone", 375, 740],
  ]) {
    const page = await open(t, url, { viewport: { width, height } });
    await field(page, "sys.cpu").waitFor();
    await page.screenshot({ path: join(OUTPUT, `${name}.png`) });
    const screen = await page.locator("#screen").boundingBox();
    assert.ok(screen.x >= 0 && screen.x + screen.width <= width && screen.width > width / 2, name);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, name);
  }
});
