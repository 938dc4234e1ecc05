import { quote } from "../../../core/document/printable.ts";

const SELECTOR = /^\s*([a-z_:][\w:]*)\s*(?:\{(.*)\}\s*)?$/is;
const MATCHER = /\s*([a-z_]\w*)\s*(=~|!~|!=|=)\s*(["'])((?:(?!\3)[^\\]|\\.)*)\3\s*(?:,|$)/giy;

/** The series that a Prometheus selector stands for. */
export interface Selector {
  name: string;
  matches(labels: ReadonlyMap<string, string>): boolean;
}

export function parseSelector(text: string): Selector {
  const [, name, matchers = ""] = SELECTOR.exec(text) ?? [];
  if (name === undefined || matchers.replace(MATCHER, "").trim() !== "") {
    const advice = 'Write it as name{label="value"}, or as rate() of that, with no range. Matches are summed.';
    throw new Error(`${quote(text)} under "pick" is not a Prometheus selector. ${advice}`);
  }
  const tests = [...matchers.matchAll(MATCHER)].map(([, label, operator, , written]): Selector["matches"] => {
    const value = written.replace(/\\([\\"'n])/g, (_, it: string) => (it === "n" ? "\n" : it));
    const pattern = operator.endsWith("~") ? new RegExp(`^(?:${value})$`, "s") : undefined;
    // A label that is absent counts as empty.
    const isMet = (actual = ""): boolean => (pattern ? pattern.test(actual) : actual === value);
    return (labels) => isMet(labels.get(label)) !== operator.startsWith("!");
  });
  return { name, matches: (labels) => tests.every((test) => test(labels)) };
}
