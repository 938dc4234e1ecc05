import type { Frame } from "../../core/display.ts";
import type { Rotation } from "../../core/geometry.ts";
import { type PixelFormat, rowBytes } from "../../core/pixel/format.ts";
import type { Box } from "../../core/span/cut.ts";
import { Interlacer } from "../../core/span/interlace.ts";
import { planRows, planWindows } from "../../core/span/planner.ts";
import { type Device, DeviceError, type DeviceListener } from "../device.ts";
import { Queue } from "../queue.ts";
import type { Bus, Light } from "./bus.ts";
import { Link, type Pixels } from "./link.ts";
import { Pages } from "./pages.ts";
import type { Protocol } from "./protocol.ts";
import { protocolFor } from "./protocols.ts";
import type { BusKind, PanelSettings } from "./settings.ts";

/** The slowest controller wants 100 µs; a module's RC filter on the pin wants more. */
const RESET_PULSE_MS = 10;
/** Controllers ask for 120 ms between a reset and "sleep out". */
const AFTER_RESET_MS = 150;
/** A module that lost its supply answers again but stays dark, so an idle one is asked this often whether it is there. */
const PING_MS = 1000;
/** At a clock of 1 MHz and under, a glide would be a few jerks. */
const SLOW_BYTE_US = 8;

/** An LCD or an OLED, on either bus. It stays dark from `start` until its first frame is in its memory. */
export class Panel implements Device {
  readonly kind: BusKind;
  readonly inFront = true;
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly format: PixelFormat;
  readonly rotation: Rotation;
  readonly round: boolean;
  readonly slow: boolean;

  private readonly settings: PanelSettings;
  private readonly protocol: Protocol;
  private readonly bus: Bus;
  private readonly light: Light | undefined;
  private readonly link: Link;
  private readonly interlacer: Interlacer | undefined;
  private readonly pages: Pages | undefined;
  private readonly restartTimer: NodeJS.Timeout | undefined;
  private readonly pingTimer: NodeJS.Timeout | undefined;
  /** What the controller is known to hold: nothing, its settings, or those and the picture. */
  private holds: "nothing" | "settings" | "picture" = "nothing";
  private restartDue = false;
  private brightness = 100;
  private power = true;
  /** Whether the controller was last told "display on". */
  private showing = false;
  private readonly queue = new Queue();
  private closing: Promise<void> | undefined;

  constructor(settings: PanelSettings, bus: Bus, light?: Light, listener: DeviceListener = {}) {
    this.kind = settings.kind;
    this.settings = settings;
    this.protocol = protocolFor(settings);
    this.bus = bus;
    this.light = light;
    this.link = new Link(bus, this.protocol, settings);
    this.name = `${settings.name} on ${bus.name}`;
    [this.width, this.height] = this.protocol.size;
    this.format = settings.format;
    this.rotation = this.protocol.rotation;
    this.round = settings.round;
    this.slow = settings.byteUs >= SLOW_BYTE_US;
    if (this.protocol.cell[1] > 1) this.pages = new Pages(this.protocol.size);
    else if (settings.interlaceAboveUs) {
      this.interlacer = new Interlacer(this.link.costs, settings.interlaceAboveUs);
    }
    if (settings.restartEvery > 0) {
      this.restartTimer = setInterval(() => {
        this.restartDue = true;
        listener.changed?.();
      }, settings.restartEvery).unref();
    }
    if (bus.ping) this.pingTimer = this.pingWhileIdle(listener);
  }

  get bytesWritten(): number {
    return this.link.bytesWritten;
  }

  get unfinished(): boolean {
    return this.interlacer?.unfinished ?? false;
  }

  /** If it rejects, the panel is closed. */
  async start(): Promise<this> {
    try {
      await this.inTurn(() => this.reset());
      return this;
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  write(frame: Frame): Promise<void> {
    return this.inTurn(async () => {
      if (this.holds === "nothing") await this.reset();
      // Without a reset, so that a panel that is well does not blink.
      else if (this.restartDue) await this.configure();
      const pixels = this.pages ?? frame;
      if (this.holds === "picture") return this.link.draw(this.plan(frame), pixels);
      this.pages?.update(frame, true);
      await this.drawAll(pixels);
      this.holds = "picture";
      await this.shine();
    });
  }

  async setBrightness(percent: number): Promise<boolean> {
    this.brightness = percent;
    await this.inTurn(() => this.shine());
    return this.protocol.contrast !== undefined || this.light?.dims === true;
  }

  async setPower(on: boolean): Promise<boolean> {
    this.power = on;
    await this.inTurn(() => this.shine());
    return this.canGoDark;
  }

  close(): Promise<void> {
    this.closing ??= this.inTurn(() => this.goDark())
      // A panel that has failed cannot be told anything, and its pins must be freed all the same.
      .catch(() => {})
      .finally(() => {
        clearInterval(this.restartTimer);
        clearInterval(this.pingTimer);
        this.light?.close();
        this.bus.close();
      });
    return this.closing;
  }

  /** An LCD whose backlight is wired to the supply turns white, not dark, at "display off". */
  private get canGoDark(): boolean {
    return this.light !== undefined || this.protocol.contrast !== undefined;
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    if (this.closing) return Promise.reject(new DeviceError(`${this.name} is closed. Open it again.`));
    return this.queue.run(() =>
      task().catch((error: unknown) => {
        this.holds = "nothing";
        throw error;
      }),
    );
  }

  private pingWhileIdle(listener: DeviceListener): NodeJS.Timeout {
    let lastCount = 0;
    return setInterval(() => {
      const idle = this.bytesWritten === lastCount && this.holds === "picture" && !this.closing;
      lastCount = this.bytesWritten;
      if (idle) this.inTurn(async () => this.bus.ping?.()).catch((error: DeviceError) => listener.lost?.(error));
    }, PING_MS).unref();
  }

  private async reset(): Promise<void> {
    this.light?.set(0);
    if (this.bus.setReset) {
      // In SPI modes 2 and 3 the clock first rises with a transfer, and a module with no CS takes that for a bit.
      if ((this.settings.mode ?? 0) >= 2) await this.link.run([this.protocol.harmless]);
      this.bus.setReset(false);
      await this.bus.wait(RESET_PULSE_MS);
      this.bus.setReset(true);
    } else await this.link.run(this.protocol.softReset);
    await this.bus.wait(AFTER_RESET_MS);
    await this.configure();
  }

  private async configure(): Promise<void> {
    this.restartDue = false;
    this.showing = false;
    this.link.window = undefined;
    await this.link.run([...this.settings.init, ...this.protocol.setUp]);
    this.holds = "settings";
  }

  /** Brings the controller and the backlight into line with the brightness and the power. */
  private async shine(): Promise<void> {
    if (this.holds !== "picture") return;
    const percent = this.power ? this.brightness : 0;
    const show = percent > 0 || !this.canGoDark;
    if (!show) this.light?.set(0);
    if (show && this.protocol.contrast) await this.link.run([this.protocol.contrast(percent / 100)]);
    if (show !== this.showing) await this.link.run(show ? this.protocol.on : this.protocol.off);
    this.showing = show;
    if (show) this.light?.set(percent);
  }

  private async goDark(): Promise<void> {
    this.light?.set(0);
    if (this.canGoDark) return this.link.run(this.protocol.off);
    if (this.holds !== "picture") return;
    // Old values must not stand there as though they were live.
    await this.drawAll({
      read: (_y, x0, x1, target, offset) => target.fill(0, offset, offset + rowBytes(this.format, x1 - x0)),
    });
  }

  private drawAll(pixels: Pixels): Promise<void> {
    const { cell, singleRow } = this.protocol;
    const all = { x0: 0, y0: 0, x1: Math.ceil(this.width / cell[0]), y1: this.height / cell[1] };
    const rows = (): Box[] => Array.from({ length: all.y1 }, (_, y) => ({ ...all, y0: y, y1: y + 1 }));
    this.interlacer?.forget();
    return this.link.draw(singleRow ? rows() : [all], pixels);
  }

  private plan(frame: Frame): Box[] {
    const { costs, window } = this.link;
    const changed = this.pages?.update(frame, false) ?? cellsOf(frame, this.protocol.cell[0]);
    if (this.interlacer) return this.interlacer.plan(changed, window);
    return (this.protocol.singleRow ? planRows : planWindows)(changed, costs, window);
  }
}

function cellsOf({ spans, spanCount }: Frame, cellWidth: number): Box[] {
  const cells: Box[] = [];
  for (let index = 0; index < 3 * spanCount; index += 3) {
    const [y0, x0] = [spans[index], Math.floor(spans[index + 1] / cellWidth)];
    cells.push({ x0, y0, x1: Math.ceil(spans[index + 2] / cellWidth), y1: y0 + 1 });
  }
  return cells;
}
