import { quote } from "../../../core/document/printable.ts";
import { messageOf } from "../../../hal/errors.ts";
import { type TextFormat, TextReader } from "../../values/text.ts";
import type { Client } from "../client.ts";
import { isCutOff } from "../errors.ts";
import { type Piece, Splitter } from "./splitter.ts";
import { type Naming, valuesOf } from "./values.ts";

/** Lines sent before their answers are awaited. It is below where the client coalesces, so a chart gets every one. */
const WINDOW = 256;

/** Input is UTF-8 unless it starts with one of these, as a file from PowerShell does. */
const MARKS = new Map([
  [0xfffe, "utf-16le"],
  [0xfeff, "utf-16be"],
]);

async function* decode(input: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  for await (const bytes of input) {
    decoder ??= new TextDecoder(MARKS.get(bytes[0] * 256 + bytes[1]) ?? "utf-8");
    yield decoder.decode(bytes, { stream: true });
  }
  yield decoder?.decode() ?? "";
}

async function* split(input: AsyncIterable<Uint8Array>): AsyncGenerator<Piece[]> {
  const splitter = new Splitter();
  for await (const text of decode(input)) {
    const pieces = splitter.push(text);
    while (pieces.length > 0) yield pieces.splice(0, WINDOW);
  }
  yield splitter.end();
}

/** Sends a stream's values, and resolves once the daemon has them all. A bad line is reported and passed over. */
export async function feed(
  client: Client,
  input: AsyncIterable<Uint8Array>,
  options: Naming & { ttl?: number; format?: TextFormat },
  report: (line: number, message: string) => void,
  advise: (line: number, message: string) => void,
): Promise<void> {
  const reader = new TextReader(options.format);
  let mayAdvise = options.format === undefined && options.key === undefined;
  const send = async (piece: Piece): Promise<void> => {
    const values = valuesOf(piece, options, reader);
    // A line with "=" is an assignment, by a promise; but "Core 0: +45°C (high = +80°C)" was hardly meant as one.
    const doubtful =
      mayAdvise && piece.kind !== "json" && Object.keys(values ?? {}).find((key) => /^[^{]*: /.test(key));
    if (doubtful) {
      mayAdvise = false;
      advise(piece.line, `It has a "=", so it sets the key ${quote(doubtful)}. For "KEY: value", add --format colon.`);
    }
    if (values) await client.set(values, { ttl: options.ttl });
  };
  for await (const pieces of split(input)) {
    const outcomes = await Promise.allSettled(pieces.map(send));
    outcomes.forEach((outcome, index) => {
      if (outcome.status === "rejected") report(pieces[index].line, messageOf(outcome.reason));
    });
  }
  // If the daemon goes away at the very end, wait for it as at any other moment.
  if (await isCutOff(client, () => client.sync())) await client.sync();
}
