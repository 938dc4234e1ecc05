import { Refusal, type Room } from "./jobs.ts";

const MAX_MEGAPIXELS = 16;
/** 4096 by 4096. */
export const MAX_PIXELS = MAX_MEGAPIXELS * 2 ** 20;
/** A picture of another shape than its room needs more pixels to cover it; at most this many rooms' worth. */
const MAX_ROOMS = 4;
/** What libvips can draw an SVG at. */
const MAX_SIDE_PIXELS = 32_767;

export function checkSize(width: number, height: number): void {
  if (width * height > MAX_PIXELS) {
    throw new Refusal(`${width}x${height} is over the limit of ${MAX_MEGAPIXELS} megapixels. Scale it down.`);
  }
}

/** Pixels are never enlarged here; a drawing is made as large as its room. */
function scaleFor(width: number, height: number, room: Room | undefined, isDrawing: boolean): number {
  if (!room) return 1;
  const fit = (room.cover ? Math.max : Math.min)(room.width / width, room.height / height);
  const most = Math.sqrt(Math.min(MAX_PIXELS, MAX_ROOMS * room.width * room.height) / (width * height));
  return Math.min(fit, most, isDrawing ? MAX_SIDE_PIXELS / Math.max(width, height) : 1);
}

/** The width and height at which a picture is kept. */
export function keptSize(width: number, height: number, room: Room | undefined, isDrawing = false): number[] {
  const scale = scaleFor(width, height, room, isDrawing);
  return [width, height].map((side) => Math.max(1, Math.round(side * scale)));
}
