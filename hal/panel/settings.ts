import type { Rotation } from "../../core/geometry.ts";
import { type PixelFormat, pixelFormat } from "../../core/pixel/format.ts";
import { refuse } from "../device.ts";
import { messageOf } from "../errors.ts";
import type { Board } from "./board.ts";
import { CONTROLLER_NAMES, CONTROLLERS, type Controller } from "./controllers.ts";
import type { ColorOptions, ControllerName, Pair, PanelOptions } from "./options.ts";
import { parseSteps, type Step } from "./steps.ts";

/** The bus, which is also the section of the configuration that messages name. */
export type BusKind = "spi" | "i2c";

type Options = PanelOptions & ColorOptions;

/** A controller and its glass: the user's options over the board's, over the controller's. */
export interface Glass extends Required<Omit<Options, "controller" | "format" | "init" | "gpioChip">> {
  readonly kind: BusKind;
  /** The board, or else the controller. */
  readonly name: string;
  readonly controllerName: ControllerName;
  readonly controller: Controller;
  readonly format: PixelFormat;
  readonly init: readonly Step[];
  readonly gpioChip?: string;
  readonly memory: Pair;
  /** From the glass's own way up to the picture's. */
  readonly turn: Rotation;
}

/** All that the driver needs: the glass, and what its bus adds. */
export interface PanelSettings extends Glass {
  /** Microseconds on the wire for a byte, and for a transfer beyond its bytes. */
  readonly byteUs: number;
  readonly transferUs: number;
  /** The SPI mode. */
  readonly mode?: number;
  /** Interlaces a frame that would take longer than this many microseconds. */
  readonly interlaceAboveUs?: number;
}

const DEFAULTS = {
  reset: "none",
  invert: false,
  bgr: false,
  mirror: false,
  round: false,
  restartEvery: 0,
} satisfies Options;

/** Without the members that are undefined, so that spreading them overrides nothing. */
export function stated<Given extends object>(options: Given): Given {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Given;
}

function place(kind: BusKind, name: string, controller: Controller, size: Pair, chosen?: Pair): [Pair, Pair] {
  const [width, height] = size;
  const largest = controller.memories[controller.memories.length - 1];
  const spare = (axis: 0 | 1): number => Math.max(0, (largest[axis] - size[axis]) >> 1);
  // An OLED scans only as many rows as it has, from the first.
  const centred: Pair = [spare(0), controller.protocol === "lcd" ? spare(1) : 0];
  const offset = chosen ?? controller.offsets?.[`${width}x${height}`] ?? centred;
  const memory = controller.memories.find(([x, y]) => offset[0] + width <= x && offset[1] + height <= y);
  if (memory) return [offset, memory];
  refuse(
    `Glass of ${width}x${height} at offset ${offset.join(",")} does not fit the ${largest.join("x")} memory of the ${name}. Check ${kind}.size and ${kind}.offset.`,
  );
}

/** Throws a permanent DeviceError for options that cannot work together. */
export function resolveGlass(
  kind: BusKind,
  boardName: string | undefined,
  board: Board<Options> | undefined,
  options: Options,
  rotation: Rotation,
): Glass {
  const name = options.controller ?? board?.options.controller;
  if (name === undefined || !CONTROLLER_NAMES.includes(name)) {
    refuse(`${kind}.controller must be one of ${CONTROLLER_NAMES.join(", ")}.`);
  }
  const controller = CONTROLLERS[name];
  // A board's start-up commands mean nothing to another controller.
  const ownInit = name === board?.options.controller ? {} : { init: controller.defaults.init };
  const merged = { ...DEFAULTS, ...controller.defaults, ...board?.options, ...ownInit, ...stated(options) };

  const { format = controller.formats[0] } = merged;
  if (!controller.formats.includes(format)) {
    refuse(
      `The ${name} cannot take ${format} over SPI. Set spi.format to ${controller.formats.join(" or ")}, or leave it out.`,
    );
  }
  // LCD glass stands upright in its controller's memory, however it is sold.
  const lying = controller.protocol === "lcd" && merged.size[0] > merged.size[1];
  const size: Pair = lying ? [merged.size[1], merged.size[0]] : merged.size;
  const [offset, memory] = place(kind, name, controller, size, merged.offset);
  return {
    ...merged,
    kind,
    name: boardName?.toLowerCase() ?? name,
    controllerName: name,
    controller,
    size,
    offset,
    memory,
    format: pixelFormat(format),
    init: readInit(kind, merged.init),
    turn: (((board?.turn ?? (lying ? 90 : 0)) + rotation) % 360) as Rotation,
  };
}

export function readInit(kind: BusKind, text: string): Step[] {
  try {
    return parseSteps(text);
  } catch (error) {
    refuse(`${kind}.init ${messageOf(error)}`);
  }
}
