import { addSecondPage, Canvas } from "./canvas.ts";
import type { Driver } from "./driver.ts";
import type { Palette } from "./palette.ts";
import { sameVariable, type Variable, VMODE } from "./structs.ts";

/** Puts a framebuffer in the mode and palette that we draw with, and remembers what to put back. */
export class ModeGuard {
  private readonly driver: Driver;
  private readonly pageFlip: boolean;
  private readonly warn: (message: string) => void;
  /** Sets the mode that was asked for. It waits here until we are first in front. */
  private setRequested: (() => string | undefined) | undefined;
  private canvas: Canvas | undefined;
  /** The mode that someone else last chose, and the palette that ours replaced. */
  private theirMode: Variable | undefined;
  private theirPalette: Palette | undefined;

  constructor(driver: Driver, pageFlip: boolean, warn: (message: string) => void) {
    this.driver = driver;
    this.pageFlip = pageFlip;
    this.warn = warn;
  }

  /** Looks the mode up now, so that a wrong name is refused before anything has changed. */
  async request(name: string, modesFile: string | undefined): Promise<void> {
    const { findMode, setMode } = await import("./modes.ts");
    const mode = findMode(name, modesFile);
    this.setRequested = () => setMode(this.driver, mode);
  }

  /** On coming to the front. Each console has a mode of its own, so ours may have been replaced meanwhile. */
  resume(): Canvas {
    const ours = this.canvas?.variable;
    const found = this.driver.readVariable();
    if (!ours || !sameVariable(found, ours)) {
      this.theirMode = found;
      if (ours) this.driver.writeVariable(ours);
    }
    const warning = this.setRequested?.();
    this.setRequested = undefined;
    if (warning) this.warn(warning);
    return this.prepare();
  }

  /** After another program has changed the mode: that is now the one to draw in, and to leave behind. */
  adopt(): Canvas {
    const found = this.driver.readVariable();
    const ours = this.canvas?.variable;
    const onlyPanned = ours && sameVariable({ ...found, xOffset: ours.xOffset, yOffset: ours.yOffset }, ours);
    if (!onlyPanned) this.theirMode = found;
    return this.prepare();
  }

  restore(): void {
    if (this.theirPalette) this.driver.writePalette(this.theirPalette);
    if (!this.theirMode) return;
    try {
      const found = this.driver.readVariable();
      // A mode that we have not yet noticed is newer than the one that we know of.
      if (this.canvas && !sameVariable(found, this.canvas.variable)) return;
      if (!sameVariable(found, this.theirMode)) this.driver.writeVariable(this.theirMode);
    } catch {
      // The device has gone, and its mode with it.
    }
  }

  private prepare(): Canvas {
    const driver = this.driver;
    const flips = this.pageFlip && addSecondPage(driver);
    if (this.pageFlip && !flips) this.warn(`${driver.path} has no second page, so "pageFlip" does nothing.`);
    const found = driver.readVariable();
    // A console can leave the picture wrapped around the end of the memory, or starting inside a byte.
    if (found.vmode & VMODE.YWRAP || (found.xOffset * found.depth) % 8) driver.pan(found, 0);

    this.canvas = new Canvas(driver, flips ? 2 : 1);
    const { palette } = this.canvas;
    if (palette) {
      this.theirPalette ??= driver.readPalette();
      const loaded = driver.writePalette(palette);
      if (!loaded) this.warn(`${driver.path} refused our palette, so colours will be wrong. Try 16 bits a pixel.`);
    }
    return this.canvas;
  }
}
