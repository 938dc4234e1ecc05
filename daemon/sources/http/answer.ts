// What an answer's bytes say.
import { isUtf8 } from "node:buffer";
import { setImmediate as yieldToOthers } from "node:timers/promises";
import { decodeText } from "../../../core/document/decode.ts";
import { isPicture } from "../../assets/formats.ts";
import { parseJson } from "../../values/json.ts";
import { parseValue } from "../../values/parse.ts";
import { isPrometheusHeading, parseSample } from "../../values/prometheus.ts";
import { TextReader } from "../../values/text.ts";
import { type Answer, BadAnswer, NO_CONTENT } from "./download.ts";

/** A few milliseconds' work on a Pi, after which the screen and the other sources get their turn. */
const LINES_PER_TURN = 500;
const WANTED = "JSON, key=value lines, Prometheus metrics or a picture";

export type Content =
  | { kind: "picture"; bytes: Buffer }
  | { kind: "metrics"; text: string }
  | { kind: "data"; data: unknown; problem?: string };

/** Goes by the bytes, since small servers send any content type. Its errors repeat none of them. */
export async function readAnswer(answer: Answer): Promise<Content> {
  const { status, headers, body } = answer;
  const type = headers["content-type"] ?? "";
  if (status === NO_CONTENT) return { kind: "data", data: {} };
  if (isPicture(body, type)) return { kind: "picture", bytes: body };
  const whole = decode(body, type);
  const text = whole.trim();
  if (text === "") throw new BadAnswer("Its answer is empty.");
  if (text.includes("\0")) throw new BadAnswer(`Its answer is not ${WANTED}.`);
  if (text.startsWith("<")) {
    throw new BadAnswer(
      `Its answer is HTML or XML, perhaps a login page, and not ${WANTED}. Check the url and headers.`,
    );
  }
  if (/^[{["]/.test(text)) return { kind: "data", data: readJson(text) };
  if (!isMetrics(text, type)) return { kind: "data", ...(await readLines(text)) };
  // Where only the closed connection ends it, the last line's end is the one sign that its number is whole.
  const hasLength = headers["content-length"] ?? headers["transfer-encoding"];
  if (!hasLength && !whole.endsWith("\n")) throw new BadAnswer("Its answer was cut off.");
  return { kind: "metrics", text };
}

function decode(body: Buffer, type: string): string {
  const charset = /charset="?([\w-]+)/i.exec(type)?.[1];
  try {
    // Many servers name Latin-1 and send UTF-8.
    if (charset && (!isUtf8(body) || /^utf-?16/i.test(charset))) return new TextDecoder(charset).decode(body);
  } catch {
    // A charset that nobody knows is as good as none.
  }
  return decodeText(body);
}

function readJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    throw new BadAnswer("Its answer starts as JSON does, but is cut off or faulty.");
  }
}

function isMetrics(text: string, type: string): boolean {
  if (/version=0\.0\.4|openmetrics/.test(type) || isPrometheusHeading(/.*/.exec(text)?.[0].trim() ?? "")) return true;
  // "temp: 21" would pass for a sample too.
  return parseSample(/^\s*[^#\s].*/m.exec(text)?.[0].trim() ?? "")?.name.endsWith(":") === false;
}

export async function eachLine(text: string, take: (line: string, number: number) => void): Promise<void> {
  let number = 0;
  for (const [line] of text.matchAll(/^.*$\r?\n?/gm)) {
    take(line.trim(), ++number);
    if (number % LINES_PER_TURN === 0) await yieldToOthers();
  }
}

/** One line that is no setting is a value by itself. */
export async function readLines(text: string, reader = new TextReader()): Promise<{ data: unknown; problem?: string }> {
  const settings = new Map<string, unknown>();
  let unread: number | undefined;
  await eachLine(text, (line, number) => {
    try {
      const setting = reader.read(line);
      if (setting) settings.set(...setting);
    } catch {
      unread ??= number;
    }
  });
  if (unread === undefined) return { data: Object.fromEntries(settings) };
  if (settings.size > 0)
    return { data: Object.fromEntries(settings), problem: `Line ${unread} of its answer cannot be read.` };
  if (text.includes("\n")) throw new BadAnswer(`Its answer is not ${WANTED}.`);
  return { data: /^(null|nan)$/i.test(text) ? null : parseValue(text) };
}
