import { promisify } from "node:util";
import { deflate } from "node:zlib";
import type { Rect, Rotation } from "../../core/geometry.ts";
import type { Host } from "../extensions/host.ts";
import type { Messages } from "./messages.ts";
import { cutOut, differences, limitRegions, type Pixels, sentRegions, upright } from "./regions.ts";

/** 30 pictures a second at most. */
const SHORTEST_PAUSE_MS = 33;
/** The pause after a picture, as a multiple of the time that it took: the real screen keeps most of a slow CPU. */
const PAUSE_FACTOR = 3;

/** Follows the device's pixels for as long as anyone is looking, and passes on what changed. */
export class PictureSender {
  private readonly host: Host;
  private readonly send: (picture: Messages["picture"]) => void;
  private readonly unfollow: (() => void)[];
  private shown: Pixels | undefined;
  private sent: Rect[] = [];
  private rotation: Rotation = 0;
  private timer: NodeJS.Timeout | undefined;
  private wanted = false;
  private busy = false;

  constructor(host: Host, send: (picture: Messages["picture"]) => void) {
    this.host = host;
    this.send = send;
    this.unfollow = [
      host.on("frame", (frame, rotation) => {
        this.sent = limitRegions(this.sent.concat(sentRegions(frame)));
        this.rotation = rotation;
        this.request();
      }),
      host.on("event", ({ event }) => event === "display" && this.request()),
    ];
  }

  /** Makes the next picture a whole one, for a viewer who has just come or has fallen behind. */
  restart(): void {
    this.shown = undefined;
    this.request();
  }

  stop(): void {
    for (const unfollow of this.unfollow) unfollow();
    clearTimeout(this.timer);
    this.wanted = false;
  }

  private request(): void {
    this.wanted = true;
    if (!this.busy) this.after(0);
  }

  private after(pauseMs: number): void {
    this.busy = true;
    this.timer = setTimeout(async () => {
      this.busy = this.wanted;
      if (!this.wanted) return;
      this.wanted = false;
      const began = performance.now();
      await this.take().catch((error: Error) => this.host.log.warn(`The preview missed a picture: ${error.message}`));
      this.after(Math.max(SHORTEST_PAUSE_MS, PAUSE_FACTOR * (performance.now() - began)));
    }, pauseMs).unref();
  }

  private async take(): Promise<void> {
    const image = this.host.snapshot();
    const regions = this.sent.splice(0);
    if (!image) return;
    const { width, height } = image;
    const before = this.shown;
    this.shown = image;
    const sameSize = before?.width === width && before.height === height;
    const patches = sameSize ? differences(before, image) : [{ x: 0, y: 0, width, height }];
    const sent = regions.map((region) => upright(region, this.rotation, image));
    if (patches.length + sent.length === 0) return;
    const pixels = await promisify(deflate)(cutOut(image, patches), { level: 1 });
    // A viewer who came meanwhile has nothing to patch, and a whole picture is on its way to everyone.
    if (this.shown !== image) return;
    this.send({ width, height, patches, pixels: pixels.toString("base64"), sent });
  }
}
