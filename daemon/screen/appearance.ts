import type { Filter } from "../../core/filter/filter.ts";
import { createFilters, type FilterSpec } from "../../core/filter/schema.ts";
import type { Device } from "../../hal/device.ts";

export interface AppearanceSettings {
  brightness?: number;
  power?: boolean;
  filters?: readonly FilterSpec[];
  /** A share of the brightness in percent, and filters that follow the user's own. */
  night?: { percent: number; filters: readonly Filter[] };
}

/** The kernel lights a blanked framebuffer again at a hotplug or a change of mode, so no old reading may stay in it. */
const wakesByItself = (device: Device): boolean => device.kind === "framebuffer";

/** Brightness, power and filters. They outlive any one device, and what its hardware cannot do is done to the pixels. */
export class Appearance {
  brightness = 100;
  power = true;
  filters: readonly FilterSpec[] = [];
  private night: Required<AppearanceSettings>["night"] = { percent: 100, filters: [] };
  /** False until someone asks, so that a backlight stays as the system set it. */
  private brightnessWanted = false;
  private dimsPixels = false;
  private paintsBlack = false;

  /** Off, on a device that has to be painted black. */
  get black(): boolean {
    return !this.power && this.paintsBlack;
  }

  private get level(): number {
    return (this.brightness * this.night.percent) / 100;
  }

  change({ brightness, power, filters, night }: AppearanceSettings): void {
    this.brightness = brightness ?? this.brightness;
    this.power = power ?? this.power;
    this.filters = filters ?? this.filters;
    this.night = night ?? this.night;
    this.brightnessWanted ||= brightness !== undefined || this.night.percent < 100;
  }

  /** Tells a device that was just opened whatever differs from how it starts. */
  async prepare(device: Device): Promise<void> {
    await this.apply(device, { brightness: this.brightness, power: this.power ? undefined : false });
    if (!this.power) await this.finishSwitch(device);
  }

  /** Tells the device of settings that have changed. */
  async apply(device: Device, { brightness, power, night }: AppearanceSettings): Promise<void> {
    if (this.brightnessWanted && (brightness !== undefined || night)) {
      this.dimsPixels = !(await device.setBrightness(this.level));
    }
    if (power !== undefined) this.paintsBlack = wakesByItself(device) || !(await device.setPower(power));
  }

  /** Call it once the frame that follows a change of power is out: the black one, or the first with new values. */
  async finishSwitch(device: Device): Promise<void> {
    if (!wakesByItself(device)) return;
    await device.drain?.();
    await device.setPower(this.power);
  }

  /** All that the engine has to do to each pixel, in order. */
  pipeline({ format, inks }: Device): Filter[] {
    if (this.black) return dim(0);
    // One bit has no dimmer white, and a night's red would only darken a gray screen or stain paper.
    const dims = this.dimsPixels && this.level < 100 && ((format.bits > 1 && !inks) || this.level === 0);
    return [
      ...(this.filters.length > 0 ? createFilters(this.filters) : []),
      ...(format.kind === "color" && !inks ? this.night.filters : []),
      ...(dims ? dim(this.level) : []),
    ];
  }
}

function dim(percent: number): Filter[] {
  return createFilters([{ type: "brightness", amount: percent }]);
}
