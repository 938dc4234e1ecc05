// The reply to `get` can hold 32 MiB of values. As one string, it would be copied several times on its way out.
import { toJson } from "../../core/document/printable.ts";
import type { Value } from "../../core/values/values.ts";

const PIECE_LENGTH = 32 * 1024;
/** With its comma; about the most that one takes as JSON. */
const NUMBER_LENGTH = 12;

/** A line that is written out as its client reads it. Its `length` is an estimate. */
export interface LongLine {
  readonly length: number;
  readonly pieces: IterableIterator<string>;
}

export type Line = string | LongLine;

/** A method's result that may be too long for a string. */
export class ValuesResult {
  readonly values: Readonly<Record<string, Value | undefined>>;

  constructor(values: Readonly<Record<string, Value | undefined>>) {
    this.values = values;
  }

  /** `reply` gives the line for a result. */
  toLine(reply: (result: object) => string): Line {
    let length = 0;
    for (const [key, value] of Object.entries(this.values)) {
      length += key.length + (Array.isArray(value) ? value.length * NUMBER_LENGTH : String(value).length);
    }
    if (length <= PIECE_LENGTH) return reply(this);
    const frame = reply({ values: {} });
    const inside = frame.lastIndexOf("{}") + 1;
    return { length, pieces: this.pieces(frame.slice(0, inside), frame.slice(inside)) };
  }

  private *pieces(head: string, tail: string): Generator<string> {
    let piece = head;
    let comma = "";
    for (const [key, value] of Object.entries(this.values)) {
      if (value === undefined) continue;
      piece += `${comma}${toJson(key)}:${toJson(value)}`;
      comma = ",";
      if (piece.length < PIECE_LENGTH) continue;
      yield piece;
      piece = "";
    }
    yield piece + tail;
  }
}

/** The replies to a batch, as one line. */
export function batchLine(replies: readonly Line[]): Line {
  if (replies.every((reply) => typeof reply === "string")) return `[${replies.join(",")}]`;
  function* pieces(): Generator<string> {
    for (const [index, reply] of replies.entries()) {
      yield index === 0 ? "[" : ",";
      yield* typeof reply === "string" ? [reply] : reply.pieces;
    }
    yield "]";
  }
  return { length: replies.reduce((sum, reply) => sum + reply.length, 0), pieces: pieces() };
}
