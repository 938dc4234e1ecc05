import { type Group, isGroup } from "../../../core/document/data.ts";
import type { HttpConfig } from "../../config/http.ts";
import { MAX_KEY_BYTES, MAX_KEYS } from "../../limits.ts";
import { TextReader } from "../../values/text.ts";
import { readCertificates } from "../credentials.ts";
import { type Content, readAnswer, readLines } from "./answer.ts";
import { BadAnswer, download, NOT_MODIFIED } from "./download.ts";
import { headersOf } from "./headers.ts";
import { Picker } from "./pick.ts";

/** Half of all the keys that there can be, so that no answer crowds out everyone else. */
const MAX_ANSWER_KEYS = MAX_KEYS / 2;

/** What one answer sets. */
export interface Result {
  values: Group;
  /** The keys of its single values and of its lists. */
  keys: ReadonlySet<string>;
  picture?: { key: string; bytes: Buffer };
  /** What is wrong with part of it. */
  problem?: string;
}

/** One configured address. */
export class Endpoint {
  /** How long the last answer took to read, once it was here. */
  readingMs = 0;
  private readonly config: HttpConfig;
  private readonly picker: Picker | undefined;
  /** The last result, if the server can say that it still holds. */
  private kept: { result: Result; conditions: Record<string, string> } | undefined;

  constructor(config: HttpConfig) {
    this.config = config;
    this.picker = config.pick && new Picker(config.pick);
  }

  async fetch(signal?: AbortSignal): Promise<Result> {
    const { config, kept, picker } = this;
    const answer = await download({
      url: new URL(config.url),
      headers: { ...kept?.conditions, ...headersOf(config) },
      certificates: readCertificates("http", config.tls),
      signal,
    });
    this.readingMs = 0;
    if (answer.status === NOT_MODIFIED && kept) return kept.result;
    const at = performance.now();
    this.kept = undefined;
    const result = await this.resultOf(await readAnswer(answer), at);
    this.readingMs = performance.now() - at;
    const { etag, "last-modified": modified, date } = answer.headers;
    const conditions: Record<string, string> = {};
    if (etag) conditions["if-none-match"] = etag;
    // A date has whole seconds, and what changed in this one could change again unseen.
    else if (modified && modified !== date) conditions["if-modified-since"] = modified;
    if (Object.keys(conditions).length > 0 && !picker?.hasRates) this.kept = { result, conditions };
    return result;
  }

  private async resultOf(content: Content, at: number): Promise<Result> {
    const { key } = this.config;
    if (content.kind === "picture") {
      if (!key || this.picker) throw new BadAnswer('Its answer is a picture, which needs a "key" and takes no "pick".');
      return { values: {}, keys: new Set([key]), picture: { key, bytes: content.bytes } };
    }
    const { data, problem } = this.picker
      ? await this.picker.pick(content, at)
      : content.kind === "metrics"
        ? await readLines(content.text, new TextReader("prometheus"))
        : content;
    const values = key ? { [key]: data } : data;
    if (!isGroup(values)) throw new BadAnswer('Its answer is a list or a single value, which needs a "key".');
    return { ...survey(values), problem };
  }
}

/** Counts the values. It leaves out each `null`, which on its way in would also remove what others have set under it. */
function survey(document: Group): Pick<Result, "values" | "keys"> {
  const keys = new Set<string>();
  let count = 0;
  const visit = (key: string, member: unknown, inList: boolean): unknown => {
    if (member === null || member === undefined) return undefined;
    if (key.length > MAX_KEY_BYTES) return member;
    if (isGroup(member)) return copy(member, `${key}.`, inList);
    if (!inList) keys.add(key);
    if (++count > MAX_ANSWER_KEYS)
      throw new BadAnswer('Its answer is over the limit of 5,000 values. Name those that you need under "pick".');
    if (!Array.isArray(member) || member.every((item) => typeof item === "number")) return member;
    return member.map((item, index) => visit(`${key}.${index}`, item, true) ?? null);
  };
  const copy = (group: Group, prefix: string, inList: boolean): Group =>
    Object.fromEntries(Object.keys(group).map((name) => [name, visit(prefix + name, group[name], inList)]));
  return { values: copy(document, "", false), keys };
}
