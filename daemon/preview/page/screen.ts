import type { Rect } from "../../../core/geometry.ts";
import type { Messages } from "../messages.ts";
import { element } from "./dom.ts";

const FLASH_MS = 400;
const FLASH_COLOR = "#ff2d95";
const LARGEST_FIT = 6;

const stage = element("stage");
const glass = element("glass");
const screen = element<HTMLCanvasElement>("screen");
const overlay = element<HTMLCanvasElement>("overlay");
const zoom = element<HTMLSelectElement>("zoom");
const flash = element<HTMLInputElement>("flash");

/** A flash is timed from when it is first drawn, so that a slow browser still shows it. */
let flashes: { at?: number; regions: Rect[] }[] = [];
let painting = Promise.resolve();

/** Pictures are patches on the one before, so they are painted strictly in turn. */
export function showPicture(picture: Messages["picture"]): void {
  painting = painting.then(() => paint(picture)).catch(reportError);
}

async function paint({ width, height, patches, pixels, sent }: Messages["picture"]): Promise<void> {
  const packed = new Blob([Uint8Array.from(atob(pixels), (character) => character.charCodeAt(0))]);
  const bytes = await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
  if (screen.width !== width || screen.height !== height) {
    for (const canvas of [screen, overlay]) Object.assign(canvas, { width, height });
    stage.style.setProperty("--aspect", String(width / height));
    fit();
  }
  let offset = 0;
  for (const patch of patches) {
    const rows = new Uint8ClampedArray(bytes, offset, 4 * patch.width * patch.height);
    screen.getContext("2d")?.putImageData(new ImageData(rows, patch.width), patch.x, patch.y);
    offset += rows.length;
  }
  if (flash.checked && flashes.push({ regions: sent }) === 1) requestAnimationFrame(fade);
}

function fade(): void {
  const context = overlay.getContext("2d");
  if (!context) return;
  const now = performance.now();
  flashes = flashes.map((it) => ({ at: now, ...it })).filter(({ at }) => now - at < FLASH_MS);
  context.clearRect(0, 0, overlay.width, overlay.height);
  context.fillStyle = FLASH_COLOR;
  for (const { at = now, regions } of flashes) {
    context.globalAlpha = 0.7 * (1 - (now - at) / FLASH_MS);
    for (const { x, y, width, height } of regions) context.fillRect(x, y, width, height);
  }
  if (flashes.length > 0) requestAnimationFrame(fade);
}

function fit(): void {
  const margin = 2 * Number.parseFloat(getComputedStyle(stage).paddingLeft);
  const room = Math.min((stage.offsetWidth - margin) / screen.width, (stage.offsetHeight - margin) / screen.height);
  // A whole number of the monitor's pixels to each of the device's keeps them all the same size.
  const whole = Math.floor(Math.min(room, LARGEST_FIT) * devicePixelRatio);
  const scale = Number(zoom.value) || (whole > 0 ? whole / devicePixelRatio : room);
  glass.style.width = `${screen.width * scale}px`;
  glass.style.height = `${screen.height * scale}px`;
  glass.classList.toggle("shrunk", scale * devicePixelRatio < 1);
}

export function startScreen(): void {
  new ResizeObserver(fit).observe(stage);
  zoom.addEventListener("change", fit);
}
