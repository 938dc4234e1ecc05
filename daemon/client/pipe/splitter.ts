import { MAX_LINE_BYTES } from "../../limits.ts";
import { parseJson } from "../../values/json.ts";
import { JsonScanner } from "./json-scanner.ts";

/** A line of text, a JSON document, or something that began as one; `line` is where it starts. */
export type Piece = { line: number } & (
  | { kind: "text" | "broken"; text: string }
  | { kind: "json"; data: object }
  | { kind: "overlong" }
);

const ESCAPE = "\x1b";
/** What follows an escape in a terminal's code for a colour or for clearing the line, and the start of that. */
const CODE = { whole: /^\[[\d;:]*[mK]$/, start: /^\[[\d;:]{0,40}$/ };

function parseDocument(text: string): object | undefined {
  try {
    return parseJson(text) as object;
  } catch {
    return undefined;
  }
}

/**
 * Cuts a stream into lines and JSON documents. A document may span lines, and an object needs no newline after it:
 * `curl` in a loop prints none.
 */
export class Splitter {
  private pieces: Piece[] = [];
  private line = 1;
  private afterReturn = false;
  /** What has come since an escape, while it may be a terminal's code. */
  private code: string | undefined;
  private text = "";
  private startLine = 1;
  private scanner: JsonScanner | undefined;
  /** Passing over the rest of a line, or looking at whether the next one still belongs to a bad document. */
  private skipping: "line" | "body line" | "body" | undefined;

  push(chunk: string): Piece[] {
    for (const char of chunk) {
      if ((char === ESCAPE || this.code !== undefined) && this.isInCode(char)) continue;
      if (char !== "\n" || !this.afterReturn) this.take(char === "\r" ? "\n" : char);
      this.afterReturn = char === "\r";
    }
    return this.pieces.splice(0);
  }

  end(): Piece[] {
    this.isInCode("\n");
    this.take("\n");
    while (this.scanner) this.recover();
    return this.pieces.splice(0);
  }

  /** Tools colour what they print, some even in a pipe. A code can be cut in two by a chunk's end. */
  private isInCode(char: string): boolean {
    const { code } = this;
    if (code !== undefined && (CODE.whole.test(code + char) || CODE.start.test(code + char))) {
      this.code = CODE.whole.test(code + char) ? undefined : code + char;
      return true;
    }
    if (code !== undefined) for (const held of ESCAPE + code) this.take(held);
    this.code = char === ESCAPE ? "" : undefined;
    return char === ESCAPE;
  }

  private take(char: string): void {
    const line = this.line;
    if (char === "\n") this.line++;
    if (this.skips(char)) return;
    if (this.text === "") {
      if (char <= " ") return;
      this.startLine = line;
      if (char === "{" || char === "[") this.scanner = new JsonScanner();
    }
    this.text += char;
    if (this.text.length > MAX_LINE_BYTES) {
      this.skipping = this.scanner ? "body line" : "line";
      this.emit({ line: this.startLine, kind: "overlong" });
      this.skips(char);
    } else if (this.scanner) this.scan(this.scanner.step(char));
    else if (char === "\n") this.finishLine();
  }

  /** The body of a bad document is its indented lines, and those that start as only the inside of JSON can. */
  private skips(char: string): boolean {
    if (this.skipping === undefined) return false;
    if (this.skipping === "body" && !' \t\n"}],'.includes(char)) {
      this.skipping = undefined;
      return false;
    }
    if (this.skipping !== "line") this.skipping = char === "\n" ? "body" : "body line";
    else if (char === "\n") this.skipping = undefined;
    return true;
  }

  private scan(state: "more" | "complete" | "broken"): void {
    if (state === "more") return;
    const oneLine = this.line === this.startLine;
    // "[12.5] started" is text, so a list on one line is judged at the line's end.
    const data = state === "complete" && !(oneLine && this.text[0] === "[") ? parseDocument(this.text) : undefined;
    if (data) this.emit({ line: this.startLine, kind: "json", data });
    else if (oneLine) this.scanner = undefined;
    else this.recover();
  }

  private finishLine(): void {
    const text = this.text.trim();
    const likeJson = text[0] === "{" || text[0] === "[";
    const data = likeJson ? parseDocument(text) : undefined;
    if (data) this.emit({ line: this.startLine, kind: "json", data });
    else this.emit({ line: this.startLine, kind: likeJson ? "broken" : "text", text });
  }

  /** Gives up a document's first line, and reads what came after it again. */
  private recover(): void {
    const end = this.text.indexOf("\n");
    const rest = this.text.slice(end + 1);
    this.emit({ line: this.startLine, kind: "broken", text: this.text.slice(0, end).trim() });
    this.line = this.startLine + 1;
    this.skipping = "body";
    for (const char of rest) this.take(char);
  }

  private emit(piece: Piece): void {
    this.pieces.push(piece);
    this.text = "";
    this.scanner = undefined;
  }
}
