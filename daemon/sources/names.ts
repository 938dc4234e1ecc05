import type { HttpConfig } from "../config/http.ts";

/** Only the host is ever shown: a password, a query and even a path can be a secret. */
export function sourceName(section: string, url: string): string {
  return `${section} ${new URL(url).host}`;
}

/** Sources on one host are told apart by their keys, or else by their places in the list. */
export function httpNames(sources: readonly HttpConfig[]): string[] {
  const names = sources.map(({ url, key }) => sourceName("http", url) + (key ? ` (${key})` : ""));
  return names.map((name, index) => (names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} #${index + 1}`));
}
