import { quote } from "../../core/document/printable.ts";
import type { Scalar } from "../../core/values/entry.ts";
import { MAX_KEY_BYTES } from "../limits.ts";
import { parseAssignment, parseValue } from "./parse.ts";
import { isPrometheusHeading, parseSample } from "./prometheus.ts";

export const TEXT_FORMATS = ["colon", "prometheus"] as const;

export type TextFormat = (typeof TEXT_FORMATS)[number];
/** Null removes the key. */
export type Setting = [key: string, value: Scalar | null];

/** Only in upper case, since "export power" is a fair name for a key. */
const EXPORT = /^export[ \t]+(?=[A-Z_][A-Z\d_]*=)/;
const COMMENT_AFTER_QUOTE = /^([^=]*=\s*(?:"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'))\s+#.*$/;
const WITH_LABELS = /^[a-zA-Z_:][\w:]*[ \t]*\{[ \t]*\w+[ \t]*=[ \t]*"/;

function readSample(line: string): Setting | undefined {
  const sample = parseSample(line);
  if (!sample) throw new Error(`${quote(line)} is not a Prometheus sample, such as name{label="text"} 1.5.`);
  const { name, series, value } = sample;
  // These say all that they have to say in their labels, often at more length than a key can have, and are always 1.
  if (name.endsWith("_info") && value === 1 && Buffer.byteLength(series) > MAX_KEY_BYTES) return undefined;
  return [series, Number.isFinite(value) ? value : null];
}

function readAssignment(line: string): Setting | undefined {
  const bare = line.replace(EXPORT, "");
  return parseAssignment(COMMENT_AFTER_QUOTE.exec(bare)?.[1] ?? bare);
}

/** Times, addresses and URLs have colons too, so unless `isSure` it must be the first colon and have a space after it. */
function readColon(line: string, isSure: boolean): Setting | undefined {
  const [first, spaced] = [line.indexOf(":"), line.search(/:(?:\s|$)/)];
  const colon = spaced < 0 ? first : spaced;
  if (colon <= 0 || (!isSure && spaced !== first)) return undefined;
  return [line.slice(0, colon).trim(), parseValue(line.slice(colon + 1))];
}

/** Reads the lines of one text as `key=value`, `KEY : value` or Prometheus samples. With no format, it tells which. */
export class TextReader {
  private readonly format: TextFormat | undefined;
  private sawHeading = false;

  constructor(format?: TextFormat) {
    this.format = format;
  }

  /** What a trimmed line sets; nothing for a comment. Throws what is wrong with it. */
  read(line: string): Setting | undefined {
    if (line === "" || line[0] === "#") {
      this.sawHeading ||= isPrometheusHeading(line);
      return undefined;
    }
    const format = this.format ?? this.guess(line);
    if (format === "prometheus") return readSample(line);
    const setting = format === "colon" ? readColon(line, this.format === "colon") : readAssignment(line);
    if (setting) return setting;
    throw new Error(
      `${quote(line)} is ${this.format ? 'not "KEY: value"' : 'neither key=value, "KEY: value" nor JSON'}.`,
    );
  }

  private guess(line: string): TextFormat | undefined {
    if (line.includes("=")) return WITH_LABELS.test(line) ? "prometheus" : undefined;
    return this.sawHeading ? "prometheus" : "colon";
  }
}
