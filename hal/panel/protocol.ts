import type { Rotation } from "../../core/geometry.ts";
import type { Box } from "../../core/span/cut.ts";
import type { Pair } from "./options.ts";
import type { Command, Step } from "./steps.ts";

/** The commands of one family of controllers, worked out for one panel. Windows are counted in cells. */
export interface Protocol {
  /** The picture, as it is sent. */
  readonly size: Pair;
  /** What the controller cannot turn itself. */
  readonly rotation: Rotation;
  /** The pixels of the smallest block that a window can hold. Where it is 8 tall, a byte is a column of them. */
  readonly cell: Pair;
  /** A window cannot be more than one cell tall. */
  readonly singleRow?: boolean;
  /** Does no harm just before a reset. */
  readonly harmless: Command;
  /** Stands in for a pulse on the reset pin. */
  readonly softReset: readonly Step[];
  /** Follows the start-up commands: format, orientation and inversion. */
  readonly setUp: readonly Step[];
  readonly on: readonly Step[];
  readonly off: readonly Step[];
  /** Only where the pixels give their own light. `level` is 0 to 1. */
  contrast?(level: number): Command;
  columns(window: Box): Command[];
  rows(window: Box): Command[];
  /** Goes before the pixels of every window. */
  write(window: Box): Command[];
}
