import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";

const DIST = join(import.meta.dirname, "../../dist");
// WebGPU needs a secure origin. No request leaves the browser: each is answered below.
const ORIGIN = "http://localhost";
const imports = {
  "paneld/core": "/core.js",
  "paneld/gpu": "/gpu.js",
  "node:module": "data:text/javascript,export const createRequire = () => {};",
  "node:zlib": "data:text/javascript,export let deflateRawSync, inflateRawSync;",
};
// tsx wraps the functions that a test passes to the page in calls of __name.
const PAGE = `<script type="importmap">${JSON.stringify({ imports })}</script><script>__name = (f) => f</script>`;

/** A page that can import the built package, with Chromium's WebGPU: Dawn, on SwiftShader's Vulkan. */
export async function openGpuPage() {
  const args = ["--enable-unsafe-webgpu", "--use-webgpu-adapter=swiftshader", "--enable-unsafe-swiftshader"];
  const browser = await chromium.launch({ executablePath: "/usr/bin/chromium", args, timeout: 120_000 });
  const page = await browser.newPage();
  await page.route("**", (route) => {
    const { pathname } = new URL(route.request().url());
    if (!pathname.endsWith(".js")) return route.fulfill({ contentType: "text/html", body: PAGE });
    return route.fulfill({ contentType: "text/javascript", body: readFileSync(join(DIST, pathname)) });
  });
  await page.goto(ORIGIN);
  await page.evaluate(async () => {
    const newDevice = async () => (await navigator.gpu.requestAdapter()).requestDevice();
    Object.assign(window, { core: await import("paneld/core"), gpu: await import("paneld/gpu"), newDevice });
  });
  return { page, close: () => browser.close() };
}
