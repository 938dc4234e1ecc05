import type { Frame } from "../../core/display.ts";
import type { Box } from "../../core/span/cut.ts";
import { type Costs, sameColumns, sameRows } from "../../core/span/planner.ts";
import type { Bus } from "./bus.ts";
import type { Framing } from "./controllers.ts";
import type { Protocol } from "./protocol.ts";
import type { PanelSettings } from "./settings.ts";
import type { Command, Step } from "./steps.ts";

/** Rows of cells, in the order that the controller stores them. */
export type Pixels = Pick<Frame, "read">;

type Transfer = readonly [isData: boolean, bytes: Uint8Array];

function encode(commands: readonly Command[], framing: Framing): Transfer[] {
  if (framing === "inline") return commands.length > 0 ? [[false, Uint8Array.from(commands.flat())]] : [];
  const bytes = (values: Command): Uint8Array =>
    Uint8Array.from(framing === "wide" ? values.flatMap((value) => [0, value]) : values);
  const transfers: Transfer[] = [];
  for (const command of commands) {
    transfers.push([false, bytes(command.slice(0, 1))]);
    if (command.length > 1) transfers.push([true, bytes(command.slice(1))]);
  }
  return transfers;
}

/** Puts commands and windows of pixels on a bus. One call at a time. */
export class Link {
  /** In microseconds. */
  readonly costs: Costs;
  /** The addresses that the controller holds, where they are known. */
  window: Box | undefined;
  bytesWritten = 0;

  private readonly bus: Bus;
  private readonly protocol: Protocol;
  private readonly framing: Framing;
  private readonly cellBytes: number;
  /** Whole cells, so that no pixel is parted by a rise of chip select. */
  private readonly chunkBytes: number;
  /** One is filled while the other is on the wire. Each has room for a row past the end of a chunk. */
  private buffers: [Uint8Array, Uint8Array];

  constructor(bus: Bus, protocol: Protocol, { controller, format, byteUs, transferUs }: PanelSettings) {
    const [cellWidth, cellHeight] = protocol.cell;
    const columns = Math.ceil(protocol.size[0] / cellWidth);
    this.bus = bus;
    this.protocol = protocol;
    this.framing = controller.framing;
    this.cellBytes = (cellWidth * cellHeight * format.bits) / 8;
    const cellsPerTransfer = Math.floor(bus.maxTransfer / this.cellBytes);
    this.chunkBytes = cellsPerTransfer * this.cellBytes;
    const capacity = this.chunkBytes + columns * this.cellBytes;
    this.buffers = [new Uint8Array(capacity), new Uint8Array(capacity)];

    const box = { x0: 0, y0: 0, x1: 1, y1: 1 };
    const price = (...commands: Command[]): number =>
      encode([...commands, ...protocol.write(box)], this.framing).reduce(
        (sum, [, bytes]) => sum + transferUs + bytes.length * byteUs,
        0,
      );
    this.costs = {
      cell: this.cellBytes * byteUs,
      window: price(),
      columns: price(...protocol.columns(box)) - price(),
      rows: price(...protocol.rows(box)) - price(),
      transfer: transferUs,
      cellsPerTransfer,
    };
  }

  async run(steps: readonly Step[]): Promise<void> {
    for (const step of steps) await ("waitMs" in step ? this.bus.wait(step.waitMs) : this.command([step]));
  }

  async draw(windows: readonly Box[], pixels: Pixels): Promise<void> {
    let sending: unknown;
    try {
      for (const window of windows) {
        const rowBytes = (window.x1 - window.x0) * this.cellBytes;
        let addressed = false;
        let filled = 0;
        for (let y = window.y0; y < window.y1 || filled > 0; ) {
          const [buffer, other] = this.buffers;
          for (; y < window.y1 && filled < this.chunkBytes; y++, filled += rowBytes) {
            this.readRow(pixels, window, y, buffer, filled);
          }
          await sending;
          if (!addressed) await this.address(window);
          addressed = true;
          const length = Math.min(filled, this.chunkBytes);
          sending = this.send(true, buffer.subarray(0, length));
          other.set(buffer.subarray(length, filled));
          filled -= length;
          this.buffers = [other, buffer];
        }
      }
    } finally {
      await sending;
    }
  }

  private address(window: Box): Promise<void> {
    const columns = sameColumns(window, this.window) ? [] : this.protocol.columns(window);
    const rows = sameRows(window, this.window) ? [] : this.protocol.rows(window);
    this.window = window;
    return this.command([...columns, ...rows, ...this.protocol.write(window)]);
  }

  private async command(commands: readonly Command[]): Promise<void> {
    for (const [isData, bytes] of encode(commands, this.framing)) {
      for (let start = 0; start < bytes.length; start += this.chunkBytes) {
        await this.send(
          isData,
          bytes.length > this.chunkBytes ? bytes.subarray(start, start + this.chunkBytes) : bytes,
        );
      }
    }
  }

  private send(isData: boolean, bytes: Uint8Array): void | Promise<void> {
    this.bytesWritten += bytes.length;
    return this.bus.send(isData, bytes);
  }

  private readRow(pixels: Pixels, window: Box, y: number, target: Uint8Array, offset: number): void {
    const [cellWidth] = this.protocol.cell;
    pixels.read(y, window.x0 * cellWidth, Math.min(window.x1 * cellWidth, this.protocol.size[0]), target, offset);
  }
}
