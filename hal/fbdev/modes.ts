import { readFileSync, statSync } from "node:fs";
import { decodeText } from "../../core/document/decode.ts";
import { quote } from "../../core/document/printable.ts";
import { formatProblems, type Problem } from "../../core/document/problem.ts";
import { nearest } from "../../core/document/suggest.ts";
import { isScreenSize, MAX_SIDE } from "../../core/geometry.ts";
import { DeviceError } from "../device.ts";
import { codeOf, describeError } from "../errors.ts";
import type { Driver } from "./driver.ts";
import { type Mode, parseModes } from "./modes-file.ts";
import { VARIABLE_FIELDS, type Variable, VMODE } from "./structs.ts";

export const MODES_FILE = "/etc/fb.modes";
/** Debian's has 25 kB. */
const MAX_FILE_BYTES = 1024 * 1024;
const DEPTHS = [1, 2, 4, 8, 15, 16, 24, 32];
const CHANNEL_FIELDS = VARIABLE_FIELDS.filter((field) => /^(?:red|green|blue|alpha)/.test(field));
const TIMING_FIELDS = ["pixelPicoseconds", "left", "right", "upper", "lower", "hsyncLength", "vsyncLength"] as const;

export interface ModesFile {
  readonly path: string;
  readonly text: string;
  readonly modes: readonly Mode[];
  readonly problems: readonly Problem[];
}

/** The system's file comes with fbset, and counts as empty where it is missing. One that is named must exist. */
export function readModes(named?: string): ModesFile {
  const path = named ?? MODES_FILE;
  let text = "";
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_FILE_BYTES) throw new Error("it is not a file of 1 MiB or less");
    text = decodeText(readFileSync(path));
  } catch (cause) {
    if (named !== undefined || codeOf(cause) !== "ENOENT") {
      throw new DeviceError(`Cannot read modes from ${path}: ${describeError(cause)}.`, { permanent: true, cause });
    }
  }
  return { path, text, ...parseModes(text) };
}

/** In Hz; undefined for a mode without a pixel clock, as DRM reports all of its own. */
export function frequencies(settings: Mode["settings"]): { horizontal: number; vertical: number } | undefined {
  const [picoseconds, left, right, upper, lower, hsync, vsync] = TIMING_FIELDS.map((field) => settings[field] ?? 0);
  if (picoseconds === 0) return undefined;
  const horizontal = 1e12 / picoseconds / (left + settings.width + right + hsync);
  const vmode = settings.vmode ?? 0;
  const scansPerRow = vmode & VMODE.DOUBLE ? 2 : vmode & VMODE.INTERLACED ? 0.5 : 1;
  return { horizontal, vertical: horizontal / ((upper + settings.height + lower + vsync) * scansPerRow) };
}

/** A name from the file wins, as "640x480-60" is one. A bare WxH[-BPP] has no timings, and none are made up for it. */
export function findMode(name: string, modesFile?: string): Mode {
  const { path, text, modes, problems } = readModes(modesFile);
  const matches = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  const refusal = (reason: string): DeviceError =>
    new DeviceError(`Cannot use the mode ${quote(name)}: ${reason}`, { permanent: true });

  const named = modes.find((mode) => matches(mode.name));
  if (named) return named;
  const own = problems.filter((problem) => problem.path && matches(problem.path));
  if (own.length > 0) throw refusal(`it has a mistake.\n${formatProblems(path, text, own)}`);

  const [width, height, depth] = /^(\d+)[x×](\d+)(?:-(\d+))?$/i.exec(name)?.slice(1).map(Number) ?? [];
  if (width === undefined || !(Number.isNaN(depth) || DEPTHS.includes(depth))) {
    const near = nearest(
      name,
      modes.map((mode) => mode.name),
    );
    const hint = near ? `Did you mean ${quote(near)}?` : '"paneld modes" lists the names.';
    throw refusal(`it is not in ${path}, nor WxH or WxH-BPP with a BPP of ${DEPTHS.join(", ")}. ${hint}`);
  }
  if (!isScreenSize(width, height)) {
    throw refusal(`each side must be from 1 to ${MAX_SIDE} pixels.`);
  }
  return { name, settings: { width, height, virtualWidth: width, virtualHeight: height, ...(depth ? { depth } : {}) } };
}

/** DRM's emulation calls itself NAMEdrmfb, which the kernel cuts at 15 characters. */
const DRM_NAME = /drmfb$|^(?=.{15}$).*dr(mf?)?$/;

/** DRM takes any size that fits in its buffer and leaves the output as it was, so the picture would fill a corner. */
function onlyCropped(driver: Driver, before: Variable, wanted: Variable, after: Variable): boolean {
  const keptBuffer = after.virtualWidth === before.virtualWidth && after.virtualWidth > wanted.virtualWidth;
  if (after.width < before.width && keptBuffer) return true;
  // Growing is the way back from another program's crop.
  return (after.width < before.width || after.height < before.height) && DRM_NAME.test(driver.readFixed().name);
}

/** Asks for the mode and reads it back. Returns, for the user, how what the driver did falls short. */
export function setMode(driver: Driver, { name, settings }: Mode): string | undefined {
  const before = driver.readVariable();
  const wanted: Variable = { ...before, xOffset: 0, yOffset: 0 };
  // Another depth's channels would mislead the driver; given none, it picks its own.
  if ((settings.depth ?? before.depth) !== before.depth) for (const field of CHANNEL_FIELDS) wanted[field] = 0;
  Object.assign(wanted, settings);
  const accepted = driver.writeVariable(wanted);
  if (onlyCropped(driver, before, wanted, driver.readVariable())) driver.writeVariable(before);
  const after = driver.readVariable();

  const size = ({ width, height, depth }: Variable): string => `${width}x${height}-${depth}`;
  // 15 is a way to ask for five bits of green in a word of 16.
  const depth = wanted.depth === 15 && after.depth === 16 && after.greenLength === 5 ? 16 : wanted.depth;
  if (!accepted || size(after) !== size({ ...wanted, depth })) {
    const outcome = !accepted ? "refused" : size(after) === size(before) ? "ignored" : "changed";
    return (
      `${driver.path} ${outcome} the mode ${quote(name)}, and is at ${size(after)}. ` +
      'With KMS, as on a current Pi, choose the mode at boot: add "video=HDMI-A-1:1280x720-16@60" or the like to cmdline.txt.'
    );
  }
  const differs = (field: keyof Variable): boolean => Boolean(settings[field]) && settings[field] !== after[field];
  const ignored = Object.entries({
    "virtual size": after.virtualWidth < wanted.virtualWidth || after.virtualHeight < wanted.virtualHeight,
    timings: TIMING_FIELDS.some(differs),
    "colour channels": CHANNEL_FIELDS.some(differs),
  }).flatMap(([part, isIgnored]) => (isIgnored ? [part] : []));
  if (ignored.length === 0) return undefined;
  return `${driver.path} is at ${size(after)}, but kept its own ${ignored.join(" and ")} instead of those of ${quote(name)}.`;
}
