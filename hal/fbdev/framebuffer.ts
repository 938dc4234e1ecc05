import { machine } from "node:os";
import type { Frame } from "../../core/display.ts";
import type { Rotation } from "../../core/geometry.ts";
import type { Color } from "../../core/pixel/color.ts";
import type { PixelFormat } from "../../core/pixel/format.ts";
import { type Device, DeviceError, type DeviceListener } from "../device.ts";
import { LONG_BYTES, tryLock } from "../linux/libc.ts";
import type { Lookout } from "../linux/lookout.ts";
import { Queue } from "../queue.ts";
import { Canvas } from "./canvas.ts";
import { activeConsole, ownConsole, VirtualConsole } from "./console.ts";
import { desktopInFront } from "./desktop.ts";
import { Driver } from "./driver.ts";
import { Light } from "./light.ts";
import { ModeGuard } from "./mode-guard.ts";
import type { FramebufferOptions } from "./options.ts";
import { colorsOfPalette, paletteFromColors } from "./palette.ts";
import { sameVariable } from "./structs.ts";
import { watchForChanges } from "./watch.ts";

/** Three waits span two whole refreshes, which take this long even at 500 Hz. */
const THREE_VSYNCS_MIN_MS = 4;

/** Opens a framebuffer for this process alone to draw on. */
export function claim(path: string): Driver {
  const driver = new Driver(path);
  try {
    if (tryLock(driver.fd)) return driver;
    throw new DeviceError(
      `Another paneld is drawing on ${path}. Stop it; the service stops with "sudo systemctl stop paneld".`,
    );
  } catch (error) {
    driver.close();
    throw error;
  }
}

/** Some drivers accept the request and return at once. */
async function hasVsync(driver: Driver): Promise<boolean> {
  if (!(await driver.waitForVsync())) return false;
  const start = performance.now();
  for (let count = 0; count < 3; count++) await driver.waitForVsync();
  return performance.now() - start >= THREE_VSYNCS_MIN_MS;
}

/** A 64-bit kernel passes a 32-bit program's request only to a driver with a handler for that, which DRM lacks. */
export function explainNoVsync(name: string, longBytes: number, kernel: string): string {
  const hint = " A 64-bit kernel keeps that from a 32-bit Node: use the 64-bit system.";
  const isMixed = longBytes === 4 && /64|^armv8/.test(kernel);
  return `${name} cannot wait for a refresh, so "vsync" does nothing.${isMixed ? hint : ""}`;
}

/** A Linux framebuffer. It follows changes of mode and of console, and tells its listener when to draw afresh. */
export class Framebuffer implements Device {
  readonly kind = "framebuffer";
  readonly name: string;
  readonly rotation: Rotation;
  readonly dither: boolean | undefined;
  readonly round = false;
  inFront = false;
  bytesWritten = 0;
  private readonly driver: Driver;
  private readonly listener: DeviceListener;
  private readonly light: Light;
  private readonly modeGuard: ModeGuard;
  private readonly warned = new Set<string>();
  private canvas!: Canvas;
  private console: VirtualConsole | undefined;
  private vsync = false;
  /** Writes that wait for the hardware take turns with checks, so that no page is unmapped under one. */
  private readonly queue = new Queue();
  private lookout: Lookout | undefined;
  private state: "opening" | "open" | "lost" | "closed" = "opening";

  static async open(
    path: string,
    options: FramebufferOptions,
    rotation: Rotation,
    listener: DeviceListener,
  ): Promise<Framebuffer> {
    const driver = claim(path);
    let framebuffer: Framebuffer | undefined;
    try {
      framebuffer = new Framebuffer(driver, options, rotation, listener);
      await framebuffer.start(options);
      return framebuffer;
    } catch (error) {
      if (framebuffer) await framebuffer.giveBack();
      else driver.close();
      throw error;
    }
  }

  private constructor(driver: Driver, options: FramebufferOptions, rotation: Rotation, listener: DeviceListener) {
    this.driver = driver;
    this.listener = listener;
    this.rotation = rotation;
    this.dither = options.dither;
    this.name = `${driver.path} (${driver.readFixed().name})`;
    this.light = new Light(driver, options.backlight ?? true, this.warn);
    this.modeGuard = new ModeGuard(driver, options.pageFlip ?? false, this.warn);
  }

  get width(): number {
    return this.canvas.layout.width;
  }

  get height(): number {
    return this.canvas.layout.height;
  }

  get format(): PixelFormat {
    return this.canvas.layout.format;
  }

  write(frame: Frame): void | Promise<void> {
    if (this.state !== "open") throw new DeviceError(`${this.driver.path} is ${this.state}.`);
    if (!this.inFront) return;
    const canvas = this.canvas;
    if (this.vsync || canvas.flips) return this.enqueue(() => this.writeInStep(frame, canvas));
    this.bytesWritten += canvas.draw(frame);
  }

  drain(): Promise<void> {
    return this.enqueue(() => (this.state === "open" ? this.driver.drain() : undefined));
  }

  async setBrightness(percent: number): Promise<boolean> {
    return this.light.setBrightness(percent);
  }

  async setPower(on: boolean): Promise<boolean> {
    return this.light.setPower(on);
  }

  readPalette(): Color[] | undefined {
    const palette = this.hasPalette() ? this.driver.readPalette() : undefined;
    return palette && colorsOfPalette(palette);
  }

  setPalette(colors: readonly Color[]): void {
    if (this.hasPalette() && this.driver.writePalette(paletteFromColors(colors))) return;
    throw new DeviceError(`${this.driver.path} has no palette that can be set now. That takes an 8-bit mode.`);
  }

  close(): Promise<void> {
    return this.enqueue(this.giveBack);
  }

  private async start(options: FramebufferOptions): Promise<void> {
    if (options.mode !== undefined) await this.modeGuard.request(options.mode, options.modesFile);
    process.on("exit", this.giveBack);
    await this.takeConsole(options.console ?? true);
    if (this.console?.inFront ?? true) this.enter();
    else this.canvas = new Canvas(this.driver, 1);
    // A screen that is off has no refresh to wait for, so this comes after waking it.
    this.vsync = options.vsync === true && (await hasVsync(this.driver));
    if (options.vsync && !this.vsync) this.warn(explainNoVsync(this.name, LONG_BYTES, machine()));
    this.state = "open";
    this.lookout = watchForChanges(this.driver, this.console?.number, () => this.enqueue(() => this.check()));
  }

  private async takeConsole(choice: boolean | number): Promise<void> {
    if (choice === false) return;
    const number = choice === true ? (ownConsole() ?? activeConsole()) : choice;
    if (number === undefined || !this.driver.showsConsole(number)) return;
    if (number === activeConsole() && desktopInFront()) {
      this.warn(
        `A desktop has the screen and will hide ${this.driver.path}. Leave it, or set "console: 8" under "framebuffer".`,
      );
      return;
    }
    const onSwitch = (): void => {
      this.console?.allowSwitch();
      this.check();
    };
    this.console = new VirtualConsole(number, () => this.enqueue(onSwitch));
    const warning = await this.console.take();
    if (warning) this.warn(warning);
  }

  private check(): void {
    if (this.state !== "open") return;
    try {
      if (!this.follow()) return;
    } catch (error) {
      if (!(error instanceof DeviceError)) throw error;
      this.state = "lost";
      this.listener.lost?.(error);
      return;
    }
    this.listener.changed?.();
  }

  /** Catches up with the console and the mode. Returns whether either had changed. */
  private follow(): boolean {
    const wasReset = this.console?.check() ?? false;
    const variable = this.driver.readVariable();
    if (this.console && !this.console.inFront) {
      const left = this.inFront;
      this.inFront = false;
      this.light.restore();
      return left;
    }
    if (wasReset || !this.inFront) this.enter();
    else if (sameVariable(variable, this.canvas.variable)) return false;
    else this.show(this.modeGuard.adopt());
    return true;
  }

  private enter(): void {
    this.light.apply();
    this.show(this.modeGuard.resume());
    this.inFront = true;
  }

  private show(canvas: Canvas): void {
    this.canvas?.unmap();
    this.canvas = canvas;
  }

  private async writeInStep(frame: Frame, canvas: Canvas): Promise<void> {
    // A check came first and found a change, so another frame is on its way.
    if (this.state !== "open" || !this.inFront || canvas !== this.canvas) return;
    if (canvas.flips) this.bytesWritten += await canvas.flip(frame);
    if (this.vsync) await this.driver.waitForVsync();
    if (!canvas.flips) this.bytesWritten += canvas.draw(frame);
  }

  private enqueue(job: () => void | Promise<void>): Promise<void> {
    // A new promise, so that a fault in a job that no one awaits is still reported.
    return this.queue.run(job).then();
  }

  private hasPalette(): boolean {
    return this.state === "open" && this.inFront && this.format.bits === 8 && this.canvas.palette !== undefined;
  }

  private readonly warn = (message: string): void => {
    if (!this.warned.has(message)) this.listener.warn?.(message);
    this.warned.add(message);
  };

  /** All is done before the first await, because it also runs when the process exits without closing. */
  private readonly giveBack = async (): Promise<void> => {
    if (this.state === "closed") return;
    // Readings left on the screen would pass for live ones.
    if (this.state === "open" && this.inFront) {
      this.canvas.clear();
      this.driver.drainSync();
    }
    this.state = "closed";
    this.lookout?.stop();
    process.off("exit", this.giveBack);
    this.canvas?.unmap();
    if (this.console?.inFront ?? true) this.modeGuard.restore();
    this.light.restore();
    this.driver.close();
    await this.console?.release();
  };
}
