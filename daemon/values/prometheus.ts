/** One line of Prometheus's text format. */
export interface Sample {
  /** The name and labels, as they were printed. */
  series: string;
  name: string;
  labels: ReadonlyMap<string, string>;
  /** It can be NaN or infinite. */
  value: number;
}

const NAME = /^[a-zA-Z_:][\w:]*/;
const OPENING = /[ \t]*\{[ \t]*/y;
const LABEL = /([a-zA-Z_]\w*)[ \t]*=[ \t]*"([^"\\]*(?:\\.[^"\\]*)*)"[ \t]*(?:,[ \t]*|(?=\}))/y;
/** The value, then perhaps a timestamp and an exemplar. */
const REST =
  /^([-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan))(?:[ \t]+-?[\d.]+(?:e\+?\d+)?)?(?:[ \t]+#.*)?$/i;
const HEADING = /^#[ \t]+(?:HELP[ \t]+[a-zA-Z_:][\w:]*(?:\s|$)|TYPE[ \t]+[a-zA-Z_:][\w:]*[ \t]+[a-z]+$)/;

/** Whether a line is a `# HELP` or a `# TYPE`. */
export function isPrometheusHeading(line: string): boolean {
  return HEADING.test(line);
}

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** The series that a text starts with: a name, and any labels in braces. */
function parseSeries(text: string): Omit<Sample, "value"> | undefined {
  const name = NAME.exec(text)?.[0];
  if (name === undefined) return undefined;
  const labels = new Map<string, string>();
  if (!matchAt(OPENING, text, name.length)) return { series: name, name, labels };
  let end = OPENING.lastIndex;
  for (let label = matchAt(LABEL, text, end); label; label = matchAt(LABEL, text, end)) {
    end = LABEL.lastIndex;
    labels.set(
      label[1],
      label[2].replace(/\\(.)/g, (_, char: string) => (char === "n" ? "\n" : char)),
    );
  }
  return text[end] === "}" ? { series: text.slice(0, end + 1), name, labels } : undefined;
}

/** Undefined if the trimmed line is no sample. */
export function parseSample(line: string): Sample | undefined {
  const series = parseSeries(line);
  const rest = line.slice(series?.series.length);
  const written = series && /^\s/.test(rest) ? REST.exec(rest.trimStart())?.[1] : undefined;
  if (!series || written === undefined) return undefined;
  return { ...series, value: Number(written.replace(/inf.*/i, "Infinity")) };
}
