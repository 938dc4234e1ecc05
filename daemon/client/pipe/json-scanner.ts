/** Deeper than any data that flattens to a usable key; it also bounds the work of recovering from a broken document. */
const MAX_DEPTH = 64;

/** Finds where a JSON document ends, or where it cannot go on, a character at a time. JSON.parse judges the rest. */
export class JsonScanner {
  private readonly open: string[] = [];
  private inString = false;
  private escaped = false;
  private atLineStart = false;
  /** The last character outside strings that was not white space. */
  private last = "";

  step(char: string): "more" | "complete" | "broken" {
    if (this.inString) {
      if (char === "\n") return "broken";
      this.inString = this.escaped || char !== '"';
      this.escaped = !this.escaped && char === "\\";
      return "more";
    }
    if (char === "\n") this.atLineStart = true;
    if (char <= " ") return "more";
    // A line that was cut short must not swallow the good ones after it.
    if (this.atLineStart && !this.mayFollow(char)) return "broken";
    this.atLineStart = false;
    this.last = char;
    if (char === '"') this.inString = true;
    else if (char === "{" || char === "[") this.open.push(char);
    else if (char === "}" || char === "]") this.open.pop();
    if (this.open.length > MAX_DEPTH) return "broken";
    return this.open.length === 0 ? "complete" : "more";
  }

  private mayFollow(char: string): boolean {
    if (this.last === "{" || (this.last === "," && this.open.at(-1) === "{")) return '"}'.includes(char);
    if (":[,".includes(this.last)) return '"{[]-0123456789tfnNiI'.includes(char);
    return ",:}]".includes(char);
  }
}
