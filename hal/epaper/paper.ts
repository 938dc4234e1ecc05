import { createHash } from "node:crypto";
import type { Frame } from "../../core/display.ts";
import type { Rotation } from "../../core/geometry.ts";
import { BLACK, type Color } from "../../core/pixel/color.ts";
import { type PixelFormat, rowBytes } from "../../core/pixel/format.ts";
import { type Device, DeviceError, type DeviceListener, type EPaper } from "../device.ts";
import { messageOf } from "../errors.ts";
import type { Bus } from "../panel/bus.ts";
import { BusyError, type BusyLine, PaperDriver } from "./driver.ts";
import type { Ledger } from "./ledger.ts";
import type { InkPicture } from "./model.ts";
import { CareRules } from "./rules.ts";
import type { PaperSettings } from "./settings.ts";

/** A picture stays for minutes, so the first waits for sources to connect, and any other for the rest of a burst. */
const FIRST_GATHER_MS = 5000;
const GATHER_MS = 1000;
/** After a fault. One that came while the glass was being driven waits for the care rules too. */
const RETRY_MS = 5000;

/** E-paper. A frame only replaces the picture that is wanted; the glass follows when its care rules allow. */
export class Paper implements Device, EPaper {
  readonly kind = "spi";
  readonly inFront = true;
  readonly round = false;
  readonly slow = true;
  readonly epaper: EPaper = this;
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly format: PixelFormat;
  readonly rotation: Rotation;
  readonly inks: readonly Color[];
  problem: string | undefined;

  private readonly settings: PaperSettings;
  private readonly bus: Bus;
  private readonly driver: PaperDriver;
  private readonly rules: CareRules;
  private readonly listener: DeviceListener;
  private readonly stride: number;
  /** The last frame; the white that stands in for it while the power is off; and what this process put on the glass. */
  private drawn: Buffer | undefined;
  private blank: Buffer | undefined;
  private shown: Buffer | undefined;
  /** What a refresh that is under way will leave. */
  private showing: Buffer | undefined;
  private differs = false;
  private notBefore = 0;
  private timer: NodeJS.Timeout | undefined;
  private working: Promise<void> | undefined;
  private closing: Promise<void> | undefined;
  private ending = false;

  constructor(settings: PaperSettings, bus: Bus, line: BusyLine, ledger: Ledger, listener: DeviceListener = {}) {
    const { model } = settings.board;
    this.settings = settings;
    this.bus = bus;
    this.driver = new PaperDriver(settings, bus, line);
    this.rules = new CareRules(settings, ledger);
    this.listener = listener;
    this.name = `${settings.name} on ${bus.name}`;
    [this.width, this.height] = model.size;
    this.format = settings.format;
    this.rotation = settings.turn;
    this.inks = model.inks;
    this.stride = rowBytes(this.format, this.width);
    // A process that was killed may have left a refresh under way, and the high voltages on after it.
    this.work(() => this.driver.rest(this.rules.endedBy - performance.now()));
  }

  get bytesWritten(): number {
    return this.driver.bytesWritten;
  }

  get refreshInMs(): number | undefined {
    if (this.showing) return this.wanted?.equals(this.showing) ? 0 : this.settings.minInterval;
    return this.differs ? Math.max(0, this.dueAt - performance.now()) : undefined;
  }

  write(frame: Frame): void {
    if (this.closing) throw new DeviceError(`${this.name} is closed. Open it again.`);
    if (this.drawn) frame.copyTo(this.drawn, this.stride);
    else {
      this.notBefore = performance.now() + FIRST_GATHER_MS;
      this.drawn = Buffer.alloc(this.stride * this.height);
      for (let y = 0; y < this.height; y++) frame.read(y, 0, this.width, this.drawn, y * this.stride);
    }
    this.plan();
  }

  /** It gives no light, so there is nothing to dim, and darker pixels would only turn black. */
  async setBrightness(): Promise<boolean> {
    return true;
  }

  /** Off is white, which is also how makers want it stored. */
  async setPower(on: boolean): Promise<boolean> {
    this.blank = on ? undefined : Buffer.alloc(this.stride * this.height, 255);
    this.plan();
    return true;
  }

  repaint(): void {
    this.forgetGlass();
    this.plan();
  }

  async finish(): Promise<void> {
    await this.end(() => this.rules.allowsParting, true);
  }

  close(): Promise<void> {
    this.closing ??= this.end(() => performance.now() >= this.rules.allowedAt, false).finally(() => this.bus.close());
    return this.closing;
  }

  private get wanted(): Buffer | undefined {
    return this.blank ?? this.drawn;
  }

  private get dueAt(): number {
    return Math.max(this.rules.allowedAt, this.notBefore, this.differs ? 0 : this.rules.neededAt);
  }

  private async end(isAllowed: () => boolean, parting: boolean): Promise<void> {
    this.ending = true;
    clearTimeout(this.timer);
    await this.working;
    if (this.differs && this.problem === undefined && isAllowed()) await this.work(() => this.refresh(parting));
  }

  private plan(): void {
    const { wanted, shown } = this;
    if (!wanted) return;
    const { picture } = this.rules;
    const differs = shown ? !shown.equals(wanted) : picture === undefined || picture !== this.hash(wanted);
    if (differs && !this.differs) this.notBefore = Math.max(this.notBefore, performance.now() + GATHER_MS);
    this.differs = differs;
    clearTimeout(this.timer);
    if (this.working || this.ending) return;
    const onTime = (): void =>
      void (performance.now() < this.dueAt ? this.plan() : this.work(() => this.refresh(false)));
    this.timer = setTimeout(onTime, Math.ceil(this.dueAt - performance.now()));
    if (!differs) this.timer.unref();
  }

  private work(task: () => Promise<void>): Promise<void> {
    this.working = task()
      .catch((error: unknown) => this.fail(error))
      .finally(() => {
        this.working = undefined;
        this.showing = undefined;
        this.plan();
      });
    return this.working;
  }

  private async refresh(parting: boolean): Promise<void> {
    if (!this.wanted) return;
    const picture = Buffer.from(this.wanted);
    // A picture that may stay for long is left without ghosts.
    const mayBePartial = this.settings.board.model.hasPartial && this.rules.allowsPartial && !parting && !this.blank;
    const old = mayBePartial ? this.shown : undefined;
    this.showing = picture;
    await this.driver.refresh(this.toInks(picture), old && this.toInks(old), () => this.rules.begin(!!old, parting));
    this.rules.end(this.hash(picture));
    this.shown = picture;
    this.problem = undefined;
    this.listener.refreshed?.(undefined);
  }

  private fail(error: unknown): void {
    this.forgetGlass();
    this.notBefore = Math.max(this.notBefore, performance.now() + RETRY_MS);
    this.problem = messageOf(error);
    if (error instanceof BusyError) this.listener.refreshed?.(this.problem);
    else this.listener.lost?.(new DeviceError(this.problem, { cause: error }));
  }

  private forgetGlass(): void {
    this.shown = undefined;
    this.rules.picture = undefined;
  }

  private hash(picture: Buffer): string {
    return createHash("sha256").update(this.settings.name).update(picture).digest("hex");
  }

  private toInks(bytes: Buffer): InkPicture {
    const { width, height, stride, inks } = this;
    const picture = new Uint8Array(width * height);
    const inkAt =
      this.format.bits === 1
        ? (row: number, x: number): number => (bytes[row + (x >> 3)] >> (7 - (x & 7))) & 1
        : (row: number, x: number): number =>
            Math.max(0, inks.indexOf((bytes.readUInt32LE(row + 4 * x) | BLACK) >>> 0));
    for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) picture[y * width + x] = inkAt(y * stride, x);
    return picture;
  }
}
