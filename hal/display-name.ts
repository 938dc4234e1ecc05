import { isScreenSize, MAX_SIDE } from "../core/geometry.ts";
import { type PixelFormat, pixelFormat } from "../core/pixel/format.ts";
import { DeviceError } from "./device.ts";
import { messageOf } from "./errors.ts";

export interface Surface {
  readonly width: number;
  readonly height: number;
  readonly format: PixelFormat;
}

/** With no board, the configuration describes a loose module. */
export type PanelName = { kind: "spi" | "i2c"; board: string | undefined };

type Target =
  | { kind: "auto" }
  | { kind: "framebuffer"; path: string }
  | { kind: "framebuffer"; sysfsName: string }
  | PanelName
  | { kind: "file"; path: string; surface: Surface }
  | { kind: "virtual"; surface: Surface }
  | { kind: "virtual"; like: PanelName };

/** What `--display` names. `text` is for people, and reads back as the same display. */
export type DisplayName = Readonly<Target & { text: string }>;

function refusal(name: string, reason: string): DeviceError {
  return new DeviceError(`Cannot use the display ${JSON.stringify(name)}: ${reason}`, { permanent: true });
}

function parseSurface(name: string, size: string, format: string): Surface {
  const [width, height] = size.split(/[x×]/i).map(Number);
  if (!isScreenSize(width, height)) {
    throw refusal(name, `each side must be from 1 to ${MAX_SIDE} pixels.`);
  }
  try {
    return { width, height, format: pixelFormat(format) };
  } catch (error) {
    throw refusal(name, messageOf(error));
  }
}

/**
 * Reads what `--display` takes, without touching any device. `locate` makes a file's path absolute. Throws a permanent
 * DeviceError.
 */
export function parseDisplayName(text: string, locate?: (path: string) => string): DisplayName {
  const target = parseTarget(text);
  if (target.kind !== "file" || !locate) return { ...target, text };
  const path = locate(target.path);
  const { width, height, format } = target.surface;
  return { ...target, path, text: `file:${path}:${width}x${height}:${format.name}` };
}

function parseTarget(name: string): Target {
  if (name.toLowerCase() === "auto") return { kind: "auto" };
  if (name.startsWith("/")) return { kind: "framebuffer", path: name };
  const [, word, rest] = /^([^:]*):?(.*)$/s.exec(name) ?? [];
  const kind = word.toLowerCase();
  switch (kind) {
    case "spi":
    case "i2c":
      return { kind, board: rest.toLowerCase() || undefined };
    case "fb":
      if (rest) return { kind: "framebuffer", sysfsName: rest };
      throw refusal(name, 'write fb:NAME, with a name that "paneld modes" shows.');
    case "virtual": {
      const like = /^(spi|i2c)\b/i.test(rest) ? parseTarget(rest) : undefined;
      if (like && isPanel(like)) return { kind, like };
      const match = /^(\d+[x×]\d+)(?::(.+))?$/i.exec(rest);
      if (match) return { kind, surface: parseSurface(name, match[1], match[2] ?? "xrgb8888") };
      throw refusal(name, "write virtual:WxH, virtual:WxH:FORMAT or virtual:spi:BOARD, such as virtual:800x480.");
    }
    case "file": {
      const match = /^(.+):(\d+[x×]\d+):([^:]+)$/i.exec(rest);
      if (match) return { kind, path: match[1], surface: parseSurface(name, match[2], match[3]) };
      throw refusal(name, "write file:PATH:WxH:FORMAT, such as file:screen.raw:800x480:rgb565.");
    }
    default:
      if (/^fb\d+$/.test(name)) throw refusal(name, `did you mean /dev/${name}?`);
      throw refusal(name, "use auto, /dev/fbN, fb:NAME, spi:BOARD, i2c:BOARD, file:PATH:WxH:FORMAT or virtual:WxH.");
  }
}

export function isPanel(name: Target): name is PanelName {
  return name.kind === "spi" || name.kind === "i2c";
}

/** The panel that a display is, or that a virtual one is like. */
export function panelOf(name: Target): PanelName | undefined {
  if ("like" in name) return name.like;
  return isPanel(name) ? name : undefined;
}

/** Whether a display of this name may be a real screen, with a touch layer or buttons. */
export function mayHaveGlass({ kind }: DisplayName): boolean {
  return kind !== "file" && kind !== "virtual";
}
