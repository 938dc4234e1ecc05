import { closeSync, constants, fstatSync, fsync, fsyncSync, openSync } from "node:fs";
import { DeviceError } from "../device.ts";
import { codeOf, describeError } from "../errors.ts";
import { ioctl, LONG_BYTES, slowIoctl, writePointer } from "../linux/libc.ts";
import { PALETTE_ENTRIES, type Palette } from "./palette.ts";
import {
  decodeFixed,
  decodeVariable,
  encodeVariable,
  FB_ACTIVATE_VBL,
  FB_BLANK_POWERDOWN,
  FB_BLANK_UNBLANK,
  FIXED_BYTES,
  type Fixed,
  REQUEST,
  sameVariable,
  VARIABLE_BYTES,
  type Variable,
  VMODE,
} from "./structs.ts";

const FRAMEBUFFER_MAJOR = 29;

function openFailure(path: string, cause: unknown): DeviceError {
  const gone = 'there is no such framebuffer. Connect a screen; "paneld modes" lists the framebuffers there are.';
  const reasons: Record<string, string> = {
    ENOENT: gone,
    ENODEV: gone,
    ENXIO: gone,
    EACCES: 'permission denied. Run "sudo usermod -aG video $USER" and log in again.',
    EPERM: 'a sandbox forbids it. Allow it with "DeviceAllow=char-fb rw" in the unit, or --device for a container.',
  };
  return new DeviceError(`Cannot open ${path}: ${reasons[codeOf(cause) ?? ""] ?? `${describeError(cause)}.`}`, {
    cause,
  });
}

/** An open /dev/fbN and the requests that it takes. Those that a driver may lack return whether they worked. */
export class Driver {
  readonly path: string;
  readonly fd: number;
  /** The N of /dev/fbN, whatever link it was opened by. */
  readonly index: number;
  private readonly variable = Buffer.alloc(VARIABLE_BYTES);
  private readonly firstCrtc = Buffer.alloc(4);

  constructor(path: string) {
    this.path = path;
    try {
      this.fd = openSync(path, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
    } catch (error) {
      throw openFailure(path, error);
    }
    const stats = fstatSync(this.fd);
    this.index = stats.rdev & 0xff;
    if (stats.isCharacterDevice() && stats.rdev >> 8 === FRAMEBUFFER_MAJOR) return;
    this.close();
    throw new DeviceError(`${path} is not a framebuffer. Name one like /dev/fb0, or a file as file:PATH:WxH:FORMAT.`, {
      permanent: true,
    });
  }

  readVariable(): Variable {
    return decodeVariable(this.read(REQUEST.FBIOGET_VSCREENINFO, this.variable));
  }

  readFixed(): Fixed {
    return decodeFixed(this.read(REQUEST.FBIOGET_FSCREENINFO, Buffer.alloc(FIXED_BYTES)), LONG_BYTES);
  }

  /** Both parts, of one and the same mode even if it is being changed. */
  readMode(): { variable: Variable; fixed: Fixed } {
    for (let variable = this.readVariable(); ; ) {
      const fixed = this.readFixed();
      const again = this.readVariable();
      if (sameVariable(variable, again)) return { variable, fixed };
      variable = again;
    }
  }

  /** A driver may accept a mode and then set another, or none: always read it back. */
  writeVariable(variable: Variable): boolean {
    return this.attempt(REQUEST.FBIOPUT_VSCREENINFO, encodeVariable(variable));
  }

  pan(variable: Variable, yOffset: number): boolean {
    return this.attempt(REQUEST.FBIOPAN_DISPLAY, panRequest(variable, yOffset));
  }

  /** Pans without blocking, as some drivers wait for the vertical blank. */
  flip(variable: Variable, yOffset: number): Promise<boolean> {
    return slowIoctl(this.fd, REQUEST.FBIOPAN_DISPLAY, panRequest(variable, yOffset));
  }

  waitForVsync(): Promise<boolean> {
    return slowIoctl(this.fd, REQUEST.FBIO_WAITFORVSYNC, this.firstCrtc);
  }

  /** A driver with deferred I/O, as an SPI panel's, sends the touched pages now. A kernel without any says EINVAL. */
  drain(): Promise<void> {
    return new Promise((resolve) => fsync(this.fd, () => resolve()));
  }

  drainSync(): void {
    try {
      fsyncSync(this.fd);
    } catch {
      // As in `drain`, there is nothing to wait for.
    }
  }

  setPower(on: boolean): boolean {
    return this.attempt(REQUEST.FBIOBLANK, on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN);
  }

  readPalette(entries = PALETTE_ENTRIES): Palette | undefined {
    const palette = new Uint16Array(3 * entries);
    return this.attempt(REQUEST.FBIOGETCMAP, colorMap(palette)) ? palette : undefined;
  }

  writePalette(palette: Palette): boolean {
    return this.attempt(REQUEST.FBIOPUTCMAP, colorMap(palette));
  }

  /** Whether the kernel draws that virtual console on this framebuffer, or will once it has something to say. */
  showsConsole(console: number): boolean {
    const map = Buffer.alloc(8);
    map.writeUInt32LE(console);
    if (!this.attempt(REQUEST.FBIOGET_CON2FBMAP, map)) return false;
    const unassigned = -1;
    return map.readInt32LE(4) === this.index || (map.readInt32LE(4) === unassigned && this.index === 0);
  }

  close(): void {
    closeSync(this.fd);
  }

  private read(request: number, struct: Buffer): Buffer {
    try {
      ioctl(this.fd, request, struct);
      return struct;
    } catch (cause) {
      if (cause instanceof DeviceError) throw cause;
      const what = codeOf(cause) === "ENODEV" ? "has gone away" : `does not answer: ${describeError(cause)}`;
      throw new DeviceError(`${this.path} ${what}.`, { cause });
    }
  }

  private attempt(request: number, argument: Buffer | number): boolean {
    try {
      ioctl(this.fd, request, argument);
      return true;
    } catch {
      return false;
    }
  }
}

function panRequest(variable: Variable, yOffset: number): Buffer {
  const vmode = variable.vmode & ~VMODE.YWRAP;
  return encodeVariable({ ...variable, xOffset: 0, yOffset, vmode, activate: FB_ACTIVATE_VBL });
}

/** A struct fb_cmap that points into the palette: first entry, count, then red, green, blue and a null alpha. */
function colorMap(palette: Palette): Buffer {
  const entries = palette.length / 3;
  const struct = Buffer.alloc(8 + 4 * LONG_BYTES);
  struct.writeUInt32LE(entries, 4);
  for (let channel = 0; channel < 3; channel++) {
    const levels = Buffer.from(palette.buffer, palette.byteOffset + channel * entries * 2, entries * 2);
    writePointer(struct, 8 + channel * LONG_BYTES, levels);
  }
  // The garbage collector cannot see a C pointer, so the struct holds on to what it points at.
  return Object.assign(struct, { palette });
}
