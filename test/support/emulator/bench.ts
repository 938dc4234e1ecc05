import assert from "node:assert/strict";
import { rowBytes } from "../../../core/pixel/format.ts";
import { Image } from "../../../core/pixel/image.ts";
import { resolveI2c } from "../../../hal/i2c/settings.ts";
import { Panel } from "../../../hal/panel/panel.ts";
import { resolveSettings } from "../../../hal/spi/settings.ts";
import { assertPicture, Emulator } from "./index.ts";

/** Numbers below `limit`, the same for the same seed. */
export function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/**
 * The real driver wired to an emulator, on a clock that only its pauses move. A transfer is read only when it ends,
 * so a buffer that is reused too early shows in the picture.
 */
export class Bench {
  now = 0;
  transfers = [];
  failures = 0;
  inFlight = false;
  closed = false;
  /** Rows that were read while a transfer was under way. */
  overlapped = 0;
  spans = [];

  constructor(hardware, { board, options = {}, rotation = 0, maxTransfer = 4096, listener, dims = false } = {}) {
    const onI2c = hardware.address !== undefined;
    const settings = (onI2c ? resolveI2c : resolveSettings)(board, options, rotation);
    const pin = (line, level) => this.emulator.pin(this.now, line, Number(level));
    const wire = { chipSelect: settings.chipSelect, mode: settings.mode, hz: settings.speed };
    const bus = {
      name: "the bench",
      maxTransfer,
      send: async (isData, bytes) => {
        assert.ok(!this.inFlight && !this.closed, "the bus is not free");
        assert.ok(bytes.length > 0 && bytes.length <= maxTransfer, `a transfer of ${bytes.length} bytes`);
        if (!onI2c) pin(settings.dc, isData);
        this.inFlight = true;
        await Promise.resolve();
        this.inFlight = false;
        if (this.failures > 0 && this.failures-- === 1) throw new Error("EIO");
        this.transfers.push({ isData, length: bytes.length, first: bytes[0] });
        if (onI2c) this.emulator.message(this.now, settings.address, Uint8Array.of(isData ? 0x40 : 0, ...bytes));
        else this.emulator.transfer(this.now, wire, bytes);
      },
      setReset: settings.reset === "none" ? undefined : (level) => pin(settings.reset, level),
      wait: async (ms) => {
        this.now += 1000 * ms;
      },
      close: () => {
        this.closed = true;
      },
    };
    const set = (percent) => {
      this.percent = percent;
      pin(settings.backlight, percent > 0);
    };
    this.emulator = new Emulator(hardware);
    this.panel = new Panel(
      settings,
      bus,
      onI2c || settings.backlight === "none" ? undefined : { dims, set, close() {} },
      listener,
    );
    this.image = new Image(this.panel.width, this.panel.height, this.panel.format);
    // What the controller does not turn is the engine's to turn, and so is not in the image.
    this.degrees = ((hardware.up ?? 0) + rotation + 360 - this.panel.rotation) % 360;
  }

  /** Puts random bytes in a block of the image, widened to whole bytes, and notes its spans. */
  scribble(random, x, y, width, height) {
    const { format, stride, bytes } = this.image;
    const step = { 1: 8, 4: 2, 12: 2 }[format.bits] ?? 1;
    const x0 = x - (x % step);
    const x1 = Math.min(this.image.width, Math.ceil((x + width) / step) * step);
    for (let row = y; row < Math.min(y + height, this.image.height); row++) {
      for (let byte = rowBytes(format, x0); byte < rowBytes(format, x1); byte++)
        bytes[row * stride + byte] = random(256);
      this.spans.push([row, x0, x1]);
    }
  }

  /** Writes a frame of what was scribbled since the last, and returns its transfers. */
  async write() {
    const { format, stride, bytes, width } = this.image;
    const spans = Int32Array.from(this.spans.splice(0).reverse().flat());
    this.transfers = [];
    await this.panel.write({
      spans,
      spanCount: spans.length / 3,
      read: (y, x0, x1, target, offset) => {
        assert.ok((x0 * format.bits) % 8 === 0 && x1 <= width, `a read of ${x0}..${x1}`);
        if (this.inFlight) this.overlapped++;
        target.set(bytes.subarray(y * stride + rowBytes(format, x0), y * stride + rowBytes(format, x1)), offset);
      },
    });
    return this.transfers;
  }

  assertShown() {
    assert.ok(this.emulator.visible, "the panel is dark");
    const { bytes, width } = this.image.convert("abgr8888");
    const at = (index) => (bytes[index] << 16) | (bytes[index + 1] << 8) | bytes[index + 2];
    assertPicture(this.emulator.picture(this.degrees), this.image, (x, y) => at(4 * (y * width + x)));
  }
}
