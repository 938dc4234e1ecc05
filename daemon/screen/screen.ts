import type { Logger } from "pino";
import type { Dashboard } from "../../core/dashboard/dashboard.ts";
import type { Display, Frame } from "../../core/display.ts";
import type { Rotation, Size } from "../../core/geometry.ts";
import type { Image } from "../../core/pixel/image.ts";
import { Engine } from "../../core/scene/engine.ts";
import type { Device } from "../../hal/device.ts";
import { messageOf } from "../../hal/errors.ts";
import { openDevice } from "../../hal/open.ts";
import type { Config } from "../config/schema.ts";
import type { DaemonEvent } from "../events.ts";
import { Appearance, type AppearanceSettings } from "./appearance.ts";
import { DeviceSlot } from "./device-slot.ts";
import { FrameLoop, type FrameTarget } from "./loop.ts";

/** Until there has been a display, it is taken to be the largest usual one. */
const UNKNOWN_SIZE = { width: 1920, height: 1080 };

export interface ScreenOptions {
  config: Config;
  dashboard: Dashboard;
  log: Logger;
  publish(event: DaemonEvent): void;
  onFrame(frame: Frame, rotation: Rotation): void;
}

/** Joins the dashboard to whichever device there is, through an engine made for that device. */
export class Screen implements FrameTarget {
  readonly loop: FrameLoop;
  readonly devices: DeviceSlot;
  readonly appearance = new Appearance();
  /** Frames that changed a pixel. */
  frames = 0;
  /** Of the last device there was, after rotation. */
  surface: { kind: string; name: string; width: number; height: number; format: string } | undefined;
  private readonly options: ScreenOptions;
  private engine: Engine | undefined;
  private filtersChanged = false;
  private owesBlackFrame = false;
  private announced = "";
  /** Resolves once the device has had the last change of power. */
  private switched: Promise<void> | undefined;

  constructor(options: ScreenOptions) {
    const { config, log } = options;
    const { rotate: rotation, framebuffer, i2c, stateDir, frameRate } = config;
    this.options = options;
    this.loop = new FrameLoop(this, frameRate);
    this.appearance.change({ brightness: config.brightness, filters: config.filters });
    this.devices = new DeviceSlot(config.display, {
      log,
      open: (name, listener) =>
        openDevice(name, { rotation, framebuffer, i2c, stateDir, spi: { ...config.spi, frameRate } }, listener),
      prepare: (device) => this.appearance.prepare(device),
      onChange: () => this.rebuild(),
      onRefresh: () => this.announce(),
    });
  }

  /** Someone looking at the device would see what is drawn. */
  get visible(): boolean {
    return this.appearance.power && this.devices.device?.inFront === true;
  }

  /** Seconds until e-paper begins the refresh that shows the last frame; undefined if it waits for none. */
  get refreshIn(): number | undefined {
    const ms = this.devices.device?.epaper?.refreshInMs;
    return ms === undefined ? undefined : Math.ceil(ms / 1000);
  }

  get dirty(): boolean {
    if (!this.engine?.dirty || !this.devices.device?.inFront) return false;
    return this.appearance.power || this.owesBlackFrame;
  }

  update(now: number): number {
    const { device } = this.devices;
    try {
      if (device && !this.engine) this.attach(device);
      if (device && this.engine && this.filtersChanged) {
        this.filtersChanged = false;
        this.owesBlackFrame = this.appearance.black;
        this.engine.setFilters(this.appearance.pipeline(device));
      }
      return this.options.dashboard.update(now, Date.now());
    } catch (error) {
      this.options.log.error({ err: error }, `Cannot update the screen: ${messageOf(error)}`);
      if (device && !this.engine) this.devices.fail(device, error);
      return Infinity;
    }
  }

  draw(): void | Promise<void> {
    const { device } = this.devices;
    if (!device) return;
    try {
      const written = this.engine?.frame();
      if (written) return written.then(this.drawn, (error: unknown) => this.devices.fail(device, error));
      this.drawn();
    } catch (error) {
      this.devices.fail(device, error);
    }
  }

  /** Resolves once all changes so far are on the device: to false, and at once, if nobody could see them yet. */
  async sync(): Promise<boolean> {
    if (this.visible || this.appearance.black) await this.loop.flush();
    const { loading } = this.options.dashboard;
    if (loading && this.visible) await loading.then(() => this.loop.flush());
    await this.switched;
    if (this.visible) await this.devices.device?.drain?.();
    return this.visible && this.refreshIn === undefined;
  }

  /** Of the screen that there is or last was. It waits for one that is being opened. */
  async size(): Promise<Size> {
    if (!this.surface) await this.devices.use(async () => {});
    return this.surface ?? UNKNOWN_SIZE;
  }

  snapshot(): Image | undefined {
    return this.engine?.snapshot();
  }

  async set(settings: AppearanceSettings): Promise<void> {
    const release = this.loop.hold();
    this.appearance.change(settings);
    await this.devices.use((device) => this.appearance.apply(device, settings));
    this.refilter();
    // Not awaited: in a batch, no frame is drawn until every call has been answered.
    if (settings.power !== undefined) this.switched = this.switchAfterFrame();
    release();
    this.announce();
  }

  /** Starts afresh. The new engine is left to the loop's next pass, when no frame of the old one can be on its way. */
  rebuild(): void {
    const { device } = this.devices;
    this.engine = undefined;
    if (device) {
      const [width, height] = device.rotation % 180 ? [device.height, device.width] : [device.width, device.height];
      const surface = { kind: device.kind, name: device.name, width, height, format: device.format.name };
      if (JSON.stringify(surface) !== JSON.stringify(this.surface)) {
        this.options.log.info(`Drawing on ${device.name}: ${width}x${height}, ${surface.format}.`);
      }
      this.surface = surface;
      this.refilter();
    }
    this.announce();
  }

  async stop(): Promise<void> {
    this.loop.stop();
    await this.devices.use((device) => this.leave(device));
    await this.devices.stop();
  }

  /** E-paper keeps its picture with no power, and old values must not stand there as though they were live. */
  private async leave({ epaper }: Device): Promise<void> {
    if (!epaper || !this.engine) return;
    this.options.dashboard.markStale();
    this.update(performance.now());
    if (this.dirty) await this.draw();
    await epaper.finish();
  }

  private readonly drawn = (): void => {
    if (!this.engine?.dirty) this.owesBlackFrame = false;
    // On e-paper, only a refresh shows that all is well.
    if (!this.devices.device?.epaper) this.devices.succeed();
  };

  private async switchAfterFrame(): Promise<void> {
    await this.loop.flush();
    await this.devices.use((device) => this.appearance.finishSwitch(device));
  }

  private refilter(): void {
    this.filtersChanged = true;
    this.loop.request();
  }

  private attach(device: Device): void {
    const { width, height, format, rotation, dither, round, slow, inks } = device;
    const display: Display = {
      width,
      height,
      format,
      inks,
      get unfinished(): boolean {
        return device.unfinished ?? false;
      },
      write: (frame) => {
        this.frames++;
        this.options.onFrame(frame, rotation);
        return device.write(frame);
      },
    };
    const engine = new Engine(display, { rotation, dither });
    this.options.dashboard.attach(engine, { round, slow });
    this.engine = engine;
  }

  private announce(): void {
    const { power, brightness } = this.appearance;
    const { width = 0, height = 0 } = this.surface ?? {};
    const state = { connected: this.devices.connected, width, height, power, brightness };
    const summary = JSON.stringify([state, this.surface]);
    if (summary !== this.announced) this.options.publish({ event: "display", ...state });
    this.announced = summary;
  }
}
